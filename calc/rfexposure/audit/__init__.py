"""Recompute the figures of someone's exhibit, and confirm or challenge each."""
