#!/usr/bin/env python3
"""Starts `inksolid serve` on loopback, sends it a bounded load, and checks the answers and the memory.

Usage: tools/load-test.py [PROGRAM] [--clients 32] [--requests 1000] [--seconds 300]. Run it from the project's root.
"""
import argparse
import collections
import http.client
import resource
import signal
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

UPLOAD_MEGABYTES = 2
BAD_EVERY, PHOTO_EVERY = 10, 20
PHASES = 5
# From the first phase to the last, in megabytes: for the server, and for each worker.
SERVER_GROWTH, WORKER_GROWTH = 4, 24


class Request(NamedTuple):
    query: str
    body: bytes
    status: int
    origin: str = ""


def plan(count: int) -> list[Request]:
    photo, model = Path("images/bracket.jpg").read_bytes(), Path("tests/saved/plate.json").read_bytes()
    sheet = (b"<svg xmlns='http://www.w3.org/2000/svg'><path fill='none' stroke='black' "
             b"d='M10 10h60v30h-60zM10 70h60v20h-60zM100 70h30v20h-30z'/></svg>")
    good = [Request("format=step", model, 200), Request("format=step", sheet, 200), Request("format=json", sheet, 200)]
    bad = [Request("format=step", b"no drawing", 400), Request("format=step", model[:999], 400),
           Request("format=doc", photo, 400), Request("format=step", bytes((UPLOAD_MEGABYTES << 20) + 1), 413),
           Request("format=step", sheet.split(b"M10 70")[0] + b"'/></svg>", 422),
           Request("format=step", sheet, 403, "http://other.test")]
    return [bad[i // BAD_EVERY % len(bad)] if i % BAD_EVERY == 0
            else Request("format=step", photo, 200) if i % PHOTO_EVERY == 1
            else good[i % len(good)] for i in range(count)]


def send(port: int, request: Request, deadline: float) -> tuple[int, float]:
    """The status, which is 0 if no whole answer came, and the seconds that it took."""
    start = time.monotonic()
    if start >= deadline:
        return 0, 0
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=deadline - start)
    try:
        headers = {"Origin": request.origin} if request.origin else {}
        connection.request("POST", "/api/convert?" + request.query, request.body, headers)
        response = connection.getresponse()
        return response.status if response.read() else 0, time.monotonic() - start
    except (OSError, http.client.HTTPException):
        return 0, time.monotonic() - start
    finally:
        connection.close()


def resident_megabytes(process: int) -> float:
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return sum(int(line.split()[1]) for line in lines if line.startswith("VmRSS:")) / 1024


def memory_of(server: int) -> tuple[float, float]:
    """The server's, and the largest worker's."""
    workers = Path(f"/proc/{server}/task/{server}/children").read_text().split()
    return resident_megabytes(server), max((resident_megabytes(int(worker)) for worker in workers), default=0)


def load(server: int, port: int, given: argparse.Namespace) -> bool:
    requests, start = plan(given.requests), time.monotonic()
    answers: list[tuple[int, float]] = []
    memory = []
    with ThreadPoolExecutor(given.clients) as clients:
        for phase in range(1, PHASES + 1):
            share = requests[len(answers):len(requests) * phase // PHASES]
            answers += clients.map(lambda request: send(port, request, start + given.seconds), share)
            memory.append(memory_of(server))
            print(f"after {len(answers)}: server {memory[-1][0]:.1f} MB, largest worker {memory[-1][1]:.1f} MB")
    wrong = sum(status != request.status for (status, _), request in zip(answers, requests))
    seconds = [taken for _, taken in answers]
    print(f"statuses: {dict(sorted(collections.Counter(status for status, _ in answers).items()))}; wrong: {wrong}")
    print(f"{time.monotonic() - start:.1f} s; median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s")
    return not wrong and memory[-1][0] - memory[0][0] < SERVER_GROWTH and memory[-1][1] - memory[0][1] < WORKER_GROWTH


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", default="build/inksolid")
    for name, usual in ("--clients", 32), ("--requests", 1000), ("--seconds", 300):
        parser.add_argument(name, type=int, default=usual)
    given = parser.parse_args()
    command = [given.program, "serve", "--port", "0", "--max-upload", str(UPLOAD_MEGABYTES)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        try:
            passed = load(server.pid, int(server.stdout.readline().rsplit(":", 1)[1].strip("/\n")), given)
        finally:
            server.send_signal(signal.SIGINT)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(f"processor time of the server and its workers: {used.ru_utime + used.ru_stime:.1f} s")
    passed = passed and server.returncode == 0
    print("passed" if passed else "FAILED")
    return not passed


if __name__ == "__main__":
    sys.exit(main())
