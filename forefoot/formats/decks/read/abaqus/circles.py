"""One size under SECTION=CIRC is a radius in Abaqus and a diameter in CalculiX. This finds which a deck means."""

from dataclasses import dataclass

from forefoot.formats.decks.read.abaqus.cards import Card, label
from forefoot.formats.decks.read.draft import Draft

CIRCULAR_SECTIONS = ("radius", "diameter")
ABAQUS_KEYWORDS = ("PART", "ASSEMBLY", "INSTANCE", "PREPRINT", "TRANSVERSE SHEAR STIFFNESS")
CALCULIX_SOLVERS = ("SPOOLES", "PARDISO", "PASTIX", "TAUCS", "SGI", "ITERATIVE SCALING", "ITERATIVE CHOLESKY")
SETTLE = (
    'To settle it, give "radius" or "diameter" to --circular-section of forefoot solve, '
    "or to [model] circular_section in a study."
)


@dataclass(frozen=True)
class CircleReading:
    """`size` is "radius" or "diameter". `reason` completes a sentence, and is empty if the user chose."""

    size: str
    reason: str = ""
    is_doubtful: bool = False

    def radius(self, given: float, card: Card, draft: Draft) -> float:
        """The radius that the single size on `card` stands for. The draft is told how it was read."""
        taken = f"{card.place}: the size {given:g} of SECTION=CIRC is taken as a {self.size}{self.reason}."
        if self.is_doubtful:
            draft.warnings.append(f"{taken} {SETTLE}")
        else:
            draft.notes.append(taken)
        if self.size == "diameter":
            return given / 2
        return given


def circle_reading(cards: list[Card], chosen: str | None) -> CircleReading:
    """By the user's choice, or else by input that only one of the two programs reads."""
    if chosen:
        return CircleReading(chosen)
    abaqus = next(filter(None, map(_only_in_abaqus, cards)), "")
    calculix = next(filter(None, map(_only_in_calculix, cards)), "")
    if abaqus and not calculix:
        return CircleReading("radius", f", as in Abaqus, because CalculiX does not read the deck's {abaqus}")
    if calculix and not abaqus:
        # Still a warning: a deck that was written for Forefoot may borrow from both programs.
        reason = f", as in CalculiX, because Abaqus does not read the deck's {calculix}. Abaqus takes it as a radius"
        return CircleReading("diameter", reason, is_doubtful=True)
    reason = ", as in Abaqus. CalculiX takes it as a diameter, which gives 8 times the bending stress"
    return CircleReading("radius", reason, is_doubtful=True)


def _only_in_abaqus(card: Card) -> str:
    shape = label(card.parameters.get("SECTION", ""))
    if card.keyword in ABAQUS_KEYWORDS:
        return f"*{card.keyword}"
    if shape in ("I", "L") or (card.keyword == "BEAM GENERAL SECTION" and shape in ("CIRC", "RECT")):
        return f"*{card.keyword}, SECTION={shape}"
    return ""


def _only_in_calculix(card: Card) -> str:
    if card.keyword == "ELEMENT" and label(card.parameters.get("TYPE", "")) == "B31R":
        return "TYPE=B31R"
    if card.keyword == "STATIC" and label(card.parameters.get("SOLVER", "")) in CALCULIX_SOLVERS:
        return f"SOLVER={card['SOLVER']}"
    return next((name for name in ("OFFSET1", "OFFSET2") if name in card.parameters), "")
