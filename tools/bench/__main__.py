"""Prints the program's time over Potrace's, each stage's share, and how time and memory grow with the job."""

from __future__ import annotations

import argparse
import shutil
import sys
from collections import defaultdict
from pathlib import Path
from statistics import median

from . import drawings
from .timing import Cost, cost_of, least_cost

TRACER = 'djpeg -grayscale "$0" | mkbitmap -f 20 -s 1 -t 0.4 | potrace -b dxf'
SCANS, PHOTOS, SHEETS = 12, 8, 5
PHOTO_SIDE = 4000  # pixels
A4, A3, A0 = 3.87, 17.4, 248  # megapixels, at 200, 300 and 400 dpi
SOLID = 0, 3  # exit codes


class Bench:
    def __init__(self, program: Path, folder: Path) -> None:
        self.program, self.folder = program, folder

    def command(self, drawing: Path) -> list[str | Path]:
        return [self.program, drawing, "-o", self.folder / "out.step"]

    def convert(self, drawing: Path) -> Cost:
        return least_cost(self.command(drawing))

    def pictures(self) -> dict[str, list[Path]]:
        return {"A4 scans": drawings.simulated(self.folder, "solid-hand", SCANS),
                "12-megapixel photos": drawings.simulated(self.folder, "photo", PHOTOS, PHOTO_SIDE)}

    def tracer(self) -> None:
        print("Picture to STEP, against djpeg | mkbitmap | potrace: medians, and the highest peak")
        for name, group in self.pictures().items():
            pairs = [(self.convert(one), least_cost(["bash", "-o", "pipefail", "-c", TRACER, one])) for one in group]
            if any(theirs.code for _, theirs in pairs):
                sys.exit("the comparison needs djpeg, mkbitmap and potrace")
            pairs = [pair for pair in pairs if pair[0].code in SOLID]
            print(f"  {name:20} {median(ours.seconds / theirs.seconds for ours, theirs in pairs):.2f} of its time"
                  f" ({median(ours.seconds for ours, _ in pairs):.3f} s against"
                  f" {median(theirs.seconds for _, theirs in pairs):.3f} s),"
                  f" {max(ours.megabytes for ours, _ in pairs):.0f} MB; {len(pairs)} of {len(group)} gave a solid")

    def stage_seconds(self, picture: Path) -> dict[str, float]:
        shutil.rmtree(debug := self.folder / "stages", ignore_errors=True)
        cost_of([*self.command(picture), "--debug", debug])
        seconds: dict[str, float] = defaultdict(float)
        for _, stage, milliseconds, _ in map(str.split, (debug / "times.txt").read_text().splitlines()):
            seconds[stage] += float(milliseconds) / 1000
        seconds["loading and writing"] = max(self.convert(picture).seconds - sum(seconds.values()), 0)
        return seconds

    def stages(self) -> None:
        print("Each stage's share of the time, averaged over the pictures")
        for name, group in self.pictures().items():
            shares: dict[str, float] = defaultdict(float)
            for seconds in map(self.stage_seconds, group):
                for stage, own in seconds.items():
                    shares[stage] += own / sum(seconds.values()) / len(group)
            print(f"  {name:20}", ", ".join(f"{stage} {share:.0%}" for stage, share in shares.items()))

    def batch(self, picture: Path, count: int) -> Cost:
        shutil.rmtree(out := self.folder / "batch", ignore_errors=True)
        return cost_of([self.program, "batch", drawings.copies(self.folder, picture, count), "-o", out])

    def growth(self) -> None:
        print("Ten times the job")
        scan = drawings.simulated(self.folder, "solid-hand", 1)[0]
        larger = drawings.enlarged(scan, 10 * A4)
        plates = [drawings.plate(self.folder, rows) for rows in (1, 10)]
        for name, small, large in [("4 to 39 megapixels", self.convert(scan), self.convert(larger)),
                                   ("10 to 100 holes", self.convert(plates[0]), self.convert(plates[1])),
                                   ("20 to 200 files", self.batch(scan, 20), self.batch(scan, 200))]:
            print(f"  {name:20} {large.seconds / small.seconds:.1f} times the time ({large.seconds:.2f} s),"
                  f" {large.megabytes / small.megabytes:.1f} times the memory ({large.megabytes:.0f} MB)"
                  + ("" if small.code in SOLID and large.code in SOLID else "; no solid"))

    def sheets(self) -> None:
        print("Blueprint scans: the median time, and the highest peak")
        group = drawings.simulated(self.folder, "blueprint", SHEETS)
        for name, megapixels, some in ("A3 at 300 dpi", A3, group), ("A0 at 400 dpi", A0, group[:1]):
            costs = [self.convert(drawings.enlarged(sheet, megapixels)) for sheet in some]
            traces = [least_cost([self.program, "trace", drawings.enlarged(sheet, megapixels), "-o",
                                  self.folder / "out.dxf"]) for sheet in some]
            for job, own in ("to STEP", costs), ("traced", traces):
                print(f"  {name + ', ' + job:24} {median(cost.seconds for cost in own):.2f} s,"
                      f" {max(cost.megabytes for cost in own):.0f} MB;"
                      f" {sum(cost.code in SOLID for cost in own)} of {len(own)} succeeded")


PARTS = {"tracer": Bench.tracer, "stages": Bench.stages, "growth": Bench.growth, "sheets": Bench.sheets}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m tools.bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--program", type=Path, default=Path("build/inksolid"))
    parser.add_argument("--folder", type=Path, default=Path("build/bench"), help="keeps the drawings")
    given = parser.parse_args()
    for name in set(given.parts) - set(PARTS):
        parser.error(f"there is no part {name}; choose from {', '.join(PARTS)}")
    for name in given.parts or PARTS:
        PARTS[name](Bench(given.program, given.folder))


if __name__ == "__main__":
    main()
