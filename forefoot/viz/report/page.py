"""report.html: one file, with its pictures and its 3D model inside it."""

import base64
import io
import re
from functools import cache
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from PIL import Image
from plotly.offline import get_plotlyjs

from forefoot.assessment.worst_case import LONGEST_MEANINGFUL_LIFE
from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.rules.allowable import DEMANDS
from forefoot.viz.charts.line_charts import MODEL_NAMES
from forefoot.viz.formatting import (
    HYDROSTATICS_LABELS,
    has_waves,
    hourly_rate,
    import_sentences,
    life_label,
    life_range,
    limit_label,
    percent,
    probability_label,
    setting_label,
    shown_cases,
    shows_lifetime,
    warnings_by_severity,
    wave_share,
    worst_case_in,
    years,
)
from forefoot.viz.model.view_data import TOP_SPOTS
from forefoot.viz.topics.registry import topics_of
from forefoot.viz.verdict import life_ratio_sentences
from forefoot.wording import figure

JPEG_QUALITY = 88
HULL_HEADING = re.compile(r'^\[hulls\.([\w-]+|"[^"]+")\]')


def write_report(folder: Path, summary: Record, model: Record | None) -> None:
    """Write the report of a run. `model` is the data of the 3D view. With None, the report is of seakeeping alone."""
    hulls = summary["hulls"]
    inputs: dict[str, dict[str, Record]] = {}
    for name, hull in hulls.items():
        for setting in hull["inputs"]:
            # One row serves the same key of every hull.
            key = HULL_HEADING.sub("[hulls.NAME]", setting["key"]) if len(hulls) > 1 else setting["key"]
            inputs.setdefault(key, {})[name] = setting
    common = {
        "hulls": hulls,
        "first": next(iter(hulls.values())),
        "worst": worst_case_in(hulls),
        "shown": shown_cases(hulls),
        "topics": topics_of(hulls),
        "hydrostatics": HYDROSTATICS_LABELS,
        "model_names": MODEL_NAMES,
        "inputs": dict(sorted(inputs.items())),
    }
    if model is None:
        write_page(folder, "seakeeping.html", summary, common)
    else:
        write_page(folder, "report.html", summary, common | _structure_values(summary, model))


def write_page(folder: Path, template: str, summary: Record, values: Record) -> None:
    """Write report.html from `template`, which sees the `summary` and the `values`. Pictures come from `folder`."""

    @cache
    def image(name: str) -> str:
        """A picture as a data URL. Empty if the picture could not be drawn."""
        path = folder / f"{name}.png"
        return _embedded(path, is_chart=path.parent == folder) if path.exists() else ""

    environment = Environment(loader=PackageLoader("forefoot.viz"), autoescape=True, undefined=StrictUndefined)
    environment.filters |= {
        "figure": figure,
        "years": years,
        "life": life_label,
        "life_range": life_range,
        "probability": probability_label,
        "percent": percent,
        "hourly_rate": hourly_rate,
        "wave_share": wave_share,
        "case": case_label,
        "limit": limit_label,
        "setting": setting_label,
        "import_sentences": import_sentences,
    }
    page = environment.get_template(template).render(
        values,
        summary=summary,
        warnings=warnings_by_severity(summary),
        image=image,
        longest_shown=LONGEST_MEANINGFUL_LIFE,
    )
    # The name of a file may not be Unicode.
    (folder / "report.html").write_text(page, encoding="utf-8", errors="replace")


def _structure_values(summary: Record, model: Record) -> dict[str, object]:
    """The template values that only a report with a structure needs."""
    hulls = summary["hulls"].values()
    return {
        "has_waves": any(map(has_waves, hulls)),
        "has_lifetime": any(map(shows_lifetime, hulls)),
        "model": model,
        "plotly": get_plotlyjs(),
        "reasons": life_ratio_sentences(summary),
        "demands": DEMANDS,
        "top_spots": TOP_SPOTS,
        "meanings": {limit["stress"]: limit["meaning"] for hull in hulls for limit in hull["class_checks"]["limits"]},
    }


def _embedded(path: Path, is_chart: bool) -> str:
    """A PNG file as a data URL. A shaded 3D picture is converted to JPEG, which is much smaller."""
    data = io.BytesIO(path.read_bytes())
    if not is_chart:
        picture = Image.open(data)
        data = io.BytesIO()
        picture.save(data, "JPEG", quality=JPEG_QUALITY, subsampling=0)
    return f"data:image/{'png' if is_chart else 'jpeg'};base64,{base64.b64encode(data.getvalue()).decode()}"
