"""Measurements of speed, memory and quality. They read the reference data in ../shared where it lies."""
