"""Questions that take several plans to answer: sweeps, comparisons, and which banks to open."""
