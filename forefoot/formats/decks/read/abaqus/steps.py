"""Static steps and their supports."""

import numpy as np

from forefoot.fem.model import FREEDOMS
from forefoot.formats.decks.deck import LoadCase
from forefoot.formats.decks.read.abaqus.cards import LOADS, Card, Row, label
from forefoot.formats.decks.read.abaqus.loads import Loading, is_renewed
from forefoot.formats.decks.read.abaqus.sets import Sets
from forefoot.formats.decks.read.draft import Draft
from forefoot.formats.decks.read.review import Review
from forefoot.units import Array

NAMED_SUPPORTS = {
    "ENCASTRE": [1, 2, 3, 4, 5, 6],
    "PINNED": [1, 2, 3],
    "XSYMM": [1, 5, 6],
    "YSYMM": [2, 4, 6],
    "ZSYMM": [3, 4, 5],
    "XASYMM": [2, 3, 4],
    "YASYMM": [1, 3, 5],
    "ZASYMM": [1, 2, 6],
}
ANYWHERE = ("NSET", "ELSET", "SURFACE", "RESTART")
IN_STEP = ("STATIC", "END STEP", *LOADS)


def read_steps(draft: Draft, cards: list[Card], nodes: Sets, elements: Sets, surfaces: dict[str, Card]) -> None:
    initial, steps = _split(cards, draft.review)
    held = _supports(draft, np.full(draft.fixed.shape, np.nan), initial, nodes)
    draft.fixed = ~np.isnan(held)
    loading = Loading(draft, nodes, elements, surfaces)
    for number, (step, *contents) in enumerate(steps, 1):
        name = step.parameters.get("NAME", "").strip('"') or f"Step {number}"
        held = _supports(draft, held, [card for card in contents if card.keyword == "BOUNDARY"], nodes)
        if number == 1:
            draft.fixed = ~np.isnan(held)
        with draft.review:
            draft.require_same_supports(~np.isnan(held), step.place, name)
        loads = loading.after([card for card in contents if card.keyword in LOADS])
        draft.cases.append(LoadCase(name, loads, np.nan_to_num(held)))


def _split(cards: list[Card], review: Review) -> tuple[list[Card], list[list[Card]]]:
    """The *BOUNDARY cards before the first step, and the cards of each step."""
    initial, inside = [], False
    steps: list[list[Card]] = []
    for card in cards:
        if card.keyword == "STEP" and not inside:
            steps.append([card])
            inside = True
        elif inside and card.keyword in (*IN_STEP, "BOUNDARY"):
            steps[-1].append(card)
            inside = card.keyword != "END STEP"
        elif card.keyword == "STEP":
            break
        elif card.keyword in IN_STEP or (steps and card.keyword not in ANYWHERE):
            where = "inside a step" if card.keyword in (*IN_STEP, "BOUNDARY") else "before the first step"
            review.refuse(card.place.error(f"*{card.keyword} belongs {where}."))
        elif card.keyword == "BOUNDARY":
            initial.append(card)
    if inside:
        review.refuse(steps[-1][0].place.error("this *STEP has no *END STEP."))
    for step in steps:
        if sum(card.keyword == "STATIC" for card in step) != 1:
            review.refuse(step[0].place.missing("this *STEP needs one *STATIC."))
    return initial, steps


def _supports(draft: Draft, earlier: Array, cards: list[Card], nodes: Sets) -> Array:
    """The value of each freedom that is held, and NaN for the others. The last value given holds."""
    held = np.full_like(earlier, np.nan) if is_renewed(cards, not np.isnan(earlier).all()) else earlier.copy()
    for row in (row for card in cards for row in card.rows):
        with draft.review:
            freedoms, value = _freedoms(row)
            named = nodes.find(row.fields[0], row.place)
            rows = [draft.loaded_node(node, row.place) for node in named if value or node in draft.node_row]
            for freedom in freedoms:
                held[rows, freedom - 1] = value
    return held


def _freedoms(row: Row) -> tuple[list[int], float]:
    row.require(2, 4)
    if label(row.fields[1]) in NAMED_SUPPORTS:
        row.require(2, 2)
        return NAMED_SUPPORTS[label(row.fields[1])], 0.0
    if not row.fields[1].isdecimal():
        raise row.place.error(f'*BOUNDARY of type "{row.fields[1]}" is not supported.')
    first, last, value = row.numbers(1, 3, start=1)
    if not 1 <= first <= (last or first) <= FREEDOMS or last % 1:
        raise row.place.error(f"*BOUNDARY on freedoms {first:g} to {last or first:g} is not supported. Use 1 to 6.")
    return list(range(int(first), int(last or first) + 1)), value
