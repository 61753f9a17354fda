"""Quantities as people type and read them. Nothing here knows a regulator."""
