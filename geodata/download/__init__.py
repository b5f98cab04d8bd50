"""Fetching the city's banks and any town's streets. `http.py` is the project's only door to the internet."""
