"""What OpenStreetMap's tags mean for a cart and for a walker. docs/streets.md lists the rules."""
