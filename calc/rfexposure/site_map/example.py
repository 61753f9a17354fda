"""An invented rooftop: two operators' sectors on a flat roof, and a paging collinear."""

from rfexposure.site_map.model import Row, Site

_LOW_BAND = {"frequency": "729-746 MHz", "power": "80 W", "length": "2 m", "gain": "15 dBi", "v_width": "11"}
_MID_BAND = {"frequency": "1930-1990 MHz", "power": "60 W", "length": "1.4 m", "gain": "18 dBi", "v_width": "6"}


def _sector(name: str, operator: str, band: Row, x: int, y: int, azimuth: int) -> Row:
    place = {"x": f"{x} m", "y": f"{y} m", "height": "14.5 m", "azimuth": str(azimuth), "tilt": "2"}
    return {"name": name, "operator": operator, **place, **band, "h_width": "65", "electrical_tilt": "2"}


_COLLINEAR = {
    "name": "Paging",
    "operator": "Operator C",
    "x": "8 m",
    "y": "6 m",
    "height": "16 m",
    "frequency": "929 MHz",
    "power": "100 W",
    "length": "2.4 m",
    "gain": "11 dBi",
    "h_width": "360",
    "v_width": "7",
}

EXAMPLE = Site(
    name="Example rooftop",
    antennas=(
        _sector("North", "Operator A", _LOW_BAND, 14, 17, 0),
        _sector("South-east", "Operator A", _LOW_BAND, 22, 8, 120),
        _sector("West", "Operator B", _MID_BAND, 6, 14, 270),
        _COLLINEAR,
    ),
    levels=(
        {"level": "Roof", "floor": "12 m", "tier": "occupational", "outline": "0,0; 32,0; 32,14; 22,14; 22,22; 0,22"},
        {"level": "Street", "floor": "0 m", "tier": "general"},
    ),
)
