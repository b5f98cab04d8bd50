"""The Streamlit pages, which lay out what `jemput` works out. It has no Python API."""

__all__: list[str] = []
