"""Part -> category and ratings, by the rules in mappings/."""
