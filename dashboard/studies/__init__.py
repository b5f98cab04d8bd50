"""What-ifs, comparisons, network design and edits by hand: the logic behind those pages, free of Streamlit."""
