"""Draws the 3D pictures of a run's worst case and of its life over all cases, with one colour scale for all hulls.

Run as a module, with the results folder and the summary's `hulls` as a JSON pair on standard input.
"""

import json
import sys
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from PIL import Image

from forefoot.assessment.worst_case import ALL_CASES
from forefoot.records import Record
from forefoot.viz.model.view_data import LIFE, PRESSURE, STRESS, TOP_SPOTS, ResultsView, read_views
from forefoot.viz.render.animation import draw_slam, save_animation
from forefoot.viz.render.canvas import Canvas
from forefoot.viz.render.close_ups import draw_close_up
from forefoot.viz.render.overviews import draw_quantity, draw_structure
from forefoot.viz.render.scales import range_scale, scale_of

MOST_PANELS = 5
PNG_COMPRESSION = 3
PICTURE_DPI = 200
OVERVIEWS = {"pressure": PRESSURE, "stress": STRESS, "life": LIFE}


def draw_all(canvas: Canvas, folder: Path, hulls: Mapping[str, Record]) -> None:
    """Draw and save all 3D pictures of a results folder. A second thread saves one while the next is drawn."""
    with ThreadPoolExecutor(1) as writer:
        saved = [writer.submit(save) for save in _draw_pictures(canvas, folder, read_views(folder, hulls))]
    for future in saved:
        future.result()


def _draw_pictures(canvas: Canvas, folder: Path, results: ResultsView) -> Iterator[Callable[[], None]]:
    """Draw each picture, and yield a function that saves it.

    Pictures of one size are drawn together, because resizing the window is slow.
    """

    def png(picture: Image.Image, hull: str, name: str) -> Callable[[], None]:
        return partial(
            picture.save, folder / hull / f"{name}.png", compress_level=PNG_COMPRESSION, dpi=(PICTURE_DPI, PICTURE_DPI)
        )

    case = results.worst_case
    ranges = range_scale(results)
    scales = {quantity: scale_of(results, quantity, case) for quantity in OVERVIEWS.values()}
    for hull in results.hulls:
        yield partial(save_animation, draw_slam(canvas, results, hull), folder / hull.name / "slam.gif")
    for hull in results.hulls:
        for name, quantity in OVERVIEWS.items():
            yield png(draw_quantity(canvas, hull, quantity, case, scales[quantity]), hull.name, name)
    if results.has_lifetime:
        lifetime = scale_of(results, LIFE, ALL_CASES)
        for hull in results.hulls:
            yield png(draw_quantity(canvas, hull, LIFE, ALL_CASES, lifetime), hull.name, "lifetime")
    for hull in results.hulls:
        for rank in range(1, len(hull.spots(case)[:TOP_SPOTS]) + 1):
            yield png(draw_close_up(canvas, hull, case, rank, scales[LIFE], ranges), hull.name, f"hot_spot_{rank}")
    for hull in results.hulls:
        yield png(draw_structure(canvas, hull), hull.name, "structure")


if __name__ == "__main__":
    window = Canvas(MOST_PANELS, off_screen=True)
    window.picture()  # starts OpenGL while the study is still running
    results_folder, records = json.load(sys.stdin)
    draw_all(window, Path(results_folder), records)
    window.plotter.close()
