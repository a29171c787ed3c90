"""What a deck's reader refuses and what it passes over, gathered so that one run reports all of it."""

import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from types import TracebackType

from forefoot.errors import InputError

COULD_CHANGE = "is not supported, and leaving it out could change the answer."
# A longer list shows only the first few cards that are refused for each cause, and counts the others.
LONGEST_LIST = 60
SHOWN_OF_A_KIND = 5
NUMBER = re.compile(r"(?<![\w.])[-+]?\d[\d.]*(e[-+]?\d+)?")


class CardError(InputError):
    """A fault at one line of a deck."""

    def __init__(self, path: Path, line: int, cause: str) -> None:
        super().__init__(f"{path}, line {line}: {cause}")
        self.path = path
        self.line = line
        self.cause = cause


class MissingError(CardError):
    """Something that a line needs is not there. Its card may have been refused, and then that is the real fault."""


class EmptyDeckError(InputError):
    """There are no elements. If all of them were refused, that is the real fault."""


@dataclass(eq=False)
class Review:
    """`with review:` records an input error from its block, and carries on after the block."""

    path: Path
    faults: list[InputError] = field(default_factory=list)
    passed_over: Counter[str] = field(default_factory=Counter)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> bool:
        if not isinstance(error, InputError):
            return False
        self.refuse(error.with_traceback(None))
        return True

    def refuse(self, error: InputError) -> None:
        self.faults.append(error)

    def pass_over(self, name: str) -> None:
        self.passed_over[name] += 1

    def notes(self) -> list[str]:
        if not self.passed_over:
            return []
        names = ", ".join(sorted(self.passed_over))
        return [f"Passed over in {self.path.name}, because they cannot change its displacements or stresses: {names}."]

    def conclude(self) -> None:
        """Raise one error that lists every refused card, if there is any."""
        if not self.faults:
            return
        cards = [each for each in self.faults if isinstance(each, CardError) and not isinstance(each, MissingError)]
        cards = list({str(each): each for each in cards}.values())
        cards.sort(key=lambda each: (each.path != self.path, each.path, each.line))
        of_files = [str(each) for each in self.faults if not isinstance(each, CardError | EmptyDeckError)]
        count = len(of_files) + len(cards)
        if count < 2:
            raise InputError(str([*of_files, *cards, *self.faults][0]))
        lines = [str(each) for each in cards]
        if len(cards) > LONGEST_LIST:
            lines = _shortened(cards)
        raise InputError("\n".join([f"{self.path}: the deck is refused at {count:,} places.", *of_files, *lines]))


def _shortened(cards: list[CardError]) -> list[str]:
    kinds: dict[tuple[Path, str], list[CardError]] = {}
    for card in cards:
        kinds.setdefault((card.path, NUMBER.sub("", card.cause)), []).append(card)
    lines: list[str] = []
    for (path, _), alike in kinds.items():
        lines += map(str, alike[:SHOWN_OF_A_KIND])
        if rest := alike[SHOWN_OF_A_KIND:]:
            lines.append(f"{path}, line {rest[0].line} to line {rest[-1].line}: {len(rest):,} more of the same.")
    return lines
