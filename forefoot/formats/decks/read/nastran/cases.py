"""The supports and loads that each subcase selects."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.decks.deck import LoadCase
from forefoot.formats.decks.read.draft import Draft, unit
from forefoot.formats.decks.read.element_loads import shell_load, weight
from forefoot.formats.decks.read.nastran.cards import LOADS, Bulk, Entry
from forefoot.formats.decks.read.nastran.control import Subcase
from forefoot.formats.decks.read.nastran.frames import Frames
from forefoot.formats.decks.read.review import Review
from forefoot.formats.decks.read.source import Place
from forefoot.units import Array

Sets = dict[int, list[Entry]]


def read_cases(draft: Draft, bulk: Bulk, subcases: list[Subcase], frames: Frames) -> None:
    review = draft.review
    supports = _sets(bulk.of("SPC", "SPC1", "SPCADD"), "conid", review)
    loads = _sets(bulk.of(*LOADS), "sid", review)
    for card, place in bulk.of("GRID"):
        if card.ps and card.nid in draft.node_row:
            with review:
                draft.fixed[draft.node_row[card.nid], _freedoms(card.ps, place)] = True
    permanent = draft.fixed.copy()
    nodal: dict[int, Array] = {}
    for number, subcase in enumerate(subcases or _sole_supports(draft, supports)):
        fixed = permanent.copy()
        prescribed = np.zeros(permanent.shape)
        total = np.zeros(permanent.shape)
        with review:
            if "SPC" in subcase.selected:
                entries = _support_cards(supports, *subcase.selected["SPC"])
                for row, freedoms, value, place in _held(draft, entries, bulk.ranges):
                    fixed[row, freedoms] = True
                    if value:
                        _prescribe(prescribed, row, freedoms, value, place)
            if number == 0:
                draft.fixed = fixed
            draft.require_same_supports(fixed, subcase.place, subcase.name)
        if "LOAD" in subcase.selected:
            with review:
                selected, place = subcase.selected["LOAD"]
                enforced = [entry for entry in place.find(loads, selected, "load set") if entry.card.type == "SPCD"]
                for factor, part in _combination(loads, selected, review):
                    if part not in nodal:
                        nodal[part] = _nodal(draft, loads[part], bulk.ranges, frames)
                    total += factor * nodal[part]
                prescribed = _enforced(draft, enforced, fixed, prescribed)
        draft.cases.append(LoadCase(subcase.name, total, prescribed))


def _sets(entries: list[Entry], key: str, review: Review) -> Sets:
    sets: Sets = defaultdict(list)
    for entry in entries:
        sets[getattr(entry.card, key)].append(entry)
    for number, members in sets.items():
        plain = [entry for entry in members if entry.card.type != "SPCD"]
        for card, place in plain if len(plain) > 1 else ():
            if card.type in ("LOAD", "SPCADD"):
                review.refuse(place.error(f"{card.type} {number} shares its number with other cards."))
    return dict(sets)


def _sole_supports(draft: Draft, supports: Sets) -> list[Subcase]:
    """Bulk data alone selects nothing, but leaves no doubt if it has just one set of supports."""
    parts = {part for (card, _), *_ in supports.values() if card.type == "SPCADD" for part in card.sets}
    whole = sorted(supports.keys() - parts)
    if len(whole) > 1:
        raise InputError(f"{draft.path}: there is no case control to choose among the SPC sets {whole}.")
    places = {number: supports[number][0].place for number in whole}
    return [Subcase("Subcase 1", place, {"SPC": (number, place)}) for number, place in places.items()]


def _support_cards(supports: Sets, number: int, selected_at: Place) -> list[Entry]:
    card, place = selected_at.find(supports, number, "SPC set")[0]
    if card.type != "SPCADD":
        return supports[number]
    entries = [entry for part in card.sets for entry in place.find(supports, part, "SPC set")]
    if any(entry.card.type == "SPCADD" for entry in entries):
        raise place.error("an SPCADD cannot name another.")
    return entries


def _freedoms(components: object, place: Place) -> list[int]:
    if not set(str(components)) <= set("123456"):
        raise place.error(f'the components are "{components}", but must be among 123456.')
    return [int(digit) - 1 for digit in str(components)]


def _held(draft: Draft, entries: list[Entry], ranges: set[Place]) -> Iterator[tuple[int, list[int], float, Place]]:
    for card, place in entries:
        if card.type == "SPC1":
            nodes = [node for node in card.nodes if node in draft.coordinates or place not in ranges]
            if not nodes:
                raise place.missing("this SPC1 names no GRID that is defined.")
            given = [(node, card.components, 0.0) for node in nodes]
        else:
            given = list(zip(card.nodes, card.components, card.enforced, strict=True))
        for node, components, value in given:
            place.find(draft.coordinates, node, "GRID")
            if value or node in draft.node_row:
                yield draft.loaded_node(node, place), _freedoms(components, place), value, place


def _prescribe(values: Array, row: int, freedoms: list[int], value: float, place: Place) -> None:
    if values[row, freedoms].any():
        raise place.error("this freedom is given a displacement twice.")
    values[row, freedoms] = value


def _enforced(draft: Draft, entries: list[Entry], fixed: Array, prescribed: Array) -> Array:
    """SPCD overrides the value on an SPC."""
    values, given = np.zeros_like(prescribed), np.zeros_like(draft.fixed)
    for row, freedoms, value, place in _held(draft, entries, set()):
        if not fixed[row, freedoms].all():
            raise place.missing(f"SPCD moves a freedom of GRID {draft.node_ids[row]} that no selected SPC holds.")
        _prescribe(values, row, freedoms, value, place)
        given[row, freedoms] = True
    return np.where(given, values, prescribed)


def _combination(loads: Sets, number: int, review: Review) -> list[tuple[float, int]]:
    """The factor and the number of each set that a load set is made of."""
    combining = next((entry for entry in loads[number] if entry.card.type == "LOAD"), None)
    if combining is None:
        return [(1.0, number)]
    card, place = combining
    parts = []
    for factor, part in zip(card.scale_factors, card.load_ids, strict=True):
        with review:
            is_nested = any(entry.card.type in ("LOAD", "SPCD") for entry in place.find(loads, part, "load set"))
            if is_nested and part == number:
                raise place.missing(f"LOAD {number} names itself.")
            if is_nested:
                raise place.error(f"a LOAD that names a LOAD or an SPCD, as set {part} is, is not supported.")
            parts.append((card.scale * factor, part))
    return parts


def _nodal(draft: Draft, entries: list[Entry], ranges: set[Place], frames: Frames) -> Array:
    loads = np.zeros(draft.fixed.shape)
    rows: list[int] = []
    pressures: list[Array] = []
    for card, place in entries:
        with draft.review:
            if card.type in ("FORCE", "MOMENT"):
                first = 0 if card.type == "FORCE" else 3
                vector = card.mag * frames.vector(card.cid, card.xyz, place)
                loads[draft.loaded_node(card.node, place), first : first + 3] += vector
            elif card.type == "GRAV":
                everything = np.arange(len(draft.elements))
                loads += weight(draft, everything, card.scale * frames.vector(card.cid, card.N, place)[None], place)
            elif card.type in ("PLOAD2", "PLOAD4"):
                if card.type == "PLOAD4" and (card.surf_or_line != "SURF" or card.line_load_dir != "NORM"):
                    raise place.error("PLOAD4 along a line is not supported.")
                shells = _loaded_shells(draft, card.eids, place in ranges, place)
                corners = card.pressures if card.type == "PLOAD4" else np.full(4, card.pressure)
                if card.type == "PLOAD4" and card.nvector.any():
                    direction = unit(frames.vector(card.cid, card.nvector, place))
                    loads += _pressed(draft, shells, [corners] * len(shells), direction[None])
                else:
                    rows += shells
                    pressures += [corners] * len(shells)
    return loads + _pressed(draft, rows, pressures)


def _loaded_shells(draft: Draft, numbers: list[int], is_range: bool, place: Place) -> list[int]:
    if not numbers:
        raise place.error("this pressure is on no element.")
    rows = [draft.element_row.get(number, draft.shell_count) for number in numbers]
    shells = [row for row in rows if row < draft.shell_count]
    if not shells or (len(shells) < len(rows) and not is_range):
        number = numbers[int(np.argmax(rows))]
        raise place.missing(f"pressure is put on element {number}, but no shell has that number.")
    return shells


def _pressed(draft: Draft, shells: list[int], pressures: list[Array], direction: Array | None = None) -> Array:
    rows, corners = np.array(shells, int), np.reshape(pressures, (-1, 4))
    triangle = draft.shell_nodes[rows, 2] == draft.shell_nodes[rows, 3]
    corners[triangle, 3] = corners[triangle, 2]
    return shell_load(draft, rows, corners, direction)
