"""Reads from KiCad's settings whether it will show the API plugin's button."""

from __future__ import annotations

import json
from importlib.util import find_spec
from pathlib import Path


def api_server_is_on(settings_folder: Path) -> bool:
    try:
        return (
            json.loads((settings_folder / "kicad_common.json").read_bytes())["api"]["enable_server"] is True
        )
    except (OSError, ValueError, LookupError, TypeError):
        return False


def api_button_shows(settings_folder: Path, kicad_version: int) -> bool:
    # KiCad builds a virtual environment for an API plugin. Debian and Ubuntu cannot without python3-venv.
    return kicad_version >= 9 and api_server_is_on(settings_folder) and find_spec("ensurepip") is not None
