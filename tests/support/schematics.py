"""Writes small projects that a real KiCad loads, in the dialect of KiCad 6 to 10.

    channel = Page("channel")  # channel.kicad_sch; used twice, so each symbol has two references
    channel.add("C1 C2", "100n/16V", "Device:C", "Capacitor_SMD:C_0603_1608Metric", {1: ">IN", 2: "GND"})
    root = Page("board")
    root.add("R1", "10k", "Device:R", pins={1: "+3V3", 2: "/SDA"}, fields={"FIT.ambient": "70"}, dnp=True)
    root.add("U1", "AMS1117", "Regulator_Linear:AMS1117", pins={"1:GND": "GND", "2:VO:power_out": "+3V3"})
    root.sheet("Left", channel, pins={"IN": "+3V3"}, fields={"FIT.ambient": "55"})
    root.sheet("Right", channel, pins={"IN": "/SDA"})
    schematic = write_project(tmp_path, root, kicad=9)  # board.kicad_sch, with board.kicad_pro beside it

A pin is "number", "number:name", "number:name:kind" or "number:name:kind:hide". Its net is a local label
("/SDA"), a hierarchical label (">IN"), a power symbol (what starts with +, -, V or GND), a global label (any
other text) or None. The units of one part are several `add` calls with one reference and different `unit`s.
What a dialect lacks is left out: `dnp` before 7, a sheet's flags before 9, `variants` before 10.
"""

import json
import uuid
from collections import Counter
from dataclasses import dataclass, field

VERSIONS = {6: 20211123, 7: 20230121, 8: 20231120, 9: 20250114, 10: 20260306}
PITCH = 2.54  # a library symbol's pins lie at (-PITCH, 0), (-PITCH, PITCH), ... with y upwards
_FONT = "(font (size 1.27 1.27))"


def quote(text):
    escaped = str(text).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\r", "\\r")
    return f'"{escaped}"'


def uuid_of(*names):
    return str(uuid.uuid5(uuid.NAMESPACE_OID, repr(names)))


@dataclass(eq=False)
class Placed:
    uuid: str
    at: tuple  # in mm; a symbol's may end in an angle
    pins: dict
    fields: dict
    dnp: bool = False
    in_bom: bool = True
    on_board: bool = True
    variants: dict = field(default_factory=dict)  # {"lite": {"dnp": True, "in_bom": False, "Value": "1k"}}
    # Symbols only.
    lib_id: str = ""
    unit: int = 1
    mirror: str = ""
    description: str = ""  # of the library symbol
    keywords: str = ""
    power: bool = False
    # Sheets only.
    page: "Page" = None

    def pin_at(self, index):
        """Where its pin of that index lies, unless it is turned or mirrored."""
        x, y = self.at[:2]
        return (
            (x, round(y + PITCH * (index + 1), 4))
            if self.page
            else (round(x - PITCH, 4), round(y - PITCH * index, 4))
        )


class Page:
    """One schematic file. `raw` takes any further items as text."""

    def __init__(self, name="board"):
        self.file = f"{name}.kicad_sch"
        self.uuid = uuid_of(name)
        self.symbols, self.sheets, self.raw = [], [], []
        self._columns = 0

    def add(self, reference, value="", lib_id="Device:R", footprint="", pins=None, fields=None, **options):
        """`options` are the members of `Placed`."""
        pins = {1: None, 2: None} if pins is None else pins
        fields = {
            "Reference": reference,
            "Value": value,
            "Footprint": footprint,
            "Datasheet": "",
            **(fields or {}),
        }
        return self._place(self.symbols, pins, fields, {"lib_id": lib_id, **options})

    def sheet(self, name, page, pins=None, fields=None, **options):
        fields = {"Sheetname": name, "Sheetfile": page.file, **(fields or {})}
        return self._place(self.sheets, pins or {}, fields, {"page": page, **options})

    def net(self, name, at):
        """Puts a label or a power symbol there."""
        if name.startswith(("+", "-", "V", "GND")):
            pins, place = {f"1:{name}:power_in:hide": None}, (round(at[0] + PITCH, 4), at[1])
            self.add(f"#PWR{len(self.symbols) + 1}", name, f"power:{name}", pins=pins, at=place, power=True)
        else:
            kind = {"/": "label", ">": "hierarchical_label"}.get(name[0], "global_label")
            self.label(name if kind == "global_label" else name[1:], at, kind)

    def label(self, text, at, kind="label"):
        shape = "" if kind == "label" else " (shape passive)"
        self._draw(f"{kind} {quote(text)}{shape} (at {at[0]} {at[1]} 0) (effects {_FONT})")

    def wire(self, *places, kind="wire"):
        for start, end in zip(places, places[1:]):
            self._draw(f"{kind} (pts (xy {start[0]} {start[1]}) (xy {end[0]} {end[1]}))")

    def junction(self, at):
        self._draw(f"junction (at {at[0]} {at[1]})")

    def _draw(self, item):
        self.raw.append(f"({item} (uuid {uuid_of(self.uuid, 'item', len(self.raw))}))")

    def _place(self, among, pins, fields, options):
        if "at" not in options:
            self._columns += 1
            options["at"] = (round(self._columns * 10 * PITCH, 4), 254)
        name = uuid_of(self.uuid, len(self.symbols), len(self.sheets))
        placed = Placed(name, pins={str(pin): net for pin, net in pins.items()}, fields=fields, **options)
        among.append(placed)
        for index, net in enumerate(pins.values()):
            if net:
                self.net(net, placed.pin_at(index))
        return placed


