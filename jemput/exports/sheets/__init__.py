"""The PDF for the street: a sheet for each route and each bank, in black and white on A4."""
