"""Changing a plan by hand: the moves, where a resident could go, and each cart's share of the work."""
