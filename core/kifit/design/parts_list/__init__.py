"""Reads CSV and XLSX lists: as a design of their own, or as data for the parts of a project."""

from .reader import DataRow, read_part_data, read_parts_list

__all__ = ["DataRow", "read_part_data", "read_parts_list"]
