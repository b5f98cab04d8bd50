"""Streets: reading and downloading them, and distances and ways along them."""

from geodata.streets.streets import Streets as Streets
