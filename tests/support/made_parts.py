"""Parts made in memory, for tests that need no schematic."""

from pathlib import Path

from kifit.design.model import Part, Pin, Sheet

SHEET = Sheet("/", Path("board.kicad_sch"))


def made_part(reference, value, symbol="", footprint="", pins="", **fields):
    """`pins` is like "1 2:GND 3!": a number, a name after the colon, and ! where it leads nowhere."""
    made = []
    for entry in pins.split():
        number, _, name = entry.rstrip("!").partition(":")
        made.append(Pin(number, name, "passive", None if entry.endswith("!") else f"net {number}"))
    description = fields.get("Description", "")
    return Part(reference, value, SHEET, footprint, symbol, description, fields=fields, pins=tuple(made))
