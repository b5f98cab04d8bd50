"""Rough positions from addresses, with no request to any service. docs/addresses.md explains the method."""
