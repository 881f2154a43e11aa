"""The classic plugin of KiCad 6 to 10. KiCad imports this as it starts, so the rest is imported late."""

from __future__ import annotations

from pathlib import Path

import pcbnew

from .editors.bell import Listener
from .editors.link import COPY_ACTION, OPEN_ACTION
from .kicad_settings import api_button_shows


class OpenWindow(pcbnew.ActionPlugin):  # type: ignore[misc]
    def defaults(self) -> None:
        self.name = OPEN_ACTION
        self.category = "Reliability"
        self.description = "Failure rate, MTBF and capacitor life from the schematic"

    def Run(self) -> None:
        from .ui.classic_entry import open_window

        open_window()


class CopyFields(pcbnew.ActionPlugin):  # type: ignore[misc]
    def defaults(self) -> None:
        self.name = COPY_ACTION
        self.category = "Reliability"
        self.description = "Gives each footprint the FIT fields that its symbol has in the saved schematic"

    def Run(self) -> None:
        from .ui.classic_entry import copy_fields

        copy_fields()


def register(icon: Path) -> None:
    settings = Path(pcbnew.SETTINGS_MANAGER.GetUserSettingsPath())
    has_api_button = api_button_shows(settings, int(pcbnew.GetMajorMinorVersion().partition(".")[0]))
    opening, copying = OpenWindow(), CopyFields()
    opening.show_toolbar_button = not has_api_button  # one button is enough; the menu entry stays
    for action in (opening, copying):
        action.icon_file_name = str(icon)
        action.register()
    if has_api_button:
        Listener(_answer_bell).start()


def _answer_bell(board: Path) -> None:
    from .ui.classic_entry import answer_bell

    answer_bell(board)
