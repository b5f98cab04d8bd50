"""Street networks: reading and downloading them, and distances and ways along them."""

from geodata.streets.network import Streets as Streets
