"""Studies taken through the stages without files or pictures."""

from dataclasses import replace

from support.hulls.offsets import hard_chine_offsets, write_study

import forefoot
from forefoot.loads.motions import find_motions
from forefoot.runtime.cache import MemoryCache
from forefoot.runtime.stages import Stages
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.hull_input import read_full_input, read_motion_input
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.settings import Settings
from forefoot.study.modelling import build_structure
from forefoot.study.pipeline import analyse_motions, assess_hull, solve_hull
from forefoot.study.results.hull import summarise_hull
from forefoot.study.schema.validation import read_study

# Lines and motions take longer than a coarse mesh does, and most tests leave them as they are.
SHARED_STAGES = Stages(MemoryCache().configure(None, 0.5e9))


def demo_study(folder, changes=None, size=0.15, speeds="[16]"):
    study = forefoot.new(folder, "demo")
    text = study.read_text().replace("size_m = 0.12", f"size_m = {size}").replace("[8, 12, 16]", speeds)
    for old, new in (changes or {}).items():
        assert old in text
        text = text.replace(old, new, 1)
    study.write_text(text)
    return study


def workboat_study(folder, extra="", speeds=(14,)):
    return write_study(folder, hard_chine_offsets(), 30, 1.6, speeds, 1.2, 6.0, extra=extra)


def settings_of(study, hull="mine"):
    return Settings(study, read_study(study), hull)


def opened(study, hull="mine", stages=None):
    return read_full_input(settings_of(study, hull), stages or SHARED_STAGES)


def sailed(study, hull="mine", stages=None):
    """With motions and topics alone."""
    stages = stages or SHARED_STAGES
    given = read_motion_input(settings_of(study, hull), stages)
    return analyse_motions({hull: given}, stages, Stopwatch(lambda _: None))[hull]


def modelled(study, hull="mine", stages=None):
    """With the structure and the motions."""
    given = opened(study, hull, stages)
    motions = find_motions(given.service, given.slamming, stages or SHARED_STAGES)
    return HullResult(given, structure=build_structure(given, stages or Stages()), motions=motions)


def solved(study, hull="mine", stages=None):
    """The working mesh under its loads."""
    result = modelled(study, hull, stages)
    return solve_hull(result.given, result.structure, result.motions, stages or Stages())


def analysed(study, hull="mine", stages=None):
    """With the whole assessment, and no topics."""
    result = modelled(study, hull, stages)
    loaded = solve_hull(result.given, result.structure, result.motions, stages or Stages())
    return replace(result, assessment=assess_hull(result.given, loaded))


def messages(warnings):
    return [warning.message for warning in warnings]


def hull_summary(result):
    """`summarise_hull` as a dict."""
    return summarise_hull(result).dump()
