"""A device, how it is stored, and its evaluation under a market's rules."""
