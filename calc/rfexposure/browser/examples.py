"""The examples that the pages offer. The devices' figures come from five public filings."""

from rfexposure.device.model import Device, DeviceRow


def _device(*rows: tuple[str, str, float, str], distance: str = "20 cm") -> Device:
    """A row is "radio/mode/chain", MHz, dBm and dBi."""
    return Device(
        rows=tuple(
            DeviceRow(
                **dict(zip(("radio", "mode", "chain"), names.split("/"), strict=False)),
                frequency=f"{mhz} MHz",
                power=f"{dbm:g} dBm",
                gain=f"{dbi} dBi",
                distance=distance,
            )
            for names, mhz, dbm, dbi in rows
        )
    )


EXAMPLES = {
    "Wi-Fi and Bluetooth together": _device(
        ("Wi-Fi/802.11b", "2462", 18.28, "2.882"),
        ("Wi-Fi/802.11g", "2412", 21.68, "2.882"),
        ("Wi-Fi/802.11n HT20", "2462", 20.78, "2.882"),
        ("Bluetooth/GFSK", "2441", 7.74, "2.882"),
        ("Bluetooth/8DPSK", "2441", 6.44, "2.882"),
    ),
    "Camera at 20 cm": _device(
        ("/802.11b", "2462", 18, "2.7"),
        ("/802.11g", "2437", 15, "2.7"),
        ("/802.11n HT20", "2462", 14, "2.7"),
        ("/802.11n HT40", "2437", 14, "2.7"),
    ),
    "Portable camera at 5 mm": _device(
        ("/802.11b", "2412", 8.246, "1.15"),
        ("/802.11g", "2412", 7.234, "1.15"),
        ("/802.11n HT20", "2412", 6.542, "1.15"),
        ("/802.11n HT40", "2452", 4.236, "1.15"),
        distance="5 mm",
    ),
    "Access point with two antennas": _device(
        ("/802.11b", "2412-2462", 21.76, "4.67"),
        ("/802.11n HT40", "2442", 25.57, "4.32 dBi; 4.67"),
        ("/802.11n HT40 5 GHz", "5795", 24.48, "4.88 dBi; 4.97"),
    ),
    "Two chains, a row for each": _device(
        ("/802.11a/1", "5725-5850", 24.86, "3.2"),
        ("/802.11an HT20/1", "5725-5850", 24.75, "3.2"),
        ("/802.11an HT20/2", "5725-5850", 24.55, "3.17"),
        ("/802.11n HT20/1", "2412-2462", 21.61, "2.77"),
        ("/802.11n HT20/2", "2412-2462", 21.72, "2.72"),
    ),
}

EXHIBIT = """\
An invented exhibit with two mistakes. FCC, general population, at a distance of 20 cm.

Mode | Frequency (MHz) | Power (dBm) | Power (mW) | Gain (dBi) | Power density (mW/cm²) | Limit (mW/cm²)
LoRa | 915 | 27.0 | 501.19 | 3.0 | 0.1989 | 1.0
802.11b | 2437 | 20.0 | 100.00 | 5.0 | 0.0995 | 1.0
802.11g | 2437 | 17.0 | 50.12 | 5.0 | 0.0315 | 1.0
"""
