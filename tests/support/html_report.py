"""Two small projects for the HTML report's tests, and a reader for the page."""

from html.parser import HTMLParser

from .schematics import Page, quote, write_project

HOSTILE = (
    """</style></script></title></svg>"'><img/src=x/onerror=alert(1)><script>alert(2)</script>&lt;{body}"""
)

SETTINGS = """
[mission]
time = "20y"
fleet = 1000

[targets]
min_mtbf = "500000h"

[[phases]]
name = "day"
share = "25%"
ambient = 65

[[phases]]
name = "night"
share = "75%"
ambient = 45

[[waivers]]
code = "derating-voltage"
parts = "C2"
reason = "Agreed with the maker"
"""

CERAMIC = "Device:C", "Capacitor_SMD:C_0603_1608Metric"
CAN = "Device:C_Polarized", "Capacitor_THT:CP_Radial_D10.0mm_P5.00mm"
CHIP_RESISTOR = "Device:R", "Resistor_SMD:R_0603_1608Metric"


def layout(*placements):
    """A board of 40 mm × 20 mm. Each placement is a reference, a layer and an x."""
    footprints = "".join(
        f'(footprint "x" (layer "{layer}") (at {x} 10) (property "Reference" {quote(reference)})'
        f' (fp_rect (start -2 -1) (end 2 1) (layer "{layer[0]}.CrtYd")))\n'
        for reference, layer, x in placements
    )
    return (
        f'(kicad_pcb (version 20241229)\n{footprints}(gr_rect (start 0 0) (end 40 20) (layer "Edge.Cuts")))\n'
    )


def sample_project(folder, settings=""):
    """One part of each status and basis, with a layout."""
    root, power = Page("board"), Page("power")
    root.raw.append('(title_block (title "Pump controller") (rev "B2") (company "Example Works"))')
    root.add("C1", "100nF/16V X7R", *CERAMIC, {1: "+3V3", 2: "GND"})
    root.add("C2", "1uF/6.3V X7R", *CERAMIC, {1: "+6V", 2: "GND"})
    root.add("C10", "100nF/16V X7R", *CERAMIC, {1: "+3V3", 2: "GND"})
    root.add("D1", "1N4148", "Diode:1N4148", "Diode_SMD:D_SOD-123")
    root.add("H1", "M3", "Mechanical:MountingHole", "MountingHole:MountingHole_3.2mm_M3", {})
    root.add("R1", "10k", *CHIP_RESISTOR, fields={"MPN": "RC0603FR-0710KL"})
    root.add("R2", "4k7", *CHIP_RESISTOR, dnp=True)
    root.add("U1", "Radio", "Custom:Radio", fields={"FIT.given": "120 FIT", "FIT.source": "maker's test"})
    root.add("U2", "Display", "Custom:Display", fields={"FIT.category": "other"})
    root.add("U3", "SRAM", "Custom:RAM", fields={"FIT.category": "ic.memory.sram", "FIT.bits": "1 Mbit"})
    wet = {"FIT.category": "capacitor.aluminium.wet", "FIT.life": "2000h", "FIT.theta_max": "105"}
    power.add("C3", "470uF/25V", *CAN, {1: "+12V", 2: "GND"}, {**wet, "FIT.ripple_ratio": "1"})
    root.sheet("Power", power)
    schematic = write_project(folder, root)
    placed = layout(
        ("C1", "F.Cu", 5), ("U1", "F.Cu", 15), ("U2", "F.Cu", 25), ("R1", "B.Cu", 5), ("R2", "B.Cu", 15)
    )
    schematic.with_suffix(".kicad_pcb").write_text(placed, encoding="utf-8")
    if settings:
        (folder / "kifit.toml").write_text(settings, encoding="utf-8")
    return schematic


def hostile_project(folder):
    """Markup wherever a design or its settings can put text."""
    root, inner = Page("board"), Page("inner")
    text = quote(HOSTILE)
    root.raw.append(f"(title_block (title {text}) (rev {text}) (company {text}) (comment 1 {text}))")
    root.add(f"U{HOSTILE}1", HOSTILE, "Custom:X", HOSTILE, fields={"FIT.given": "50", "FIT.source": HOSTILE})
    root.add("U2", HOSTILE, fields={"FIT.category": "other", "MPN": HOSTILE})
    root.add("C1", f"1uF/16V {HOSTILE}", *CERAMIC, {1: "V<img src=x>", 2: "GND"})
    inner.add("C2", HOSTILE, *CAN, fields={"FIT.category": "capacitor.aluminium.wet"})
    root.sheet(HOSTILE, inner)
    schematic = write_project(folder, root)
    schematic.with_suffix(".kicad_pcb").write_text(layout((f"U{HOSTILE}1", "F.Cu", 5)), encoding="utf-8")
    phase = f"[[phases]]\nname = {text}\nshare = 1\n"
    waiver = f'[[waivers]]\ncode = "unrated"\nparts = "U2"\nreason = {text}\n'
    (folder / "kifit.toml").write_text(phase + waiver, encoding="utf-8")
    return schematic


class Element:
    def __init__(self, name="", attributes=()):
        self.name, self.attributes, self.children = name, dict(attributes), []

    def walk(self):
        for child in self.children:
            if isinstance(child, Element):
                yield child
                yield from child.walk()

    def all(self, wanted):
        """By tag name, ".class" or "#id"."""
        return [each for each in self.walk() if wanted in each._names()]

    def one(self, wanted):
        (found,) = self.all(wanted)
        return found

    def rows(self):
        return [[cell.text for cell in row.children if isinstance(cell, Element)] for row in self.all("tr")]

    @property
    def text(self):
        return " ".join(self._raw_text().split())

    def _raw_text(self):
        inner = "".join(each if isinstance(each, str) else each._raw_text() for each in self.children)
        return inner if self.name in ("a", "b", "i", "sub", "span", "code") else f" {inner} "

    def _names(self):
        classes = self.attributes.get("class", "").split()
        return {self.name, f"#{self.attributes.get('id')}", *(f".{name}" for name in classes)}


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [Element()]

    def handle_starttag(self, tag, attrs):
        element = Element(tag, attrs)
        self.open[-1].children.append(element)
        if tag not in ("meta", "link", "br", "input"):
            self.open.append(element)

    def handle_endtag(self, tag):
        assert self.open.pop().name == tag

    def handle_data(self, data):
        self.open[-1].children.append(data)


def read_page(html):
    """Fails unless every tag is closed in order."""
    reader = _Reader()
    reader.feed(html)
    (page,) = reader.open
    return page
