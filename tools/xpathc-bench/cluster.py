"""Prints how many rows a query has in a collection, and the milliseconds that Dask takes."""
import sys
import time

import distributed

import xpathc.dask


def main(workers: str, runs: str, folder: str, query: str) -> None:
    times = []
    with distributed.Client(n_workers=int(workers), threads_per_worker=1, host="127.0.0.1",
                            dashboard_address="127.0.0.1:0", silence_logs=50):
        for _ in range(int(runs)):
            start = time.perf_counter()
            rows = xpathc.dask.query(query, folder).to_bag().count().compute()
            times.append(time.perf_counter() - start)
    print(rows, 1000 * min(times))


if __name__ == "__main__":
    main(*sys.argv[1:])
