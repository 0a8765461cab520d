#!/usr/bin/env python3
"""Measures `inksolid batch`. Run it from the project's root, on a quiet machine.

    tools/bench-batch.py speed [FOLDER]    two workers against one, on the folder or on 40 copies of a sample
    tools/bench-batch.py memory [COUNT]    resident memory over 10,000 tiny files, or COUNT
"""
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PROGRAM = "build/inksolid"
SAMPLE, COPIES, ROUNDS = "images/bracket.jpg", 40, 3
FILES, FILES_TO_A_FOLDER, SAMPLES = 10000, 100, 10
FILES_TO_A_SOLID = 4  # the others are cut off, which keeps the run to a few minutes
PLATE = '<svg xmlns="http://www.w3.org/2000/svg"><rect width="{}" height="30" fill="none" stroke="black"/></svg>'


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed_run(drawings: Path, out: Path, workers: int) -> tuple[float, float]:
    """Returns the seconds by the clock, and those of the CPU, the workers' included."""
    shutil.rmtree(out, ignore_errors=True)
    started, cpu = time.monotonic(), cpu_seconds()
    subprocess.run([PROGRAM, "batch", drawings, "-o", out, "-j", str(workers)], stdout=subprocess.DEVNULL)
    if not (out / "index.html").exists():
        sys.exit("the batch did not finish")
    return time.monotonic() - started, cpu_seconds() - cpu


def speed(scratch: Path, folder: str) -> None:
    drawings = Path(folder) if folder else scratch / "in"
    if not folder:
        drawings.mkdir()
        for index in range(COPIES):
            shutil.copy(SAMPLE, drawings / f"{index}.jpg")
    ratios = []
    for _ in range(ROUNDS):
        (one, one_cpu), (two, two_cpu) = (timed_run(drawings, scratch / "out", workers) for workers in (1, 2))
        ratios.append(one / two)
        print(f"one worker {one:.2f} s (CPU {one_cpu:.2f} s), two {two:.2f} s (CPU {two_cpu:.2f} s): "
              f"{one / two:.2f} times as fast, for {two_cpu / one_cpu:.2f} times the CPU", flush=True)
    print(f"median: {sorted(ratios)[ROUNDS // 2]:.2f} times as fast")


def megabytes(process: int, field: str = "VmRSS") -> float:
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next((int(line.split()[1]) / 1024 for line in lines if line.startswith(field)), 0)


def workers_of(process: int) -> list[int]:
    return [int(word) for word in subprocess.run(["pgrep", "-P", str(process)], capture_output=True).stdout.split()]


def memory(scratch: Path, count: int) -> None:
    for index in range(count):
        path = scratch / "in" / str(index // FILES_TO_A_FOLDER) / f"{index}.svg"
        path.parent.mkdir(parents=True, exist_ok=True)
        plate = PLATE.format(40 + index % 50)
        path.write_text(plate[:len(plate) // 2] if index % FILES_TO_A_SOLID else plate)
    command = [PROGRAM, "batch", f"{scratch}/in", "-o", f"{scratch}/out", "--thickness", "3"]
    step = max(1, count // SAMPLES)
    totals, seen = [], set()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as batch:
        for done, line in enumerate(batch.stdout or [], 1):
            if not line.startswith("["):
                print(line, end="")
            elif done % step == step // 2:
                workers = workers_of(batch.pid)
                seen.update(workers)
                own, theirs = megabytes(batch.pid), sum(megabytes(worker, "VmHWM") for worker in workers)
                totals.append(own + theirs)
                print(f"after {done:6}: parent {own:.1f} MB, the workers' peaks {theirs:.1f} MB", flush=True)
    print(f"last over first: {totals[-1] / totals[0]:.3f}, with {len(seen)} workers seen")
    started = time.monotonic()
    subprocess.run(command, stdout=subprocess.DEVNULL)
    print(f"a second run, with nothing to do, took {time.monotonic() - started:.1f} s")


def main() -> None:
    mode, argument = [*sys.argv[1:], "", ""][:2]
    with tempfile.TemporaryDirectory() as scratch:
        if mode == "speed":
            speed(Path(scratch), argument)
        elif mode == "memory":
            memory(Path(scratch), int(argument or FILES))
        else:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
