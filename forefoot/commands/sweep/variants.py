"""The variants of a sweep: every combination of some values, or a Latin hypercube."""

import json
import math
import re
import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations, product
from typing import Any

import numpy as np
from scipy.stats import qmc

from forefoot import limits
from forefoot.commands.sweep.keys import Key, key_named
from forefoot.errors import InputError

Values = str | Sequence[Any]

NUMBER = r"\s*([-+]?[\d.]+(?:[eE][-+]?\d+)?)\s*"
RANGE = re.compile(rf"{NUMBER}:{NUMBER}(?::\s*(\d+)\s*)?")
DIGITS = 6


@dataclass(frozen=True)
class Axis:
    """One varied key: its listed `levels`, or else the `span` from which a Latin hypercube draws its values."""

    key: Key
    levels: tuple[Any, ...] = ()
    span: tuple[float, float] | None = None

    def at(self, share: float) -> Any:
        """The value at this `share` of the axis, from 0 up to but not including 1."""
        if self.span is None:
            return self.levels[int(share * len(self.levels))]
        low, high = self.span
        if self.key.is_whole:
            return math.floor(low + share * (high + 1 - low))
        return _rounded(low + share * (high - low))


def read_axes(vary: Mapping[str, Values], content: Mapping[str, Any]) -> list[Axis]:
    """The axes that the --vary options give, checked against the study's `content`."""
    if not vary:
        raise InputError("A sweep needs something to vary, such as --vary sea.hs_m=2,3,4.")
    axes = [_read_axis(key_named(name, content), values) for name, values in vary.items()]
    for one, other in combinations((axis.key for axis in axes), 2):
        if {*one.paths} & {*other.paths}:
            raise InputError(f"--vary {one.name} and --vary {other.name} set the same key.")
    for axis in axes:
        if len(axis.key.hidden_in(content)) == len(content["hulls"]):
            raise InputError(f"--vary {axis.key.name}: every hull has its own value, so this would change nothing.")
    return axes


def variants_of(axes: Sequence[Axis], samples: int | None, seed: int) -> list[dict[str, Any]]:
    """Each variant's value for every key. With no `samples` this is a grid, in which the last key changes fastest."""
    names = [axis.key.name for axis in axes]
    if samples is None:
        ranges = [axis.key.name for axis in axes if axis.span]
        if ranges:
            raise InputError(f"--vary {ranges[0]}: a range needs a count, as in 0:1:5, or --samples for a hypercube.")
        limits.VARIANTS.check(math.prod(len(axis.levels) for axis in axes), "--vary")
        return [dict(zip(names, values, strict=True)) for values in product(*(axis.levels for axis in axes))]
    if samples < 1 or seed < 0:
        raise InputError(f"--samples {samples} should be 1 or more, and --seed {seed} not negative.")
    limits.VARIANTS.check(samples, "--samples")
    shares = qmc.LatinHypercube(len(axes), seed=seed).random(samples).tolist()
    return [{axis.key.name: axis.at(share) for axis, share in zip(axes, row, strict=True)} for row in shares]


def _read_axis(key: Key, values: Values) -> Axis:
    where = f"--vary {key.name}={values}"
    if isinstance(values, str) and (match := RANGE.fullmatch(values)):
        return _read_range(key, where, *match.groups())
    levels = _parse_list(values) if isinstance(values, str) else np.array(values, object).tolist()
    if not isinstance(levels, list) or not levels or "" in levels:
        raise InputError(f"{where}: a value is missing. Write them as in 2,3,4 or 0:1:5.")
    try:
        levels = json.loads(json.dumps(levels, allow_nan=False, default=np.generic.item))
    except (TypeError, ValueError):
        raise InputError(f"{where}: values should be finite numbers, words, or lists of them.") from None
    if any(value in levels[:number] for number, value in enumerate(levels)):
        raise InputError(f"{where}: a value is given twice.")
    return Axis(key, tuple(levels))


def _read_range(key: Key, where: str, start: str, stop: str, count: str | None) -> Axis:
    low = _parse_value(start)
    high = _parse_value(stop)
    if isinstance(low, str) or isinstance(high, str) or not -math.inf < low < high < math.inf:
        raise InputError(f"{where}: a range goes from a lower number to a higher one.")
    if count is None:
        return Axis(key, span=(low, high))
    limits.VARIANTS.check(int(count), where)
    levels = [_rounded(level) for level in np.linspace(low, high, int(count)).tolist()]
    if len(levels) < 2 or (key.is_whole and not all(level.is_integer() for level in levels)):
        raise InputError(f"{where}: this should give two or more {'whole ' * key.is_whole}numbers.")
    return Axis(key, tuple(map(int, levels) if key.is_whole else levels))


def _parse_list(text: str) -> list[Any]:
    """Values between commas, written as in TOML, except that words need no quotes."""
    whole = _parse_value(f"[{text}]")
    if isinstance(whole, list):
        return whole
    return [_parse_value(level.strip()) for level in text.split(",")]


def _parse_value(text: str) -> Any:
    with suppress(tomllib.TOMLDecodeError):
        return tomllib.loads(f"value = {text}")["value"]
    with suppress(ValueError):
        return float(text)
    return text


def _rounded(value: float) -> float:
    return float(f"{value:.{DIGITS}g}")
