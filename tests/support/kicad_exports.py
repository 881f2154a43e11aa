"""KiCad's own BOM and netlist, and how a design compares with them."""

import csv
from collections import defaultdict
from typing import NamedTuple
from xml.etree import ElementTree

from support.outside import run_kicad


def export_bom(version, root, target, variant=None, fields="Reference,Value,Footprint,${DNP}"):
    """The rows of KiCad's BOM, sorted."""
    options = ["--fields", fields, "--ref-range-delimiter", "", *(["--variant", variant] if variant else [])]
    run_kicad(version, "kicad-cli", "sch", "export", "bom", *options, "-o", target, root)
    return read_bom(target)


def read_bom(path):
    with path.open(encoding="utf-8", newline="") as file:
        return sorted(tuple(row) for row in list(csv.reader(file))[1:])


def bom_of(design):
    """The design as `export_bom` would list it."""

    def dnp(part):
        # In KiCad's ${DNP} column, a field that is itself called DNP hides the flag.
        texts = [text for name, text in part.fields.items() if name.upper() == "DNP"]
        return texts[0] if texts else "DNP" * part.dnp

    return sorted(
        (part.reference, part.value, part.footprint, dnp(part)) for part in design.parts if part.in_bom
    )


def export_netlist(version, root, target):
    run_kicad(version, "kicad-cli", "sch", "export", "netlist", "--format", "kicadxml", "-o", target, root)
    return read_netlist(target)


def read_netlist(path):
    """Net name -> {(reference, pin number)}."""
    return {
        net.get("name"): {(node.get("ref"), node.get("pin")) for node in net}
        for net in ElementTree.parse(path).iterfind("nets/net")
    }


def netlist_of(design):
    nets = defaultdict(set)
    for part in design.parts:
        for pin in part.pins:
            if pin.net:
                nets[pin.net].add((part.reference, pin.number))
    return dict(nets)


class NetComparison(NamedTuple):
    total: int  # KiCad's nets of two or more pins
    split: list  # those that the design has with other pins
    renamed: list  # those with the same pins and another name
    wrong_joins: list  # the design's nets with pins that KiCad keeps apart


def compare_nets(design, theirs):
    nets_of_pin = defaultdict(set)
    for name, pins in theirs.items():
        for pin in pins:
            nets_of_pin[pin].add(name)
    ours = {name: pins & nets_of_pin.keys() for name, pins in netlist_of(design).items()}
    wrong = [
        name for name, pins in ours.items() if pins and not set.intersection(*map(nets_of_pin.get, pins))
    ]
    # A pin number that is drawn twice can lie on two of KiCad's nets; a part lists it once.
    twice = {pin for pin, names in nets_of_pin.items() if len(names) > 1}
    our_names = {frozenset(pins - twice): name for name, pins in ours.items()}
    found = {
        name: our_names.get(frozenset(pins - twice)) for name, pins in theirs.items() if len(pins - twice) > 1
    }
    split = [name for name, ours in found.items() if ours is None]
    renamed = [(name, ours) for name, ours in found.items() if ours not in (None, name)]
    return NetComparison(len(found), split, renamed, wrong)
