"""The map as a PNG for reports and slides, drawn with no browser."""
