"""A module for each `jemput` command. Heavy imports wait inside `run`, so that every command starts quickly."""
