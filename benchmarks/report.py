"""Timing, and the Markdown in which the benchmarks report."""

import os
import platform
import re
import statistics
import tempfile
import time
from importlib import metadata
from pathlib import Path

REPEATS = 7


def seconds(job):
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def median_seconds(*jobs, repeats=REPEATS):
    """The median time of each job. They take turns, so that a change of load falls on all."""
    rounds = [[seconds(job) for job in jobs] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def duration(time_in_seconds):
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if time_in_seconds >= size:
            return f"{figure(time_in_seconds / size)} {unit}"
    return f"{figure(time_in_seconds * 1e9)} ns"


def figure(x):
    """Two significant digits or more, and no exponent."""
    return f"{x:.0f}" if x >= 9.95 else f"{x:.1f}" if x >= 0.995 else f"{x:.2g}"


def share(flags):
    """A percentage that reads 0 or 100 only when it is."""
    percent = 100 * flags.mean()
    if percent in (0, 100):
        return f"{percent:.0f}%"
    return f"{min(max(percent, 0.01), 99.99):.2f}%"


def table(title, method, header, rows):
    """Prints each row as soon as it is measured."""
    print(f"\n### {title}\n\n{method}\n")
    print("| " + " | ".join(header) + " |\n|---|" + "---:|" * (len(header) - 1))
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def save(picture, name, quick):
    """Among the manual's figures; a quick run leaves those alone."""
    directory = tempfile.mkdtemp() if quick else Path(__file__).parents[1] / "docs" / "figures"
    picture.savefig(Path(directory) / name, dpi=130)
    print(f"\nDrew {Path(directory) / name}")


def processor():
    info = Path("/proc/cpuinfo")
    found = info.exists() and re.search(r"model name\s*: (.*)", info.read_text())
    return found[1] if found else platform.processor()


def cores():
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()


def machine():
    packages = "pyhyp", "numpy", "scipy", "cfsem", "mpmath", "python-flint"
    return (
        f"{processor()} ({platform.machine()}), "
        f"{cores()} cores, {platform.system()}, Python {platform.python_version()}; "
        + ", ".join(f"{name} {metadata.version(name)}" for name in packages)
    )
