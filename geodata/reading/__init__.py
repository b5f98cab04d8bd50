"""Users' files of banks and residents, in any usual format and however they were typed."""

from geodata.reading.formats import SUFFIXES
from geodata.reading.notes import Note, summarise
from geodata.reading.reader import Reading, read_banks, read_residents

__all__ = ["SUFFIXES", "Note", "Reading", "read_banks", "read_residents", "summarise"]
