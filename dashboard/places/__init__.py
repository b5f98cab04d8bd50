"""The tables of banks and residents as a user brings and edits them."""
