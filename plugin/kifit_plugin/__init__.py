"""The kifit window in KiCad. Only `ui` imports wx, and only `editors.classic` imports pcbnew."""
