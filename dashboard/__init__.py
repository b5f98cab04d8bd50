"""What people see: the pages, the maps, the exports and the command line. It has no Python API."""

__all__: list[str] = []
