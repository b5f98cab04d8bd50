"""One user's work as it changes: edits, undo, automatic saving and the search in the background."""
