"""The HTML report: one file that works offline, with or without JavaScript, and prints to A4."""

from .page import render

__all__ = ["render"]
