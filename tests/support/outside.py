"""The public boards and the real KiCad that some tests use, and the skips for when they are absent."""

import csv
import os
import shutil
import subprocess
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("KIFIT_SHARED", REPOSITORY.parent / "shared"))
BOARDS = SHARED / "boards"
WITH_KICAD = SHARED / "tools" / "with-kicad"

# A KiCad root takes minutes to build, so tests use only the versions that are asked for: "6 9 10".
KICAD_VERSIONS = [int(version) for version in os.environ.get("KIFIT_KICAD", "").split()]

needs_boards = pytest.mark.skipif(not BOARDS.is_dir(), reason="no public boards in ../shared/boards")


def board_roots():
    """Name -> root sheet of each public board of KiCad 6 or later."""
    if not BOARDS.is_dir():
        return {}
    with (BOARDS / "index.csv").open(encoding="utf-8") as index:
        rows = [row for row in csv.DictReader(index) if row["root_schematic"].endswith(".kicad_sch")]
    return {row["name"]: BOARDS / row["name"] / row["root_schematic"] for row in rows}


def each_board():
    """Parametrises a test's `board` argument with the boards' names."""
    return pytest.mark.parametrize("board", list(board_roots()) or [pytest.param(None, marks=needs_boards)])


def copy_board(name, folder):
    """Copies a board to where it may be written, and returns its root sheet there."""
    target = folder / name
    shutil.copytree(BOARDS / name, target, copy_function=shutil.copyfile)
    for path in [target, *target.rglob("*")]:
        path.chmod(0o755 if path.is_dir() else 0o644)
    return target / board_roots()[name].relative_to(BOARDS / name)


def needs_kicad(version):
    return pytest.mark.skipif(version not in KICAD_VERSIONS, reason=f"KiCad {version} is not in KIFIT_KICAD")


def kicad_command(version, *command):
    """The command line that runs `command` with that KiCad. KiCad 6 is the machine's own."""
    prefix = [] if version == 6 else ["bash", str(WITH_KICAD), str(version)]
    return [*prefix, *map(str, command)]


def run_kicad(version, *command):
    done = subprocess.run(kicad_command(version, *command), cwd=REPOSITORY, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
