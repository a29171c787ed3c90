"""The files that each command may write, so that a clash with one of the user's is found before the work starts."""

from collections.abc import Iterable
from dataclasses import dataclass
from glob import escape
from pathlib import Path

HULL = "{hull}"
REPORT = "report.html"


@dataclass(frozen=True)
class Outputs:
    """Glob patterns within a results folder, in which `HULL` stands for the name of each hull.

    `written` are the files that a command may write, besides summary.json. `outdated` are the earlier results that
    the command removes even if it does not write them again, because they would be taken for its own.
    """

    written: tuple[str, ...]
    outdated: tuple[str, ...] = ()

    def at_risk(self, folder: Path, hulls: Iterable[str]) -> list[str]:
        """What is in `folder` now under a name that the command may write."""
        return _matching(folder, self.written, [escape(hull) for hull in hulls])

    def superseded(self, folder: Path) -> list[str]:
        """What is in `folder` now under an outdated name, for any hull."""
        return _matching(folder, self.outdated, ["*"])

    def subfolders(self, hulls: Iterable[str]) -> set[str]:
        """The folders that the command may write in."""
        parents = {pattern.partition("/")[0] for pattern in self.written if "/" in pattern}
        return (parents - {HULL}) | (set(hulls) if HULL in parents else set())


def _matching(folder: Path, patterns: Iterable[str], hulls: list[str]) -> list[str]:
    names = set()
    for pattern in patterns:
        for hull in hulls if HULL in pattern else [""]:
            for path in folder.glob(pattern.replace(HULL, hull)):
                # A pattern for a whole tree also matches the folders in that tree.
                if not ("**" in pattern and path.is_dir()):
                    names.add(path.relative_to(folder).as_posix())
    return sorted(names)


def _of_hull(names: str) -> tuple[str, ...]:
    return tuple(f"{HULL}/{name}" for name in names.split())


_MOTION_TABLES = _of_hull(
    "raos.csv slamming.csv wetness.csv wet_deck.csv resistance.csv stability.csv heave_and_pitch.csv "
    "tank_records.csv point_motions.csv operability.csv operability_seas.csv limiting_hs.csv uptime.csv"
)
_MODEL = _of_hull("model.vtu members.csv")
_MOTION_REPORT = (
    REPORT,
    "body_plans.png",
    "raos.png",
    "slamming.png",
    "wetness.png",
    "wet_deck.png",
    "performance.png",
    "operability.png",
    "uptime.png",
    "tank_record_[0-9]*.png",
)
_ASSESSMENT = (
    "sn_curves.png",
    "service.png",
    "waves.png",
    *_of_hull("hot_spots.csv lifetime_hot_spots.csv class_checks.csv girder_loads.csv stress_raos.csv service.csv"),
    *_of_hull("stress_ranges.csv hot_spot_*kn_*deg*.vtu view.npz slam.gif"),
    *_of_hull("structure.png pressure.png stress.png life.png lifetime.png hot_spot_[0-9].png"),
)
_ANALYSIS = _MOTION_TABLES + _MODEL + _MOTION_REPORT + _ASSESSMENT
_SWEEP = (REPORT, "sweep.csv", "trends.png", "trade_off.png")
_REINFORCE = (REPORT, "changes.csv", "added_steel.png", "study.toml", "inputs/**/*", "results/**/*")

RUN = Outputs(_ANALYSIS, outdated=_ANALYSIS)
SEAKEEPING_RUN = Outputs(_MOTION_TABLES + _MOTION_REPORT, outdated=_ANALYSIS)
MOTIONS = Outputs(_MOTION_TABLES, outdated=_ANALYSIS)
MESH = Outputs(_MODEL, outdated=_ANALYSIS)
CONVERGE = Outputs(("convergence.csv", "convergence.png"))
SOLVE = Outputs(("model.vtu", "members.csv"))
PREVIEW = Outputs(_of_hull("lines.csv lines.png"))
SWEEP = Outputs(_SWEEP, outdated=_SWEEP)
REINFORCE = Outputs(_REINFORCE, outdated=_REINFORCE)


def decks(suffix: str) -> Outputs:
    """The outputs of `export`."""
    return Outputs((HULL + suffix,))
