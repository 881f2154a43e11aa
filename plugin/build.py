"""Builds the zip for KiCad's Plugin and Content Manager: python plugin/build.py [--output FOLDER]

All classic plugins share one interpreter. So kifit and its dependencies go into a package of their own, and
their imports of each other are made relative: they neither hide another plugin's copies nor pick them up.
The same sources and dependencies give the same bytes, and nothing is downloaded.
"""

from __future__ import annotations

import argparse
import ast
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

PLUGIN = Path(__file__).resolve().parent
REPOSITORY = PLUGIN.parent
BUNDLE = "kifit_bundle"
DEPENDENCIES = ("markupsafe", "sexpdata", "tomli")
BUNDLED = {"kifit", "kifit_plugin", *DEPENDENCIES}
OUR_FOLDERS = {
    "kifit": REPOSITORY / "core" / "kifit",
    "kifit/mappings": REPOSITORY / "mappings",
    "kifit_plugin": PLUGIN / "kifit_plugin",
}

Files = dict[str, bytes]  # by their path in the zip


class BuildError(Exception):
    pass


def build(folder: Path) -> Path:
    version = _version()
    files = {
        "metadata.json": _text(REPOSITORY / "metadata.json"),
        "resources/icon.png": (PLUGIN / "icons" / "icon-64.png").read_bytes(),
        "plugins/plugin.json": _text(PLUGIN / "plugin.json"),
        "plugins/requirements.txt": b"",  # KiCad wants one, and would hand its lines to pip
        "plugins/__init__.py": redirect_imports(_text(PLUGIN / "launchers" / "classic.py"), f".{BUNDLE}"),
        "plugins/open_kifit.py": redirect_imports(_text(PLUGIN / "launchers" / "api.py"), BUNDLE),
        "plugins/licenses/kifit.txt": _text(REPOSITORY / "LICENSE"),
        f"plugins/{BUNDLE}/__init__.py": b"",
    }
    files.update({f"plugins/icons/{icon.name}": icon.read_bytes() for icon in PLUGIN.glob("icons/*.png")})
    sources = dict(_our_sources())
    for name in DEPENDENCIES:
        modules, licence_name, licence = _dependency(name)
        sources.update(modules)
        files[f"plugins/licenses/{licence_name}"] = licence
    for path, content in sources.items():
        up_to_bundle = "." * (path.count("/") + 1)
        files[f"plugins/{BUNDLE}/{path}"] = (
            redirect_imports(content, up_to_bundle) if path.endswith(".py") else content
        )
    target = folder / f"kifit-{version}.zip"
    _write_zip(target, files)
    return target


def redirect_imports(source: bytes, package: str) -> bytes:
    """Makes each import of a bundled package an import from `package`. Line numbers stay."""
    lines = source.splitlines(keepends=True)
    prefix = package if package.endswith(".") else f"{package}."
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and not node.level and _is_bundled(node.module or ""):
            old, new = b"from ", f"from {prefix}"
        elif isinstance(node, ast.Import) and any(_is_bundled(alias.name) for alias in node.names):
            if any(alias.name not in BUNDLED for alias in node.names):
                raise BuildError(
                    f"'{ast.unparse(node)}' cannot be bundled; write it as 'from ... import ...'"
                )
            old, new = b"import ", f"from {package} import "
        else:
            continue
        line, column = lines[node.lineno - 1], node.col_offset
        if not line.startswith(old, column):
            raise BuildError(f"'{ast.unparse(node)}' cannot be bundled; give it a line of its own")
        lines[node.lineno - 1] = line[:column] + new.encode() + line[column + len(old) :]
    return b"".join(lines)


def _is_bundled(module: str) -> bool:
    return module.partition(".")[0] in BUNDLED


def _version() -> str:
    version: str = json.loads(_text(REPOSITORY / "metadata.json"))["versions"][0]["version"]
    if f'"{version}"'.encode() not in _text(OUR_FOLDERS["kifit"] / "version.py"):
        raise BuildError(f"metadata.json has version {version}, and core/kifit/version.py has another")
    return version


def _our_sources() -> Iterator[tuple[str, bytes]]:
    for name, folder in OUR_FOLDERS.items():
        for path in folder.rglob("*"):
            inside = path.relative_to(folder)
            is_leftover = path.name.endswith("~") or any(
                part.startswith((".", "__pycache__")) for part in inside.parts
            )
            if path.is_file() and not is_leftover:
                yield f"{name}/{inside.as_posix()}", _text(path)


def _dependency(name: str) -> tuple[Files, str, bytes]:
    """Its Python files, without compiled speed-ups, and its licence with a name for it."""
    try:
        installed = metadata.distribution(name)
    except metadata.PackageNotFoundError:
        raise BuildError(f"{name} is not installed; run: pip install {' '.join(DEPENDENCIES)}") from None
    paths = {file.as_posix(): Path(str(file.locate())) for file in installed.files or ()}
    modules = {path: _text(paths[path]) for path in paths if re.fullmatch(rf"{name}(/.*)?\.py", path)}
    licences = [_text(paths[path]) for path in sorted(paths) if re.search(r"-info/.*LICEN[CS]E", path)]
    if not modules or not licences:
        raise BuildError(f"the installed {name} lacks its sources or its licence; install it with pip")
    return modules, f"{name}-{installed.version}.txt", b"\n".join(licences)


def _text(path: Path) -> bytes:
    """The same bytes from a checkout under Windows."""
    data = path.read_bytes()
    return data if b"\0" in data else data.replace(b"\r\n", b"\n")


def _write_zip(target: Path, files: Files) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w") as archive:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)  # dated 1980
            entry.create_system, entry.external_attr = 3, 0o100644 << 16  # a plain Unix file, on any system
            archive.writestr(entry, files[name], zipfile.ZIP_DEFLATED)


def main() -> None:
    parser = argparse.ArgumentParser(description="Builds the zip for KiCad's Plugin and Content Manager.")
    parser.add_argument("--output", type=Path, default=REPOSITORY / "dist", metavar="FOLDER")
    try:
        print(build(parser.parse_args().output))
    except (BuildError, OSError) as error:
        sys.exit(f"build.py: {error}")


if __name__ == "__main__":
    main()
