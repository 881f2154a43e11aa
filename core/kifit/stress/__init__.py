"""Settings, fields and nets in, operating points out."""
