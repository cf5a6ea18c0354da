"""Measures how many Yosys mutants of the RTL the tests of `tcon regress` catch; see docs/mutation.md.

Exits 1 if the score misses the goal or a check of the flow fails, 2 on bad usage and 3 if a tool is missing.
"""

import argparse
import os
import shutil
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import grader
import mutants
from blif import write_aiger
from equivalence import THOROUGH, Proof, Site, prove_all
from flow import (
    GRADE,
    ROOT,
    TCON,
    FlowError,
    ask,
    at_least,
    common_options,
    conclude,
    is_select,
    run,
    save,
    save_csv,
    say,
    share,
    table,
)
from icarus import DUT, Bench, export_memh

GLASSES = ["interleaved", "2-zones", "3-zones", "minimal"]
CAUGHT = "caught"
CONFIRMED_CYCLES = 2000  # Icarus is slow


@dataclass
class Findings:
    caught: dict[str, grader.Catch] = field(default_factory=dict)
    proofs: dict[str, Proof] = field(default_factory=dict)
    tests: int = 0
    cycles: int = 0

    def verdict(self, name: str) -> str:
        return CAUGHT if name in self.caught else self.proofs[name]


def write_tests(options: argparse.Namespace, folder: Path) -> dict[str, list[Path]]:
    """The regression's own tests on each glass, longest first so that the lanes end together."""
    listing = [TCON, "regress", "--list", "--json", "--tests"]
    listed = ask(*listing, options.tests)["tests"]
    extra = ask(*listing, options.corner_tests, "--filter=corner-*", "--filter=deep-*")["tests"]
    listed += [test for test in extra if test not in listed]
    names = {glass: [test["name"] for test in listed if test["glass"] == glass] for glass in options.glass}
    if empty := [glass for glass in names if not names[glass]]:
        raise FlowError(f"no test is on the glass '{empty[0]}': see `tcon regress --list`")
    filters = [f"--filter={name}" for each in names.values() for name in each]
    shutil.rmtree(folder, ignore_errors=True)
    run(
        TCON,
        "regress",
        "--tests",
        max(options.tests, options.corner_tests),
        *filters,
        "--jobs",
        options.jobs,
        "--vectors",
        folder,
    )
    return {
        glass: sorted((folder / f"{name}.tvec" for name in each), key=length_of, reverse=True)
        for glass, each in names.items()
    }


def length_of(vectors: Path) -> int:
    """The last record ends with the cycles, the frames and a checksum."""
    with vectors.open("rb") as file:
        file.seek(-20, os.SEEK_END)
        return int.from_bytes(file.read(8), "little")


def judge(
    batch: mutants.Batch, tests: dict[str, list[Path]], options: argparse.Namespace, work: Path
) -> Findings:
    found = Findings()
    sites: dict[str, list[Site]] = defaultdict(list)
    for glass, top in batch.tops.items():
        circuit = work / f"{glass}.aig"
        write_aiger(batch.models, top, circuit, tied_low=found.caught)
        grades = grader.play(circuit, tests[glass], power_ups=1)
        say(f"{glass}: {len(tests[glass])} tests catch {len(grades.caught)} and leave {len(grades.missed)}")
        found.caught |= grades.caught
        found.tests += len(tests[glass])
        found.cycles += grades.cycles
        for name, disturbed in grades.missed.items():
            sites[name].append(Site(circuit, name, disturbed))
    survivors = {name: each for name, each in sites.items() if name not in found.caught}
    say(f"proving {len(survivors)} survivors")
    found.proofs = prove_all(survivors, options.proof_seconds, options.jobs, THOROUGH)
    return found


def confirm(batch: mutants.Batch, glass: str, tests: list[Path], count: int, work: Path) -> list[bool]:
    """Replays the last catches of one short test on the mutated Verilog, which has not been made gates."""
    vectors = min(tests, key=lambda test: abs(length_of(test) - CONFIRMED_CYCLES))
    circuit = work / "confirmed.aig"
    write_aiger(batch.models, batch.tops[glass], circuit)
    cycles = {name: catch.cycle for name, catch in grader.play(circuit, [vectors], 1).caught.items()}
    if not cycles:
        raise FlowError(f"{vectors.stem} catches no mutant, so Icarus has none to replay: use --confirm 0")
    chosen = sorted(cycles, key=cycles.__getitem__)[-count:]
    numbers = {name: number for number, name in enumerate(batch.mutants)}
    ports = [word for words in batch.models[batch.tops[glass]] if words[0] == ".inputs" for word in words]
    statements = [
        f"if (fault == {numbers[name]}) force {DUT}.{name} = 1; else force {DUT}.{name} = 0;"
        for name in ports
        if is_select(name)
    ]
    (work / "top.v").write_text(f"`define TCON_DUT \\{batch.tops[glass]}\n")
    memh = export_memh(vectors, work / "test.memh", "all")
    bench = Bench(memh, [work / "top.v", batch.verilog], statements, work / "bench.vvp")
    bench.pass_until(cycles[chosen[-1]])
    return [bench.confirm(numbers[name], cycles[name], name) for name in chosen]


