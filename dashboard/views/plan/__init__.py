"""The Plan page: the map, its figures, and the settings that most often change."""
