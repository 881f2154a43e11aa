"""`kifit.toml`: what it can say, and reading it."""