def write_project(folder, root, kicad=9, text_variables=None, more_roots=()):
    """Returns the root sheet's path. `more_roots` are further top-level pages, for KiCad 10."""
    roots = [root, *more_roots]
    writer = _Writer(roots, kicad)
    for page in writer.paths:
        (folder / page.file).parent.mkdir(parents=True, exist_ok=True)
        (folder / page.file).write_bytes(writer.page(page).encode())
    project = (folder / root.file).with_suffix(".kicad_pro")
    placed = [each for page in writer.paths for each in page.symbols + page.sheets]
    variants = dict.fromkeys(name for each in placed for name in each.variants)
    schematic = {
        "top_level_sheets": [
            {"filename": each.file, "name": each.file[:-10], "uuid": each.uuid} for each in roots
        ],
        "variants": [{"name": name} for name in variants],
    }
    content = {
        "meta": {"filename": project.name, "version": 3 if kicad >= 9 else 1},
        "schematic": schematic if kicad >= 10 else {},
        "text_variables": text_variables or {},
    }
    project.write_bytes(json.dumps(content, indent=2, ensure_ascii=False).encode() + b"\n")
    return folder / root.file


class _Writer:
    def __init__(self, roots, kicad):
        self.root, self.kicad = roots[0], kicad
        self.paths = {}  # page -> the instance path of each of its uses
        for root in roots:
            self._walk(root, f"/{root.uuid}")
        self.units = {}  # (lib_id, reference) -> unit -> pins
        for symbol in (symbol for page in self.paths for symbol in page.symbols):
            self.units.setdefault(self._part(symbol), {})[symbol.unit] = tuple(symbol.pins)

    def _walk(self, page, path):
        self.paths.setdefault(page, []).append(path)
        for sheet in page.sheets:
            self._walk(sheet.page, f"{path}/{sheet.uuid}")

    def _part(self, symbol):
        reference = symbol.fields["Reference"]
        return symbol.lib_id, (reference, symbol.uuid) if reference.endswith("?") else reference

    def page(self, page):
        keys, counts, library, symbols = {}, Counter(), [], []
        for symbol in page.symbols:
            units = tuple(sorted(self.units[self._part(symbol)].items()))
            shape = (symbol.lib_id, symbol.description, symbol.keywords, units)
            if shape not in keys:
                # As KiCad does when one library name stands for two drawings.
                count = counts[symbol.lib_id]
                keys[shape] = f"{symbol.lib_id.rpartition(':')[2]}_{count}" if count else symbol.lib_id
                counts[symbol.lib_id] += 1
                library.append(self._library_symbol(keys[shape], symbol, units))
            symbols.append(self._symbol(page, symbol, keys[shape]))
        sheets = [self._sheet(page, sheet) for sheet in page.sheets]
        items = [
            f"(uuid {page.uuid})",
            '(paper "A4")',
            _block("lib_symbols", library),
            *page.raw,
            *symbols,
            *sheets,
        ]
        if page is self.root:
            items.append('(sheet_instances (path "/" (page "1")))')
            if self.kicad == 6:
                items.append(_block("symbol_instances", list(self._root_instances())))
        return _block(f"kicad_sch (version {VERSIONS[self.kicad]}) (generator eeschema)", items) + "\n"

    def _library_symbol(self, key, symbol, units):
        name = key.rpartition(":")[2]
        fields = {
            "Reference": "#PWR" if symbol.power else "U",
            "Value": name,
            "Footprint": "",
            "Datasheet": "",
        }
        fields["ki_keywords"] = symbol.keywords
        fields["Description" if self.kicad >= 8 else "ki_description"] = symbol.description
        body = f"(rectangle (start {-PITCH} 0) (end {PITCH} {PITCH}) (stroke (width 0)) (fill (type none)))"
        drawings = [
            _block(
                f"symbol {quote(f'{name}_{unit}_1')}", [body, *map(self._library_pin, pins, range(len(pins)))]
            )
            for unit, pins in units
        ]
        head = f"symbol {quote(key)}{' (power)' * symbol.power} (in_bom yes) (on_board yes)"
        return _block(head, [*self._properties(fields, (0, 0)), *drawings])

    def _library_pin(self, pin, index):
        number, name, kind, hidden = [*pin.split(":"), "", "", ""][:4]
        hide = (" (hide yes)" if self.kicad >= 9 else " hide") if hidden else ""
        name = quote(name or ("" if self.kicad >= 10 else "~"))
        texts = f"(name {name} (effects {_FONT})) (number {quote(number)} (effects {_FONT}))"
        return f"(pin {kind or 'passive'} line (at {-PITCH} {index * PITCH:.2f} 0) (length 0){hide} {texts})"

    def _symbol(self, page, symbol, key):
        x, y, angle = [*symbol.at, 0][:3]
        head = "symbol" + (f" (lib_name {quote(key)})" if key != symbol.lib_id else "")
        head += f" (lib_id {quote(symbol.lib_id)}) (at {x} {y} {angle})"
        head += f" (mirror {symbol.mirror})" * bool(symbol.mirror) + f" (unit {symbol.unit})"
        fields = {**symbol.fields, "Reference": symbol.fields["Reference"].split(" ")[0]}
        items = [self._flags(symbol), f"(uuid {symbol.uuid})", *self._properties(fields, symbol.at)]
        if self.kicad > 6:
            uses = self._references(page, symbol)
            items.append(self._instances(symbol, {path: self._instance(symbol, name) for path, name in uses}))
        return _block(head, items)

    def _references(self, page, symbol):
        references = symbol.fields["Reference"].split(" ")
        if symbol.power:
            references = [f"{references[0]}0{int(uuid_of(path)[:6], 16)}" for path in self.paths[page]]
        assert len(references) == len(self.paths[page]), f"{references}: give one for each use of {page.file}"
        return zip(self.paths[page], references)

    def _instance(self, symbol, reference):
        return f"(reference {quote(reference)}) (unit {symbol.unit})"

    def _root_instances(self):
        for page in self.paths:
            for symbol in page.symbols:
                texts = (
                    f"(value {quote(symbol.fields['Value'])}) (footprint {quote(symbol.fields['Footprint'])})"
                )
                for path, reference in self._references(page, symbol):
                    yield f'(path "{path[37:]}/{symbol.uuid}" {self._instance(symbol, reference)} {texts})'

    def _sheet(self, page, sheet):
        names = {"Sheetname": "Sheet name", "Sheetfile": "Sheet file"} if self.kicad == 6 else {}
        fields = {names.get(name, name): text for name, text in sheet.fields.items()}
        items = [self._flags(sheet)] if self.kicad >= 9 else []
        items += [f"(uuid {sheet.uuid})", *self._properties(fields, sheet.at)]
        for index, name in enumerate(sheet.pins):
            x, y = sheet.pin_at(index)
            items.append(f"(pin {quote(name)} passive (at {x} {y} 180) (uuid {uuid_of(sheet.uuid, name)}))")
        if self.kicad > 6:
            items.append(self._instances(sheet, dict.fromkeys(self.paths[page], '(page "2")')))
        size = f"(size {4 * PITCH} {PITCH * (len(sheet.pins) + 1):.2f})"
        return _block(f"sheet (at {sheet.at[0]} {sheet.at[1]}) {size}", items)

    def _instances(self, placed, by_path):
        variants = [_variant(*each) for each in placed.variants.items()] if self.kicad >= 10 else []
        paths = [_block(f'path "{path}"', [text, *variants]) for path, text in by_path.items()]
        return _block("instances", [_block(f"project {quote(self.root.file[:-10])}", paths)])

    def _flags(self, placed):
        names = ("in_bom", "on_board", "dnp") if self.kicad > 6 else ("in_bom", "on_board")
        return " ".join(_flag(name, getattr(placed, name)) for name in names)

    def _properties(self, fields, at):
        for index, (name, text) in enumerate(fields.items()):
            number = f" (id {index})" if self.kicad == 6 else ""
            head = f"property {quote(name)} {quote(text)}{number} (at {at[0]} {at[1]} 0)"
            hide = "" if index < 2 else " hide" if self.kicad < 8 else " (hide yes)"
            yield (
                _block(head + hide, [f"(effects {_FONT})"])
                if self.kicad >= 10
                else _block(head, [f"(effects {_FONT}{hide})"])
            )


def _flag(name, state):
    return f"({name} {'yes' if state else 'no'})"


def _variant(name, changes):
    items = [
        _flag(key, change)
        if isinstance(change, bool)
        else f"(field (name {quote(key)}) (value {quote(change)}))"
        for key, change in changes.items()
    ]
    return _block("variant", [f"(name {quote(name)})", *items])


def _block(head, items):
    inner = "".join("\n" + item for item in items).replace("\n", "\n\t")
    return f"({head}{inner}\n)"


def edit(path, old, new, count=-1):
    """Replaces text in a written file, which must hold it."""
    text = path.read_bytes().decode()
    assert old in text
    path.write_bytes(text.replace(old, new, count).encode())
