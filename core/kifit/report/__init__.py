"""A result in, text and files out. No arithmetic but rounding."""
