"""How much kifit reads before it calls a project broken. Each limit is far above any real project."""

MAX_FILE_BYTES = 200_000_000  # one schematic, board or project file
MAX_PROJECT_BYTES = 600_000_000  # all sheet files together
MAX_FILE_TOKENS = 8_000_000  # brackets, quotes and escapes in one schematic
MAX_FILE_ITEMS = 600_000  # wires, labels, symbols and the like in one schematic
MAX_INNER_ITEMS = 200_000  # fields, pins and shapes of one symbol
MAX_ARGUMENT_BYTES = 4_000_000  # one text
MAX_BRACKET_DEPTH = 40
MAX_COORDINATE_MM = 200_000  # KiCad's own numbers overflow just above this

MAX_SHEET_DEPTH = 64
MAX_SHEET_INSTANCES = 10_000
MAX_SYMBOLS = 200_000  # in all sheet instances, power symbols included
MAX_CONNECTIONS = 1_000_000  # pins and labels in all sheet instances; bus members apart
MAX_FIELD_CHARACTERS = 200_000_000  # in all sheet instances
MAX_LISTED_PROBLEMS = 200  # the search for missing and broken sheets stops there
MAX_AREA_COMPARISONS = 10_000_000  # symbols times rule-area corners in one file
MAX_BUS_MEMBERS = 4_096  # a wider bus stays unresolved
MAX_STACKED_PINS = 4_096  # a wider range in a pin number stays one pin

MAX_VARIABLE_DEPTH = 32
MAX_EXPANDED_CHARACTERS = 100_000  # one text
MAX_EXPANSION_WORK = 50_000_000  # characters produced in the whole project
