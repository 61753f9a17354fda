"""Time averaging of a transmitter that is keyed on and off."""


def worst_window_share(on_min: float, off_min: float, window_min: float) -> float:
    """The largest share of any window that a repeating pattern spends on the air, for on_min > 0.

    The worst window opens as a transmission starts. Supplement B's example, 7 minutes on and 7 off:

    >>> worst_window_share(7, 7, 6), worst_window_share(7, 7, 30) * 30
    (1.0, 16.0)
    """
    cycles, rest = divmod(window_min, on_min + off_min)
    return min(1.0, (cycles * on_min + min(rest, on_min)) / window_min)
