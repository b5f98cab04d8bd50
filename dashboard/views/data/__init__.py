"""The Data page: the tables of banks and residents."""
