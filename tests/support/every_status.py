"""A small project with a part of every status, every kind of rate, and text that must stay text."""

from .schematics import Page, write_project

HOSTILE = '=HYPERLINK("x");+1 <script>alert(1)</script> | [a](b) *c* @all \x1b[2J ]]> & µ'


def write_board(folder, settings=""):
    power = Page("power")
    power.add(
        "C2", "470u/25V", "Device:C_Polarized", pins={1: "+12V", 2: "GND"}, fields={"FIT.life": "2000h"}
    )
    root = Page("board")
    rail = {1: "+3V3", 2: "GND"}
    root.add("C1", "100nF/16V/X7R", "Device:C", "Capacitor_SMD:C_0603_1608Metric", rail)
    root.add("C3", "1uF/6.3V/X7R", "Device:C", pins={1: "+12V", 2: "GND"}, variants={"lite": {"dnp": True}})
    root.add("R1", "-1k", pins=rail, fields={"FIT.ambient": "-12.345"})
    root.add("R2", "10k", dnp=True)
    root.add("R3", "10k", fields={"Mounted": "No"})
    root.add("R4", "10k", in_bom=False)
    root.add("R5-R7", "'=1k")
    root.add("H1", "MountingHole", "Mechanical:MountingHole", pins={})
    root.add("K1", "G5V-1", "Relay:G5V-1", fields={"FIT.category": "relay.general", "FIT.contacts": "2"})
    root.add("M1", HOSTILE, "Own:Module", fields={"FIT.given": "25000 FIT", "FIT.source": HOSTILE})
    root.add("M2", "#N/A", "Own:Module", fields={"FIT.given": "1.2340"})
    root.add("ZZ1", HOSTILE, "Own:Thing")
    root.sheet("Power", power)
    folder.mkdir(parents=True, exist_ok=True)
    if settings:
        (folder / "kifit.toml").write_text(settings, encoding="utf-8")
    return write_project(folder, root, kicad=10)
