"""A plan as files for drivers, treasurers and officials. `files` lists them; each other module writes one kind."""
