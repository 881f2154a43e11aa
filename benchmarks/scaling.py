"""Time and memory of `kifit report` on generated projects of 1,500 and 15,000 parts.

python benchmarks/scaling.py
"""

from __future__ import annotations

import sys
import tempfile
from importlib import import_module
from multiprocessing import Process
from pathlib import Path
from statistics import median

from processes import KIFIT, Run, measure

PARTS_A_SHEET = 150
RUNS = 3


def write_board(folder: Path, parts: int) -> None:
    """Every sheet is a file of its own with its own nets and values, so that little work can be shared."""
    sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
    schematics = import_module("support.schematics")
    root = schematics.Page("board")
    for sheet in range(parts // PARTS_A_SHEET):
        page = schematics.Page(f"sheet{sheet}")
        for place in range(PARTS_A_SHEET // 3):
            number, net = sheet * PARTS_A_SHEET + place + 1, f"/N{place}"
            page.add(
                f"R{number}", f"{number}R", "Device:R", "Resistor_SMD:R_0603_1608Metric", {1: "+3V3", 2: net}
            )
            rail = ("+3V3", "+5V", f"VS{sheet}", net)[place % 4]
            page.add(
                f"C{number}",
                f"{place + 1}nF/25V",
                "Device:C",
                "Capacitor_SMD:C_0603_1608Metric",
                {1: rail, 2: "GND"},
            )
            pins = {"1:A": net, "2:B": f"/N{place + 1}", "3:GND:power_in": "GND", "5:VCC:power_in": "+3V3"}
            page.add(f"U{number}", "74LVC1G00", "74xGxx:74LVC1G00", "Package_TO_SOT_SMD:SOT-23-5", pins)
        root.sheet(f"Sheet {sheet}", page)
    schematics.write_project(folder, root)


def report_on(parts: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        # In a process of its own: a child's peak memory starts at its parent's size.
        writer = Process(target=write_board, args=(Path(folder), parts))
        writer.start()
        writer.join()
        runs = [measure([KIFIT, "report", folder]) for _ in range(RUNS)]
    return Run(median(run.seconds for run in runs), max(run.megabytes for run in runs))


def main() -> None:
    small, large = report_on(1_500), report_on(15_000)
    print("| Parts | s | MB |\n|---|---|---|")
    for name, run in (("1,500", small), ("15,000", large)):
        print(f"| {name} | {run.seconds:.2f} | {run.megabytes:.0f} |")
    print(f"| Ratio | {large.seconds / small.seconds:.1f} | {large.megabytes / small.megabytes:.1f} |")


if __name__ == "__main__":
    main()
