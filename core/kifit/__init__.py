"""Failure rate, MTBF and capacitor life from a KiCad schematic."""
