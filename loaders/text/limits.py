"""Limits far above any real input, at which a reader gives up instead of exhausting the machine."""

LINE_CHARACTERS = 4 << 20
ID_CHARACTERS = 500
UNPACKED_BYTES = 200 << 30
UNPACKED_RATIO = 250
"""How many times its own size a file may unpack to, once past `RATIO_FROM_BYTES`."""
RATIO_FROM_BYTES = 64 << 20
ARCHIVE_DEPTH = 3
DOCUMENT_BYTES = 1 << 30
"""A JSON file may be so large, since it is parsed in one piece."""
NESTING = 100
"""XML elements may be nested so deep. For JSON, Python sets a limit of several hundred."""
