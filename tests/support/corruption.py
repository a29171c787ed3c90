"""Seeded damage to a file, of the kinds that editing, copying and converting do."""

import re

import numpy as np

NUMBER = re.compile(rb"-?\d+\.?\d*(?:[eE][+-]?\d+)?")
WRONG_WORDS = [
    b"",
    b"nan",
    b"inf",
    b"#REF!",
    b"1e999",
    b"1e30",
    b"-1",
    b"0",
    b"1.2.3",
    b"O.5",
    b"999999999999",
    b"\xff",
]


def damaged(content, seed):
    """The damaged bytes, and what was done."""
    random = np.random.default_rng(seed)
    lines, at = content.split(b"\n"), int(random.integers(len(content)))
    line = int(random.integers(len(lines)))
    number = NUMBER.search(content, at) or NUMBER.search(content)

    def with_number(word):
        return content[: number.start()] + word + content[number.end() :]

    def scaled(factor):
        return with_number(b"%g" % (float(number[0]) * factor))

    ways = {
        "cut short": lambda: content[:at],
        "start lost": lambda: content[at // 8 :],
        "line lost": lambda: b"\n".join(lines[:line] + lines[line + 1 :]),
        "lines lost": lambda: b"\n".join(lines[:line] + lines[line + 1 + len(lines) // 10 :]),
        "line twice": lambda: b"\n".join(lines[: line + 1] + lines[line:]),
        "lines joined": lambda: b"\n".join(lines[:line]) + b"\n".join(lines[line:]),
        "byte changed": lambda: content[:at] + random.bytes(1) + content[at + 1 :],
        "bytes added": lambda: content[:at] + random.bytes(20) + content[at:],
        "block zeroed": lambda: content[:at] + bytes(64) + content[at + 64 :],
        "word for a number": lambda: with_number(WRONG_WORDS[random.integers(len(WRONG_WORDS))]),
        "point slipped": lambda: scaled(random.choice([0.1, 10, 1000])),
        "sign slipped": lambda: scaled(-1),
    }
    how = list(ways)[seed % len(ways)]
    return ways[how](), f"seed {seed}: {how} at byte {at} or line {line + 1}"
