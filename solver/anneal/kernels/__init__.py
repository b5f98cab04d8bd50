"""The compiled part of the search. `loop.anneal` is the place to start reading."""
