"""Times one peer on the files in the current folder, and prints its version and results as JSON."""

import json
import sys
import time
from importlib.metadata import version

import numpy as np


def best_of(runs, work):
    """The least time in milliseconds, and a number by which to check the answer."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        answer = work()
        times.append(1000 * (time.perf_counter() - start))
    return {"ms": min(times), "answer": float(answer)}


def scipy(a, b, _sizes):
    from scipy import signal

    return {"xcorr": best_of(5, lambda: signal.correlate(a, b, method="fft").max() / len(a))}


def dtaidistance(a, b, sizes):
    from dtaidistance import dtw

    def fastest(rows, window):
        def distance(pruning):
            return dtw.distance_fast(
                a[:rows], b[:rows], window=window, inner_dist="euclidean", use_pruning=pruning
            )

        timings = [best_of(2, lambda: distance(pruning)) for pruning in (False, True)]
        # Its pruning can lose the path to rounding, and a wrong answer does not count.
        right = [timing for timing in timings if np.isclose(timing["answer"], timings[0]["answer"])]
        return min(right, key=lambda timing: timing["ms"])

    # Its window counts the diagonal too.
    return {"dtw": fastest(sizes["dtwRows"], None), "banded": fastest(len(a), sizes["band"] + 1)}


def stumpy(a, _b, sizes):
    import stumpy

    window = sizes["window"]
    # Neighbours share no point.
    stumpy.config.STUMPY_EXCL_ZONE_DENOM = window / (window - 1.5)

    def profile(rows):
        return stumpy.stump(a[:rows], window)[:, 0].astype(float).sum()

    profile(10 * window)  # The first call compiles.
    return {"profile": best_of(2, lambda: profile(sizes["profileRows"]))}


def duckdb(_a, _b, _sizes):
    import duckdb

    def read():
        with duckdb.connect() as database:
            database.execute("create table walks as select * from read_csv('walks.csv')")
            return database.execute("select count(*) from walks").fetchone()[0]

    return {"read": best_of(5, read)}


name, sizes = sys.argv[1], json.loads(sys.argv[2])
peer = {peer.__name__: peer for peer in (scipy, dtaidistance, stumpy, duckdb)}[name]
timings = peer(np.fromfile("a.f64"), np.fromfile("b.f64"), sizes)
print(json.dumps({"version": version(name), "timings": timings}))
