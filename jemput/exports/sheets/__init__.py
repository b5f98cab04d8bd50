"""The PDFs for the street: a sheet for each route, bank and RT, in black and white on A4."""
