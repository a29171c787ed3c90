"""Opens a study for a command: checks the file and the results folder, and reads each hull's input."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from forefoot.commands.study_source import StudySource
from forefoot.runtime.parallel import stay_in_this_thread
from forefoot.runtime.stages import Stages
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.hull_input import HullInput
from forefoot.study.inputs.named_plugins import check_plugin_names
from forefoot.study.inputs.settings import Settings
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.folder.outputs import Outputs

Input = TypeVar("Input", bound=HullInput)


@dataclass(frozen=True)
class OpenStudy(Generic[Input]):
    """A study whose input is checked, except the names of members, which need a mesh."""

    title: str
    hulls: dict[str, Input]
    destination: Destination


def open_study(
    source: StudySource,
    folder: Path,
    outputs: Outputs,
    read_hull: Callable[[Settings, Stages], Input],
    stages: Stages,
    watch: Stopwatch,
) -> OpenStudy[Input]:
    """Check a study and read its hulls. `outputs` are the files that the command may write in the `folder`."""
    path = source.path
    with watch.stage("input", f"Reading {path.name}"):
        study = source.checked()
        destination = Destination(folder, outputs, study.hulls, source.input_files)
        hulls = {name: read_hull(Settings(path, study, name), stages) for name in study.hulls}
        for name in study.hulls:
            check_plugin_names(Settings(path, study, name))
    keep_plugins_in_one_thread(hulls.values())
    return OpenStudy(study.title or source.default_title, hulls, destination)


def keep_plugins_in_one_thread(hulls: Iterable[HullInput]) -> None:
    """Use no further threads if a hull uses a plugin, which need not be safe in threads."""
    if any(hull.has_plugin_code for hull in hulls):
        stay_in_this_thread()
