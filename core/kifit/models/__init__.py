"""Category and operating point in, rate or life out. No KiCad, and no files but the tables."""
