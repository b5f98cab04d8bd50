"""Streamlit pages. They lay out and call; the logic lives elsewhere."""
