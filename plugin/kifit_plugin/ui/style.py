"""Colours and small helpers that the widgets share."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

import wx

from ..summary import BAD, FAINT, GOOD

GAP = 6
ICON = Path(__file__).parents[3] / "icons" / "icon-64.png"  # from the bundle up to the package's folder

_ON_LIGHT = {GOOD: "#1a7f37", BAD: "#c4211a", FAINT: "#6e6e6e"}
_ON_DARK = {GOOD: "#57d075", BAD: "#ff8a80", FAINT: "#a0a0a0"}


def colour(tone: str) -> Any:
    text = wx.SystemSettings.GetColour(wx.SYS_COLOUR_WINDOWTEXT)
    palette = _ON_DARK if text.Red() + text.Green() + text.Blue() > 384 else _ON_LIGHT
    return wx.Colour(palette[tone]) if tone in palette else text


def one_line(parent: Any) -> Any:
    """A label that gives way when the window is narrow."""
    label = wx.StaticText(parent, style=wx.ST_ELLIPSIZE_END | wx.ST_NO_AUTORESIZE)
    label.SetMinSize((20, -1))
    return label


def set_line(label: Any, text: str) -> None:
    label.SetLabelText(text)  # unlike SetLabel, it keeps an ampersand
    label.SetToolTip(text)


def on_commit(box: Any, commit: Callable[[], None]) -> None:
    """Calls `commit` on Enter, on leaving the box, and on a pick from its list."""

    def leave(event: Any) -> None:
        event.Skip()
        if box and not box.GetTopLevelParent().IsBeingDeleted():
            commit()

    box.Bind(wx.EVT_KILL_FOCUS, leave)
    box.Bind(wx.EVT_TEXT_ENTER, lambda _: commit())
    box.Bind(wx.EVT_COMBOBOX, lambda _: commit())
