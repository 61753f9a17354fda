"""Pyodide, the packs of compiled Python, and the offline copy."""
