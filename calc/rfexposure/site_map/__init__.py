"""A site with several antennas: their patterns, their fields, and where people may stand.

Lengths are in metres. X is east, Y is north, and Z is up. An azimuth runs clockwise from north, and a tilt downwards.
"""
