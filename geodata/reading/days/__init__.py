"""Days, frequencies and hours by weekday, as people write them in Indonesian and English."""
