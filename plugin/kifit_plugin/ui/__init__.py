"""The wx widgets. They lay out what the modules above them have worded, and pass on what the user does."""
