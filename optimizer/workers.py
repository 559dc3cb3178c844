"""Run independent tasks here, in local processes or on a Dask cluster, with the same results."""

import logging
from collections import deque
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from optimizer import __version__
from problems.errors import InputError, shown, warn_user
from problems.size_limits import WORKERS

Task = TypeVar("Task")
Result = TypeVar("Result")

WAIT_S = 10  # for a scheduler to answer, and three times as long for it to have a worker
RESTARTS = 2


@dataclass(frozen=True)
class Workers:
    """Where tasks run: in `count` local processes, or on the cluster of a `scheduler`."""

    count: int = 1
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if not (isinstance(self.count, int) and 1 <= self.count <= WORKERS):
            raise InputError(f"workers is {shown(self.count)}. Give a number from 1 to {WORKERS}.")
        if self.scheduler is not None and self.count > 1:
            raise InputError("A scheduler brings its own workers. Give it or workers, not both.")

    def each(
        self, work: Callable[[Task], Result], tasks: Sequence[Task]
    ) -> Generator[Result, None, None]:
        """`work` of each task, in order. A task whose worker dies is run again."""
        if self.scheduler is not None:
            return _on_cluster(work, tasks, self.scheduler)
        if min(self.count, len(tasks)) > 1:
            return _in_processes(work, tasks, min(self.count, len(tasks)))
        return (work(task) for task in tasks)


def _in_processes(
    work: Callable[[Task], Result], tasks: Sequence[Task], count: int
) -> Generator[Result, None, None]:
    from concurrent.futures.process import BrokenProcessPool

    from joblib import Parallel, delayed

    done = 0
    for restarts_left in range(RESTARTS, -1, -1):
        try:
            pool = Parallel(count, return_as="generator", batch_size=1, max_nbytes=None)
            for result in pool(delayed(work)(task) for task in tasks[done:]):
                done += 1
                yield result
            return
        except BrokenProcessPool:
            if restarts_left:
                warn_user("A worker process died. Its work is done again.")
    raise InputError("Worker processes keep dying, most likely for lack of memory. Use fewer.")


def _on_cluster(
    work: Callable[[Task], Result], tasks: Sequence[Task], address: str
) -> Generator[Result, None, None]:
    with _connect(address) as client:
        from concurrent.futures import CancelledError

        from distributed import KilledWorker

        try:
            _wait_for_a_worker(client, address)
            _check_versions(client, address)
            # Only so many are under way, so that finished results do not pile up on the workers.
            ahead = max(4 * sum(client.nthreads().values()), 8)
            futures = (client.submit(work, task, pure=False) for task in tasks)
            under_way = deque(islice(futures, ahead))
            while under_way:
                try:
                    result = under_way[0].result(timeout=WAIT_S)
                except TimeoutError:
                    _wait_for_a_worker(client, address)
                    continue
                under_way.popleft()
                under_way.extend(islice(futures, 1))
                yield result
        except KilledWorker:
            raise InputError(
                f"{address}: its workers keep dying, most likely for lack of memory. Give each "
                "2 GB a thread."
            ) from None
        except (CancelledError, OSError):
            raise InputError(f"{address}: the scheduler was lost. Start it again.") from None


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            'A scheduler needs Dask: pip install "wakefront[cluster]". Local workers do without.'
        ) from None
    if not address.strip():  # Dask would start a cluster of its own, or take one from its settings
        raise InputError("The scheduler's address is empty. Give one like tcp://127.0.0.1:8786.")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        return Client(address, timeout=WAIT_S, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError):
        raise InputError(
            f"{address}: no Dask scheduler answers there. Give the address that `dask scheduler` "
            "prints, such as tcp://127.0.0.1:8786."
        ) from None


def _wait_for_a_worker(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=3 * WAIT_S)
    except TimeoutError:
        raise InputError(
            f"{address}: the scheduler has no workers. Start one with `dask worker {address}`."
        ) from None


def _check_versions(client: Any, address: str) -> None:
    def version() -> str:  # nested, so that it is sent whole to a worker that lacks the package
        try:
            from optimizer import __version__ as theirs
        except ImportError:
            return "no Wakefront"
        return f"Wakefront {theirs}"

    others = set(client.run(version, on_error="ignore").values()) - {f"Wakefront {__version__}"}
    if others:
        raise InputError(
            f"{address}: a worker has {min(others)}. Install Wakefront {__version__} on every one."
        )
