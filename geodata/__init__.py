"""Places on Earth, turned into a problem."""
