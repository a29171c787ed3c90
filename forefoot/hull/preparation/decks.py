"""Finds the deck edge along a hull whose sections may have a deck, a deckhouse or a coaming on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from forefoot.hull.drawing import Findings, Hints
from forefoot.hull.preparation.steps import islands
from forefoot.hull.section import ROUNDING, Section
from forefoot.units import Array

STEEPEST_CAMBER = np.tan(np.radians(20))
STEEPEST_SHEER = 0.1
# A flat that runs this share of the section's breadth inboard is a deck, whatever stands on it.
DECK_RUN = 0.2
# Shares of the half-beam: the narrowest ledge, and the narrowest that is surely a side deck.
NARROWEST_LEDGE = 0.005
NARROWEST_SIDE_DECK = 0.04
# Shares of the depth: how far the deck edge may move between close sections, and the lowest deckhouse.
SAME_DECK = 0.05
LOWEST_HOUSE = 0.1
# A raised part shorter than this share of the length is left out without a warning.
SHORT = 0.1


@dataclass(frozen=True)
class Ledge:
    """A nearly level part of a section, which starts at the index `point`.

    `run` is its width in m, positive inboard. `is_last` is true if the section never comes as far outboard again.
    """

    point: int
    height: float
    run: float
    is_last: bool


@dataclass(frozen=True)
class Midbody:
    """The typical dimensions of the middle of a hull, in m. Heights are in the drawing's axes.

    `deck` is the usual height of the deck edge. A section that closes below the height `above` is a bulb, and keeps its
    crown. The sides reach at least to `stated_deck`, by the user's deck height.
    """

    keel: float
    deck: float
    above: float
    waterline: float
    stated_deck: float
    half_beam: float

    @property
    def depth(self) -> float:
        return self.deck - self.keel

    @staticmethod
    def of(x: Array, sections: Sequence[Section], hints: Hints) -> "Midbody":
        """Measured on the sections in the middle 60 % of the length."""
        off_middle = np.abs(x - (x[0] + x[-1]) / 2)
        reach = max(0.3 * (x[-1] - x[0]), np.sort(off_middle)[2])
        middle = [section for section, off in zip(sections, off_middle, strict=True) if off <= reach]
        sizes = [(section.keel, section.top, section.y.max()) for section in middle]
        keel, top, half_beam = np.median(sizes, axis=0).tolist()
        waterline = keel + (hints.draught or 0.0)
        stated_deck = keel + (1 - SAME_DECK) * hints.deck_height if hints.deck_height else keel
        floor = np.clip(waterline, keel + (top - keel) / 5, keel + 0.75 * (top - keel))
        first_ledges = []
        decks = []
        for section in middle:
            upper_ledges = [ledge for ledge in ledges(section, half_beam) if ledge.height > floor]
            first_ledges.append(min([section.top, *(ledge.height for ledge in upper_ledges)]))
            decks.append(min([section.top, *(ledge.height for ledge in upper_ledges if ledge.run > 0)]))
        # A house that is flush with the side has no ledge, so the deck shows only beyond its ends.
        wide = [section.top for section in sections if section.y.max() >= half_beam / 2 and section.top > floor]
        lowest = min(np.median(first_ledges), np.quantile(wide or [top], 0.1))
        above = max(keel + 0.75 * (lowest - keel), floor)
        deck = np.quantile(decks, 0.5, method="lower")
        # A wide house overhangs most of the side, at the height at which the rest has a side deck.
        first = np.median(first_ledges)
        if np.abs(np.array(decks) - first).min() < SAME_DECK * (first - keel):
            deck = min(deck, first)
        return Midbody(
            keel=keel,
            deck=float(deck),
            above=float(above),
            waterline=waterline,
            stated_deck=stated_deck,
            half_beam=half_beam,
        )


def ledges(section: Section, half_beam: float) -> list[Ledge]:
    """The ledges of a section, from the keel up. The bottom is not a ledge."""
    y = section.y
    inboard = -np.diff(y)
    way = np.sign(inboard) * (np.diff(section.z) <= STEEPEST_CAMBER * np.abs(inboard))
    bounds = np.r_[1 + np.flatnonzero(np.diff(way)), len(way)]
    flats = []
    for start, stop in pairwise(bounds):
        run = float(y[start] - y[stop])
        if way[start] and abs(run) > min(NARROWEST_LEDGE * half_beam, DECK_RUN * y[start]) and y[start] > 0:
            flats.append(Ledge(int(start), float(section.z[start]), run, bool(y[stop:].max() < y[start])))
    return flats


def without_deck(section: Section, midbody: Midbody) -> Section:
    """The section without the points that clearly run inboard from the deck edge, and so without a deckhouse."""
    y = section.y
    z = section.z
    for ledge in ledges(section, midbody.half_beam):
        if ledge.height > midbody.above and ledge.is_last and ledge.run > DECK_RUN * y[ledge.point]:
            return _up_to(section, ledge.point)
    end = len(y) - 1
    while end > 1 and section.top > midbody.above and y[end] < y[end - 1]:
        if y[end] > ROUNDING and z[end] - z[end - 1] > STEEPEST_CAMBER * (y[end - 1] - y[end]):
            break
        end -= 1
    return _up_to(section, end)


def down_to_deck(section: Section, deck: float, distance: float, midbody: Midbody, gaps: Sequence[float]) -> Section:
    """The section, ended at a ledge or gap that is level with the `deck` edge at this `distance` along the hull.

    This removes a deckhouse of any width. A forecastle is flush with the side, and stays.
    """
    heights = [ledge.height for ledge in ledges(section, midbody.half_beam)] + list(gaps)
    allowed = SAME_DECK * midbody.depth + STEEPEST_SHEER * distance
    lowest = max(midbody.above, midbody.stated_deck)
    level = [height for height in heights if lowest < height < section.top and abs(height - deck) < allowed]
    if not level or deck < midbody.above:
        return section
    edge = min(level, key=lambda height: abs(height - deck))
    if abs(section.top - deck) <= abs(edge - deck):
        return section
    return _up_to(section, int(np.searchsorted(section.z, edge)))


def to_deck_edge(
    x: Array,
    given: Sequence[Section],
    midbody: Midbody,
    hints: Hints,
    findings: Findings,
    gaps: Sequence[Sequence[float]] = (),
) -> list[Section]:
    """The sections up to one deck edge, which is followed along the hull.

    `gaps` has the heights of the gaps in each section.
    """
    gaps = gaps or [()] * len(given)
    sections = [without_deck(section, midbody) for section in given]
    side_decks = []
    for index, section in enumerate(sections):
        for ledge in ledges(section, midbody.half_beam):
            is_level = abs(ledge.height - midbody.deck) < SAME_DECK * midbody.depth
            if ledge.run > 0 and is_level and ledge.height > max(midbody.above, midbody.stated_deck):
                sections[index] = _up_to(section, ledge.point)
                if section.top - ledge.height > LOWEST_HOUSE * midbody.depth:
                    side_decks.append(ledge.run)
                break
    forward = [(index, index - 1) for index in range(1, len(x))]
    for index, beside in [*forward, *((aft, ahead) for ahead, aft in reversed(forward))]:
        distance = abs(x[index] - x[beside])
        sections[index] = down_to_deck(sections[index], sections[beside].top, distance, midbody, gaps[index])

    drops = np.array([before.top - after.top for before, after in zip(given, sections, strict=True)])
    housed = x[drops > LOWEST_HOUSE * midbody.depth]
    if housed.size:
        findings.notes.append(
            f"From the file's x = {housed[0]:.4g} to {housed[-1]:.4g} m, what stands on the deck was left out."
        )
    is_narrow = len(side_decks) > len(x) / 4 and max(side_decks) < NARROWEST_SIDE_DECK * midbody.half_beam
    if is_narrow and hints.deck_height is None:
        findings.warnings.append(
            f"The side steps in by only {max(side_decks):.2g} m at the file's z = {midbody.deck:.4g} m. What is above "
            f"was left out as a deckhouse. Set {hints.name('deck_height')} to confirm or change that."
        )
    return sections


def without_flush_houses(
    x: Array, given: Sequence[Section], midbody: Midbody, least: float, fewest: int, hints: Hints, findings: Findings
) -> list[Section]:
    """The sections without any part that the deck edge steps up to and down from.

    Both steps are at least `least` m high, and the part has at least `fewest` sections. A forecastle or a poop has only
    one step, and stays.
    """
    sections = list(given)
    if hints.deck_height is not None:
        return sections
    decked = np.flatnonzero([section.top > midbody.above for section in sections])
    tops = np.array([sections[index].top for index in decked])
    for before, after in islands(x[decked], tops, least):
        raised = decked[before + 1 : after]
        decks = np.interp(x[raised], x[decked[[before, after]]], tops[[before, after]])
        if len(raised) < fewest:
            continue
        for index, deck in zip(raised, decks, strict=True):
            sections[index] = sections[index].below(deck)
        is_high = np.median(tops[before + 1 : after] - decks) > LOWEST_HOUSE * midbody.depth
        if is_high and np.ptp(x[raised]) > SHORT * np.ptp(x):
            findings.warnings.append(
                f"From the file's x = {x[raised[0]]:.4g} to {x[raised[-1]]:.4g} m, the sides rise above the deck to "
                f"z = {tops[before + 1 : after].max():.4g} m. That part was left out as a deckhouse. "
                f"Set {hints.name('deck_height')} to confirm or change that."
            )
    return sections


def _up_to(section: Section, point: int) -> Section:
    return Section(section.y[: point + 1], section.z[: point + 1])
