"""Files and pasted text in; lines, tables and a device's rows out."""
