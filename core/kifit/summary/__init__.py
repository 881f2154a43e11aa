"""From parts to the board: totals, open questions, service life, the gate and the record."""
