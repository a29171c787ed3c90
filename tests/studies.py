"""Studies taken through the stages without files or pictures."""

from hulls import hard_chine_offsets, write_study

import forefoot
from forefoot.study.analysis import Analysis
from forefoot.study.reading import read_study
from forefoot.study.settings import Settings

# Motions take longer than a coarse mesh does, and most tests leave them as they are.
_MOTIONS = {}
READ = (".csv", ".json", ".vtu")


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


def opened(study, hull="mine"):
    """With its motions found."""
    content = read_study(study)
    analysis = Analysis(Settings(study, content, hull), motions=True, structure=True)
    tables = content.ship, content.operation, content.sea, content.slamming, content.motions
    files = sorted((path.name, path.read_bytes()) for path in study.parent.glob("*.*") if path.suffix in READ)
    key = repr(
        (
            hull,
            *tables,
            content.pressure,
            content.conditions,
            content.legs,
            content.fatigue.method,
            content.structure.frame_spacing_m,
            files,
        )
    )
    analysis.motions = _MOTIONS[key] = _MOTIONS.get(key) or analysis.find_motions()
    return analysis


def analysed(study, hull="mine"):
    analysis = opened(study, hull)
    analysis.find_strength(analysis.find_stress())
    return analysis