def score_row(title: str, verdicts: list[str]) -> list[object]:
    counts = Counter(verdicts)
    real = len(verdicts) - counts[Proof.EQUIVALENT]
    return [
        title,
        len(verdicts),
        counts[CAUGHT],
        counts[Proof.EQUIVALENT],
        real - counts[CAUGHT],
        share(counts[CAUGHT], real),
    ]


def write_report(
    batch: mutants.Batch, found: Findings, confirmed: list[bool], options: argparse.Namespace
) -> str:
    by_file: dict[str, list[str]] = {path.name: [] for path in sorted(options.rtl.glob("*.v"))}
    rows, survivors = [], []
    for name, mutant in sorted(batch.mutants.items(), key=lambda item: item[1].place):
        (file, line), verdict = mutant.place, found.verdict(name)
        by_file[file].append(verdict)
        catch = found.caught.get(name)
        where = [catch.vectors.stem, catch.cycle] if catch else ["", ""]
        rows.append([name, file, line, mutant.change, verdict, *where, mutant.command])
        if verdict not in (CAUGHT, Proof.EQUIVALENT):
            text = (options.rtl / file).read_text().splitlines()[line - 1].strip()
            survivors.append(
                [name, f"{file}:{line}", mutant.change, verdict, f"`{text}`".replace("|", "\\|")]
            )
    save_csv(
        options.out / "mutants.csv",
        ["mutant", "file", "line", "change", "verdict", "test", "cycle", "command"],
        rows,
    )

    headings = ["file", "mutants", "caught", "equivalent", "survivors", "score"]
    summary = (
        f"Seed {options.seed}; {found.tests} tests of {found.cycles:,} cycles on {', '.join(batch.tops)}.\n"
        f"Icarus confirms {len(confirmed)} catches, {sum(confirmed)} of them to the cycle.\n\n"
        + table(headings, [score_row("all", [found.verdict(name) for name in batch.mutants])])
        + ("\n" + table(["survivor", "place", "change", "proof", "source"], survivors) if survivors else "")
    )
    files = table(headings, (score_row(file, verdicts) for file, verdicts in by_file.items()))
    save(options.out / "report.md", f"{summary}\n{files}")
    return summary


def measure(options: argparse.Namespace) -> None:
    work = options.out / "work"
    work.mkdir(parents=True, exist_ok=True)
    tests = write_tests(options, options.out / "tests")
    say(f"building {options.mutants} mutants")
    glasses = {glass: ask(GRADE, "glass", paths[0]) for glass, paths in tests.items()}
    batch = mutants.build(options.rtl, glasses, options.mutants, options.seed, work)
    first = options.glass[0]
    confirmed = confirm(batch, first, tests[first], options.confirm, work) if options.confirm else []
    found = judge(batch, tests, options, work)
    print(write_report(batch, found, confirmed, options))
    print(f"Report: {options.out / 'report.md'}")
    real = len(batch.mutants) - list(found.proofs.values()).count(Proof.EQUIVALENT)
    if 100 * len(found.caught) < options.goal * real:
        raise FlowError(f"{share(len(found.caught), real)} is below the goal of {options.goal:g}%")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mutants", type=at_least(1), default=1000)
    parser.add_argument("--glass", action="append", help=f"repeatable (default: {', '.join(GLASSES)})")
    parser.add_argument("--tests", type=at_least(0), default=600, help="as for `tcon regress`")
    parser.add_argument(
        "--corner-tests",
        type=at_least(1),
        default=8000,
        metavar="N",
        help="add the corner and deep tests of `tcon regress --tests N`",
    )
    parser.add_argument("--rtl", type=Path, default=ROOT / "rtl", help="another copy of rtl/")
    common_options(parser, goal=99, proof_seconds=3, out=ROOT / "build/mutate")
    options = parser.parse_args()
    options.glass = options.glass or GLASSES
    if not (options.rtl / "tcon_system.v").is_file():
        parser.error(f"{options.rtl} holds no tcon_system.v")
    return conclude("mutate", lambda: measure(options))


if __name__ == "__main__":
    sys.exit(main())
