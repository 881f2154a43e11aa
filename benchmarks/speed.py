"""Times whole processes side by side: `kifit report` to HTML against KiCad 10's BOM export.

    python benchmarks/speed.py [--runs 5] [BOARD ...]

It needs ../shared/boards and ../shared/tools/with-kicad.
"""

from __future__ import annotations

import argparse
import csv
import json
import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

from processes import KIFIT, measure

BENCHMARKS = Path(__file__).resolve().parent
SHARED = BENCHMARKS.parents[1] / "shared"


def board_roots() -> dict[str, str]:
    with (SHARED / "boards" / "index.csv").open(encoding="utf-8") as index:
        rows = list(csv.DictReader(index))
    return {
        row["name"]: row["root_schematic"] for row in rows if row["root_schematic"].endswith(".kicad_sch")
    }


def kicad_seconds(root: Path) -> float:
    """Timed inside KiCad's root, so that entering the root is not charged to KiCad."""
    export = ["kicad-cli", "sch", "export", "bom", "-o", str(root.with_suffix(".csv")), str(root)]
    timer = ["python3", "-B", str(BENCHMARKS / "processes.py"), *export]
    command = ["bash", str(SHARED / "tools" / "with-kicad"), "10", *timer]
    return float(json.loads(subprocess.check_output(command, cwd=BENCHMARKS, stderr=subprocess.DEVNULL))[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("boards", nargs="*")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    roots = board_roots()
    print("| Board | kifit, s | KiCad, s | Ratio | kifit, MB |\n|---|---|---|---|---|")
    ratios = []
    for name in arguments.boards or roots:
        with tempfile.TemporaryDirectory() as folder:
            root = shutil.copytree(
                SHARED / "boards" / name, Path(folder) / name, copy_function=shutil.copyfile
            )
            root /= roots[name]
            report = [KIFIT, "report", str(root), "-o", str(Path(folder) / "report.html")]
            # The first pair only warms the file cache.
            pairs = [(measure(report), kicad_seconds(root)) for _ in range(arguments.runs + 1)][1:]
        ours, theirs = median(run.seconds for run, _ in pairs), median(seconds for _, seconds in pairs)
        ratios.append(ours / theirs)
        megabytes = max(run.megabytes for run, _ in pairs)
        print(f"| {name} | {ours:.2f} | {theirs:.2f} | {ratios[-1]:.2f} | {megabytes:.0f} |", flush=True)
    print(f"\nGeometric mean {geometric_mean(ratios):.2f}, worst {max(ratios):.2f}")


if __name__ == "__main__":
    main()
