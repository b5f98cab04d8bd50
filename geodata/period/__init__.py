"""Dates: the period that is planned, the days on which banks open, and the days on which members may be served."""
