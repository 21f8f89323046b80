"""`lm-trainer plot`: saved runs on one plot, with no display."""

import argparse
import math
from pathlib import Path

from lmcore.basics.errors import InputError, suggestion
from lmcore.reading.files import decode_word
from lmcore.telemetry.columns import AXES, CONTROL_AXES
from lmcore.training.storage.replay import Replay
from lmcore.training.storage.run_file import is_run_file, load_run
from lmtrainer.cli.shell import Subparsers, complain, named_files, refuse_to_overwrite
from lmtrainer.panels.plots.paper import format_of, save_picture
from lmtrainer.panels.plots.phase_pictures import phase_panel
from lmtrainer.panels.plots.picture import Picture, Range, Shown, run_ink
from lmtrainer.panels.plots.profile_pictures import ASCENT_PROGRAM, profile_panels
from lmtrainer.panels.plots.strip_pictures import CHARTS, strip_panel

_PHASE_PLANE, _PROFILE = "phase-plane", "profile"
_STRIPS = {"strip-charts" if name == "all" else name: charts for name, charts in CHARTS.items()}
_NAMES = (_PHASE_PLANE, *_STRIPS, _PROFILE)
_MOST_RUNS = 40
_EXAMPLES = """\
examples:
  lm-trainer plot narrow.lmrun wide.lmrun --what phase-plane --axis p --out deadbands.pdf
  lm-trainer plot sound.lmrun stuck.lmrun --what propellant --from 60 --out cost.png
"""


def add_commands(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "plot",
        help="draw saved runs on one plot, as PNG, SVG or PDF",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("runs", nargs="+", metavar="RUN", help="a saved run, or a folder of them")
    parser.add_argument(
        "--what", type=str.lower, default=_PHASE_PLANE, metavar="NAME", help=f"one of: {', '.join(_NAMES)}"
    )
    parser.add_argument(
        "--out", required=True, type=Path, metavar="FILE", help="ending in .png, .svg or .pdf"
    )
    parser.add_argument(
        "--axis",
        type=str.lower,
        help="p, u or v for one phase plane alone; else yaw, pitch (the default) or roll",
    )
    parser.add_argument("--from", dest="start_s", type=float, default=0.0, metavar="SECONDS")
    parser.add_argument("--to", dest="end_s", type=float, default=math.inf, metavar="SECONDS")
    parser.set_defaults(run=_plot)


def _check(arguments: argparse.Namespace) -> None:
    """Before any flying."""
    what, axis = arguments.what, arguments.axis
    if what not in _NAMES:
        raise InputError(f"--what: there is no plot '{what[:40]}'; use one of: {', '.join(_NAMES)}")
    axes = CONTROL_AXES if what == _PHASE_PLANE else AXES
    if axis is not None and axis not in axes:
        raise InputError(f"--axis: {what} has no axis '{axis[:40]}'; {suggestion(axis, axes)}")
    if not 0 <= arguments.start_s <= arguments.end_s - 0.1:
        raise InputError("--from should be 0 or more, and --to at least 0.1 s later")
    format_of(arguments.out)


def _shown(files: list[str], times: Range) -> tuple[Shown, ...]:
    """Each is named by its file: by the whole path, if two share a name."""
    stems, runs, shown = [Path(file).stem for file in files], [load_run(Path(file)) for file in files], []
    for number, (file, stem, run) in enumerate(zip(files, stems, runs, strict=True)):
        # The switching curves are those in use at the end, so the flight stops there.
        replay = Replay(run.cut(round(times[1] * 100)) if times[1] * 100 < run.elapsed_cs else run)
        recording = replay.recording(decode_word(stem if stems.count(stem) == 1 else file))
        if replay.session.replay_notice:
            complain(f"warning: {file}: {replay.session.replay_notice}")
        shown.append(Shown(recording, recording.samples.between(*times), run_ink(number)))
    return tuple(shown)


def _profile(runs: tuple[Shown, ...], start_s: float) -> Picture:
    paths = [[point for point in run.recording.path if point.time_s >= start_s] for run in runs]
    if not (flown := [path for path in paths if path]):
        raise InputError(
            "--what profile: no run has a descent or an ascent (P63 to P71, or P12) in that time"
        )
    return Picture(profile_panels(paths, flown[0][-1].program == ASCENT_PROGRAM), runs, across=2)


def _plot(arguments: argparse.Namespace) -> int:
    _check(arguments)
    files = named_files(arguments.runs, is_run_file, "saved runs")
    if len(files) > _MOST_RUNS:
        raise InputError(f"{len(files)} runs are more than one plot can show; give at most {_MOST_RUNS}")
    refuse_to_overwrite(arguments.out, files)
    start_s, axis = arguments.start_s, arguments.axis
    runs = _shown(files, (start_s, arguments.end_s))
    end_s = max(run.recording.samples.end_s for run in runs)
    if start_s > end_s:
        raise InputError(f"--from: the longest run ends at {end_s:g} s; give an earlier time")
    if arguments.what == _PHASE_PLANE:
        panels = [phase_panel(runs, name) for name in ((axis,) if axis else CONTROL_AXES)]
        picture = Picture(tuple(panels), runs, across=len(panels))
    elif arguments.what == _PROFILE:
        picture = _profile(runs, start_s)
    else:
        times = start_s, max(end_s, start_s + 1)
        panels = [strip_panel(runs, name, axis or "pitch", times) for name in _STRIPS[arguments.what]]
        picture = Picture(tuple(panels), runs, against_time=True)
    save_picture(picture, arguments.out)
    return 0
