"""Makes a name from a user's file safe to show in a terminal or to put in a table."""

import re

LINE_BREAKS = re.compile("\r\n|[\t\n\v\f\r\x1c-\x1e\x85\u2028\u2029]")
# Control characters, marks that reverse the direction of the text, and the bytes of a file name that is not Unicode.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """The text on one line, with a replacement character for each one that a terminal would obey or could not show."""
    return UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", LINE_BREAKS.sub(" ", text))


def printable_lines(text: str) -> str:
    """The same for a message of several lines."""
    return "\n".join(map(printable, text.split("\n")))
