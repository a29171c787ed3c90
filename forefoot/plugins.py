"""Finds plugins through entry points. Built-ins register in pyproject.toml like anyone else's."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.metadata import EntryPoint, distributions
from typing import Any, Literal

from forefoot.conversions import how_to_convert
from forefoot.errors import ForefootError, InputError, suggestion

Kind = Literal["slam_models", "spectra", "sn_curves", "rule_sets", "hull_readers", "solvers"]

OWN = "forefoot"
# What each kind's protocol asks for.
MEMBERS: dict[Kind, tuple[str, ...]] = {
    "slam_models": ("per_velocity_squared", "slam"),
    "spectra": ("__call__",),
    "sn_curves": ("source", "curves", "weld_curve", "base_curve"),
    "rule_sets": ("__call__",),
    "hull_readers": ("__call__",),
    "solvers": ("__call__",),
}


@dataclass(frozen=True)
class Plugin:
    """An installed plugin. `fault` says why it cannot be used."""

    kind: str
    name: str
    package: str
    version: str
    fault: str | None = None


def installed() -> list[Plugin]:
    """Tries every plugin. A package whose entry points cannot be read is listed without a kind."""
    entries, listed = _entries()
    for kind in MEMBERS:
        for entry in sorted(_of_kind(entries, kind), key=lambda entry: (not _is_own(entry), entry.name)):
            try:
                chosen = _chosen(entries, kind, entry.name)
                _load(kind, entry)
                fault = None if chosen == entry else f"Replaced by {chosen.value}."
            except ForefootError as error:
                is_optional = _is_own(entry) and isinstance(error.__cause__, ModuleNotFoundError)
                fault = f"Its library is not installed: {error.__cause__}." if is_optional else str(error)
            listed.append(_plugin(kind, entry, fault))
    known = {f"{OWN}.{kind}" for kind in MEMBERS}
    for entry in entries:
        if entry.group not in known:
            kind_name = entry.group.removeprefix(f"{OWN}.")
            listed.append(_plugin(kind_name, entry, f"No plugin is of this kind. {suggestion(kind_name, MEMBERS)}"))
    return listed


def load(kind: Kind, name: str, *, built_in: bool = False) -> Any:
    """The object registered as `name`; it follows the protocol of its kind (docs/how-to/plugins.md)."""
    entries = [entry for entry in _entries()[0] if _is_own(entry) or not built_in]
    return _load(kind, _chosen(entries, kind, name))


@contextmanager
def blamed() -> Iterator[None]:
    """Names the plugin, if one's code is where an unforeseen error came from."""
    try:
        yield
    except ForefootError:
        raise
    except (Exception, SystemExit) as error:
        others = [entry for entry in _entries()[0] if not _is_own(entry)]
        for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
            module = str(frame.f_globals.get("__name__"))
            suspects = [entry for entry in others if module == _module(entry)] or [
                entry for entry in others if module.partition(".")[0] == _module(entry).partition(".")[0]
            ]
            if suspects and module != "__main__":
                names = " or ".join(dict.fromkeys(f'"{entry.name}"' for entry in suspects))
                place = f"{frame.f_code.co_filename}, line {line}"
                raise ForefootError(f"Plugin {names} failed at {place}: {error!r}") from error
        raise


def _entries() -> tuple[list[EntryPoint], list[Plugin]]:
    """Package by package, because one malformed file would otherwise hide them all."""
    entries, unreadable = dict[tuple[str, str, str], EntryPoint](), list[Plugin]()
    for package in distributions():
        try:
            if f"[{OWN}." in (package.read_text("entry_points.txt") or ""):
                for entry in package.entry_points:
                    if entry.group.startswith(f"{OWN}."):
                        entries.setdefault((entry.group, entry.name, entry.value), entry)
        except (TypeError, ValueError, OSError) as error:
            unreadable.append(Plugin("", "", package.name, package.version, f"Its entry points are malformed: {error}"))
    return list(entries.values()), unreadable


def _of_kind(entries: list[EntryPoint], kind: Kind) -> list[EntryPoint]:
    return [entry for entry in entries if entry.group == f"{OWN}.{kind}"]


def _chosen(entries: list[EntryPoint], kind: Kind, name: str) -> EntryPoint:
    found = [entry for entry in _of_kind(entries, kind) if _is_named(entry, kind, name)]
    if not found:
        names = sorted({entry.name for entry in _of_kind(entries, kind)})
        advice = how_to_convert(name, names) if kind == "hull_readers" else suggestion(name, names)
        raise InputError(f'"{name}" is not among the installed {kind.replace("_", " ")}. {advice}')
    # A reader cannot choose another name, and must not stop working when Forefoot learns its extension.
    if kind == "hull_readers":
        found = [entry for entry in found if not _is_own(entry)] or found
    if len(found) > 1:
        raise ForefootError(f'Two plugins are named "{name}": {found[0].value} and {found[1].value}. Uninstall one.')
    return found[0]


def _is_named(entry: EntryPoint, kind: Kind, name: str) -> bool:
    """A hull reader's name is an extension, which is the same in any letter case."""
    if kind == "hull_readers":
        return entry.name.lower() == name.lower()
    return entry.name == name


def _load(kind: Kind, entry: EntryPoint) -> Any:
    try:
        plugin = entry.load()
        lacking = [member for member in MEMBERS[kind] if not hasattr(plugin, member)]
    except (Exception, SystemExit) as error:
        raise ForefootError(f'Plugin "{entry.name}" ({entry.value}) failed to load: {error}') from error
    if lacking:
        cause = "cannot be called" if lacking == ["__call__"] else f"lacks {', '.join(lacking)}"
        raise ForefootError(f'Plugin "{entry.name}" ({entry.value}) {cause}.')
    return plugin


def _module(entry: EntryPoint) -> str:
    return entry.value.partition(":")[0].strip()


def _is_own(entry: EntryPoint) -> bool:
    return _module(entry).partition(".")[0] == OWN


def _plugin(kind: str, entry: EntryPoint, fault: str | None) -> Plugin:
    return Plugin(kind, entry.name, *((entry.dist.name, entry.dist.version) if entry.dist else ("", "")), fault)
