"""The compiled loops of routing. They allocate nothing, and leave the server free while they run."""
