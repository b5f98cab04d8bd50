"""Jemput as a library."""
