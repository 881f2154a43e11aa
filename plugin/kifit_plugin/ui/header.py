"""The conditions, and the total that follows from them."""

from __future__ import annotations

from typing import Any, Callable

import wx

from ..session import Session
from ..summary import FAINT, summarize, target_hint
from .style import GAP, colour, on_commit, one_line, set_line

DEFAULT_VARIANT = "(default)"


class Header(wx.Panel):  # type: ignore[misc]
    def __init__(self, parent: Any, choose: Callable[[str, str, str], None]) -> None:
        super().__init__(parent)
        self._choose = choose
        self._sent = ("", "", "")
        letter = self.GetCharWidth()
        conditions = wx.FlexGridSizer(2, GAP // 2, GAP)

        def caption(text: str) -> None:
            conditions.Add(wx.StaticText(self, label=text), flag=wx.ALIGN_CENTER_VERTICAL)

        # Each caption is made just before its box, so that its Alt key leads there.
        caption("&Ambient")
        self.ambient = wx.TextCtrl(self, size=(26 * letter, -1), style=wx.TE_PROCESS_ENTER)
        conditions.Add(self.ambient, flag=wx.EXPAND)
        caption("&Variant")
        self.variant = wx.Choice(self, size=(26 * letter, -1), choices=[DEFAULT_VARIANT])
        conditions.Add(self.variant, flag=wx.EXPAND)
        caption("&Target")
        self.target = wx.TextCtrl(self, style=wx.TE_PROCESS_ENTER)
        conditions.Add(self.target, flag=wx.EXPAND)
        for box in (self.ambient, self.target):
            on_commit(box, self.commit)
        self.variant.Bind(wx.EVT_CHOICE, lambda _: self.commit())

        self.verdict, self.total = wx.StaticText(self), one_line(self)
        for label in (self.verdict, self.total):
            label.SetFont(label.GetFont().Scaled(1.5).Bold())
        self.total.SetMinSize((20, self.total.GetCharHeight()))
        self.lines = [one_line(self) for _ in range(4)]
        headline = wx.BoxSizer()
        headline.Add(self.total, 1)
        headline.Add(self.verdict, flag=wx.LEFT, border=GAP)
        summary = wx.BoxSizer(wx.VERTICAL)
        summary.Add(headline, flag=wx.EXPAND | wx.BOTTOM, border=GAP)
        for line in self.lines:
            summary.Add(line, flag=wx.EXPAND | wx.BOTTOM, border=2)

        sizer = wx.BoxSizer()
        sizer.Add(summary, 1, wx.RIGHT, 4 * GAP)
        sizer.Add(conditions)
        self.SetSizer(sizer)

    def show(self, session: Session) -> None:
        summary = summarize(session.result)
        self.GetTopLevelParent().SetTitle(summary.title)
        set_line(self.total, summary.total)
        for label, line in zip((self.verdict, *self.lines), (summary.verdict, *summary.lines)):
            label.SetForegroundColour(colour(line.tone))
            set_line(label, line.text)
        self.ambient.SetHint(f"{session.saved.conditions.ambient:.4g} °C")
        self.target.SetHint(target_hint(session.saved.verdict.targets))
        variants = [DEFAULT_VARIANT, *session.design.variants]
        if variants != self.variant.GetItems():
            self.variant.Set(variants)
        self.variant.SetSelection(variants.index(session.design.variant or DEFAULT_VARIANT))
        self.variant.Enable(len(variants) > 1)
        choices = session.choices
        in_force = (choices.ambient, choices.variant, choices.target)
        for box, sent, text in zip((self.ambient, self.target), self._sent[::2], in_force[::2]):
            if box.GetValue() == sent != text:  # a refused text must not stand beside a total that lacks it
                box.ChangeValue(text)
        self._sent = in_force
        self.Layout()

    def clear(self, text: str) -> None:
        """No old total may stand while there is no result."""
        self.GetTopLevelParent().SetTitle(f"kifit: {text}")
        set_line(self.total, text)
        self.verdict.SetForegroundColour(colour(FAINT))
        for label in (self.verdict, *self.lines):
            set_line(label, "")

    def commit(self) -> None:
        variant = self.variant.GetStringSelection() if self.variant.GetSelection() > 0 else ""
        typed = (self.ambient.GetValue(), variant, self.target.GetValue())
        if typed != self._sent:
            self._sent = typed
            self._choose(*typed)
