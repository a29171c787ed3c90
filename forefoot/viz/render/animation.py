"""The animation of one slam: the pressure front on the shell, and the stress and deflection that it causes."""

from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image

from forefoot.loads.service.case_names import case_label
from forefoot.viz.formatting import step_label
from forefoot.viz.model.view_data import PRESSURE, STRESS, HullView, ResultsView
from forefoot.viz.render.camera import FROM_BELOW
from forefoot.viz.render.canvas import Canvas
from forefoot.viz.render.scales import scale_of

ANIMATION_SIZE = (960, 760)
ANIMATION_FONT_SIZE = 17
FRAME_MS = 300


def draw_slam(canvas: Canvas, results: ResultsView, hull: HullView) -> list[Image.Image]:
    """A frame for each step of the extreme slam in the worst case."""
    panels = canvas.arrange(
        ANIMATION_SIZE, (0, 0.6, 1, 1), (0, 0.1, 1, 0.5), (0, 0.5, 1, 0.6), (0, 0, 1, 0.1), smooth=False
    )
    case = results.worst_case
    shell, used = hull.mesh.where(hull.mesh.wetted).compact()
    # Half a model is drawn to starboard, where its outside faces the camera.
    mirror = np.array([1, -1 if shell.is_half and shell.points[:, 1].sum() > 0 else 1, 1], np.float32)
    shell = replace(shell, points=shell.points * mirror)
    scales = {quantity: scale_of(results, quantity, case) for quantity in (PRESSURE, STRESS)}
    drawn = {}
    for (quantity, scale), panel, bar in zip(scales.items(), panels, panels[2:], strict=False):
        drawn[quantity] = panel.draw_mesh(shell, hull.values(quantity, case)[used], scale)
        panel.fit(shell.points, FROM_BELOW)
        bar.colour_bar(scale, ANIMATION_FONT_SIZE)
    heading = f"Hull {hull.name}, {case_label(results.cases[case])}, from below"
    caption = panels[0].caption(heading, ANIMATION_FONT_SIZE)
    panels[1].caption(f"Deflection magnified {results.magnification:g} times", ANIMATION_FONT_SIZE)
    frames = []
    for step in range(hull.steps):
        for quantity, polygons in drawn.items():
            polygons.point_data["shares"][:] = scales[quantity].shares(hull.values(quantity, case, step)[used])
        drawn[STRESS].points[:] = shell.points + results.magnification * mirror * hull.displacement(step)[used]
        caption.SetInput(f"{heading}: {step_label(step, hull.steps)}")
        frames.append(canvas.picture())
    return frames


def save_animation(frames: list[Image.Image], path: Path) -> None:
    """Save the frames as a GIF. All frames share one palette, so that the colour bars do not flicker."""
    sample = frames[len(frames) // 2].resize((ANIMATION_SIZE[0] // 3, ANIMATION_SIZE[1] // 3), Image.Resampling.NEAREST)
    palette = sample.quantize(255, Image.Quantize.MAXCOVERAGE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(path, save_all=True, append_images=rest, duration=FRAME_MS, loop=0, optimize=False)
