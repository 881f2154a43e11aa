"""The link to the board that is open in KiCad's PCB editor."""
