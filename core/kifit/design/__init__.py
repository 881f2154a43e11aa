"""Files in, parts and nets out. Nothing here knows about reliability."""
