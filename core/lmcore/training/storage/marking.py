"""Grades many saved runs, on every core."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from lmcore.basics.errors import InputError
from lmcore.reading.files import decode_word
from lmcore.reading.ordering import folded
from lmcore.training.procedure.reader import Procedure
from lmcore.training.results.debrief import Debrief, model_debrief, worth_comparing
from lmcore.training.run.unattended import fly_demonstration
from lmcore.training.storage.handed_in import Graded, grade_run
from lmcore.training.storage.run_file import load_run

_RUNS_WORTH_A_PROCESS = 4
_MOST_PROCESSES = 61  # Windows can wait for no more


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def grade_files(
    files: Sequence[str], against: dict[str, Procedure], compare: bool
) -> Iterator[tuple[str, Graded | str]]:
    """Each file as it is done, with its result or what is wrong with it. `compare` flies the demonstrator."""
    left = dict.fromkeys(files)
    processes = min(core_count(), len(files) // _RUNS_WORTH_A_PROCESS, _MOST_PROCESSES)
    if processes > 1:
        unparsed = {name: replace(lesson) for name, lesson in against.items()}  # only texts can be sent
        with suppress(BrokenExecutor, OSError, NotImplementedError):  # what is left is then done here
            pool = ProcessPoolExecutor(processes, initializer=_leave_interrupts_to_the_parent)
            try:
                for done in as_completed([pool.submit(_grade, file, unparsed, compare) for file in left]):
                    del left[done.result()[0]]
                    yield done.result()
            finally:
                pool.shutdown(cancel_futures=True)
    for file in left:
        yield _grade(file, against, compare)


def _leave_interrupts_to_the_parent() -> None:
    """And do not outlive it, if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


@lru_cache(maxsize=64)
def _model(procedure: Procedure, seed: int) -> Debrief | None:
    try:
        return model_debrief(fly_demonstration(procedure, seed))
    except InputError:  # the student's own flight is still worth reporting
        return None


def _grade(file: str, against: dict[str, Procedure], compare: bool) -> tuple[str, Graded | str]:
    try:
        run = load_run(Path(file))
        graded, session = grade_run(decode_word(file), run, against.get(folded(run.procedure.name)))
        model = _model(session.procedure, session.seed) if compare and worth_comparing(session) else None
    except InputError as error:
        return file, str(error) if str(error).startswith(str(Path(file))) else f"{file}: {error}"
    except Exception as error:  # one strange file must not cost a class its results
        return file, f"{file}: cannot be flown again ({error!r}); please report this, with the file"
    return file, replace(graded, report=replace(graded.report, model=model))
