"""Named sets of nodes and of elements, and surfaces."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from forefoot.formats.decks.read.abaqus.cards import MOST_DIGITS, Card, Row, label
from forefoot.formats.decks.read.source import Place


@dataclass(eq=False)
class Sets:
    """The sets of one `kind`. The names of those that belong to the deck's part start with `prefix`.

    `left_out` are the numbers of elements that are not part of the model. A set may list them, and does not hold them.
    """

    kind: str
    defined: Mapping[int, object]
    prefix: str
    members: dict[str, list[int]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    left_out: set[int] = field(default_factory=set)

    def add(self, card: Card, name: str, numbers: list[int]) -> None:
        if name:
            self.members.setdefault(card.scope + name, []).extend(numbers)

    def leave_out(self, card: Card) -> None:
        """For an *ELEMENT card whose type is passed over or refused."""
        self.add(card, card.get("ELSET"), [])
        self.left_out.update(row.integers(0, 1)[0] for row in card.rows)

    def read(self, card: Card) -> None:
        if "INSTANCE" in card.parameters and f"{card['INSTANCE']}." != self.prefix:
            raise card.place.error(f"instance {card['INSTANCE']} is not defined.")
        scope, numbers = self.prefix if "INSTANCE" in card.parameters else card.scope, []
        for row in card.rows:
            if "GENERATE" in card.parameters:
                numbers += self._generated(row)
            else:
                numbers += [number for text in row.fields if text for number in self.find(text, row.place, scope)]
        self.add(card, card[card.keyword], numbers)

    def find(self, text: str, place: Place, scope: str = "") -> list[int]:
        """The numbers that a field stands for: its own, or those of the set that it names."""
        if not text.isdecimal():
            name = label(text).replace('"', "")
            text = name.removeprefix(self.prefix)
            if not text.isdecimal():
                key = scope + name if scope + name in self.members else name
                return place.find(self.members, key, f"{self.kind} set")
        if len(text) > MOST_DIGITS:
            raise place.error(f'"{text}" is too long for the number of a {self.kind}.')
        if int(text) in self.left_out and int(text) not in self.defined:
            return []
        place.find(self.defined, int(text), self.kind)
        return [int(text)]

    def loaded(self, text: str, place: Place, scope: str = "") -> list[int]:
        """As `find`, but with each number once."""
        numbers = self.find(text, place, scope)
        if not numbers:
            raise place.missing(f"{self.kind} set {label(text)} is loaded, but it is empty.")
        distinct = list(dict.fromkeys(numbers))
        if len(distinct) < len(numbers):
            self.warnings.append(
                f"{place}: set {label(text)} lists some {self.kind}s twice. They are loaded once, as in Abaqus; "
                "CalculiX would load them twice."
            )
        return distinct

    def by_short_name(self) -> dict[str, list[int]]:
        """A part's set goes by its own name, unless a set of the assembly has that name too."""
        short = {name: name.removeprefix(self.prefix) for name in self.members}
        return {name if short[name] in self.members else short[name]: found for name, found in self.members.items()}

    def _generated(self, row: Row) -> list[int]:
        """A range may run over gaps in the numbering."""
        row.require(2, 3)
        first, last, step = [*row.integers(), 1][:3]
        if last < first or not step:
            raise row.place.error("GENERATE needs a first number, a last that is no smaller, and a positive step.")
        numbers = range(first, last + 1, step)
        fewer, more = (numbers, self.defined) if len(numbers) < len(self.defined) else (self.defined, numbers)
        found = [number for number in fewer if number in more]
        if not found and not any(number in numbers for number in self.left_out):
            raise row.place.missing(f"no {self.kind} from {first} to {last} is defined.")
        return found


def read_surfaces(cards: list[Card]) -> dict[str, Card]:
    """Their faces are read only if a load uses them."""
    surfaces: dict[str, Card] = {}
    for card in cards:
        if card.keyword == "SURFACE" and card.get("TYPE") != "NODE":
            card.place.define(surfaces, card.scope + card["NAME"], card, "surface")
    return surfaces
