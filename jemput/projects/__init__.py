"""Saved work: the project file, and saving it automatically."""
