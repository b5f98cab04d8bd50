"""Users' files of banks and residents, in any usual format and however they were typed."""

from geodata.reading.formats import SUFFIXES as SUFFIXES
from geodata.reading.notes import Note as Note
from geodata.reading.notes import summarise as summarise
from geodata.reading.reader import Reading as Reading
from geodata.reading.reader import read_banks as read_banks
from geodata.reading.reader import read_residents as read_residents
