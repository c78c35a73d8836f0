"""A real scheduler and two worker processes, on loopback."""
import subprocess
import sys
import time

import distributed
import pytest

import xpathc.dask

ROWS = "for $p in //p[y > 1995] return ($p/@id, string($p/t))"
PATIENCE = 120


@pytest.fixture
def cluster(tmp_path):
    """A client, and the workers' processes by name."""
    def start(program, *arguments):
        return subprocess.Popen(
            [sys.executable, "-m", f"distributed.cli.{program}", "--host", "127.0.0.1",
             "--dashboard-address", "127.0.0.1:0", "--no-dashboard",
             "--scheduler-file", tmp_path / "scheduler.json", *arguments], cwd=tmp_path)

    scheduler = start("dask_scheduler", "--port", "0")
    workers = {name: start("dask_worker", "--name", name, "--nthreads", "1", "--no-nanny")
               for name in ("first", "second")}
    try:
        wait_until(lambda: (tmp_path / "scheduler.json").exists())
        with distributed.Client(scheduler_file=str(tmp_path / "scheduler.json")) as client:
            client.wait_for_workers(2, timeout=PATIENCE)
            yield client, workers
    finally:
        for process in (*workers.values(), scheduler):
            process.kill()
            process.wait()


def wait_until(find):
    deadline = time.monotonic() + PATIENCE
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def test_rows_survive_the_death_of_a_worker(cluster, collection, command_rows, tmp_path):
    client, workers = cluster
    expected = command_rows("-H", ROWS, collection)
    bag = xpathc.dask.query(ROWS, collection, with_file=True, partition_size="30kB").to_bag()
    assert bag.compute() == expected

    def compilations():
        from xpathc._query import cache
        return cache.compilations

    assert list(client.run(compilations).values()) == [1, 1]

    # Each worker finishes two partitions, and then waits inside its third.
    def pause_at_third(rows):
        worker = distributed.get_worker()
        worker.seen = getattr(worker, "seen", 0) + 1
        if worker.seen == 3:
            (tmp_path / f"{worker.name}.paused").touch()
            while not (tmp_path / "go").exists():
                time.sleep(0.05)
        return rows

    running = client.compute(bag.map_partitions(pause_at_third))
    paused = wait_until(lambda: next(tmp_path.glob("*.paused"), None))
    workers[paused.stem].kill()
    workers[paused.stem].wait()
    assert not running.done()
    (tmp_path / "go").touch()

    assert running.result(timeout=PATIENCE) == expected
    assert len(client.nthreads()) == 1
