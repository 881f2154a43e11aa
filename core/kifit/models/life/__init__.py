"""Wear-out: aluminium capacitors by CapXon's lifetime compendium, lamps, and relays."""
