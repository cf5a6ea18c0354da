"""Chooses, grades and exports a production set for the netlist of `make synth`; see docs/patterns.md.

Exits 1 if the coverage misses the goal or a check of the flow fails, 2 on bad usage and 3 if a tool is
missing.
"""

import argparse
import csv
import random
import shutil
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

import grader
import stuck_at
from choice import Search, choose, cycles_of, draw_stages
from equivalence import QUICK, Proof, Site, prove_all
from flow import (
    ROOT,
    TCON,
    FlowError,
    ask,
    at_least,
    common_options,
    conclude,
    save,
    save_csv,
    say,
    select_name,
    share,
    table,
)
from icarus import DUT, Bench
from stuck_at import Fault, Netlist

POWER_UPS = 64
FORMATS = ("stil", "atp", "avc", "memh")
CAUGHT, UNTESTABLE, LEFT = "caught", "untestable", "left"
HEADINGS = ["faults", CAUGHT, UNTESTABLE, LEFT, "fault coverage", "test coverage"]


@dataclass(frozen=True)
class Graded:
    fault: Fault
    verdict: str
    cycle: int | None


def grade(netlist: Netlist, faults: list[Fault], vectors: Path, options: argparse.Namespace) -> list[Graded]:
    circuit = options.out / "work/fresh.aig"
    stuck_at.write_circuit(netlist, faults, circuit)
    grades = grader.play(circuit, [vectors], POWER_UPS)
    say(f"looking for untestable faults among {len(grades.missed)}")
    sites = {name: [Site(circuit, name, disturbed)] for name, disturbed in grades.missed.items()}
    proofs = prove_all(sites, options.proof_seconds, options.jobs, QUICK)

    def graded(fault: Fault, name: str) -> Graded:
        if name in grades.caught:
            return Graded(fault, CAUGHT, grades.caught[name].cycle)
        return Graded(fault, UNTESTABLE if proofs[name] == Proof.EQUIVALENT else LEFT, None)

    return [graded(fault, select_name(number)) for number, fault in enumerate(faults)]


def export(vectors: Path, depth: int) -> int:
    """Returns the most vectors that a format takes."""
    command = [TCON, "export", vectors.name, "--depth", depth, "--json", "-o"]
    return max(
        int(ask(*command, f"{vectors.stem}.{suffix}", folder=vectors.parent)["vectors"]) for suffix in FORMATS
    )


def confirm(memh: Path, design: list[Path], results: list[Graded], count: int, work: Path) -> str:
    """Icarus must fail with each of a few faults, as the grader said.

    A force takes a whole net, so these are faults of output pins. Early ones spare time.
    """
    caught = [
        (each.cycle, each.fault) for each in results if each.cycle and each.fault.pin in stuck_at.OUTPUT_PINS
    ]
    early = sorted(caught, key=lambda each: each[0])[: len(caught) // 3 + 1]
    chosen = random.Random(0).sample(early, min(count, len(early)))
    statements = [
        f"if (fault == {number}) force {DUT}.\\{fault.cell} .{fault.pin} = {fault.level};"
        for number, (_, fault) in enumerate(chosen)
    ]
    bench = Bench(memh, design, statements, work / "faulty.vvp")
    on_time = sum(bench.confirm(number, cycle, str(fault)) for number, (cycle, fault) in enumerate(chosen))
    return f"It fails with each of {len(chosen)} caught faults, {on_time} of them in the very cycle.\n"


def coverage_row(title: str, results: list[Graded]) -> list[object]:
    counts = Counter(each.verdict for each in results)
    coverages = share(counts[CAUGHT], len(results)), share(counts[CAUGHT], len(results) - counts[UNTESTABLE])
    return [title, len(results), counts[CAUGHT], counts[UNTESTABLE], counts[LEFT], *coverages]


def list_faults(results: list[Graded], synthesis: Path, folder: Path) -> str:
    """Writes each fault's verdict, and returns a table by block."""
    with (synthesis / "cells.csv").open() as file:
        blocks = {cell["instance"]: cell["block"] for cell in csv.DictReader(file)}
    rows = []
    by_block: dict[str, list[Graded]] = defaultdict(list)
    for each in results:
        fault, block = each.fault, blocks[each.fault.cell]
        by_block[block].append(each)
        rows.append([block, fault.cell, fault.pin, fault.level, each.verdict, each.cycle])
    save_csv(folder / "faults.csv", ["block", "cell", "pin", "stuck_at", "verdict", "cycle"], rows)
    worst_first = sorted(by_block, key=lambda block: -sum(each.verdict == LEFT for each in by_block[block]))
    return table(["block", *HEADINGS], (coverage_row(block, by_block[block]) for block in worst_first))


def write_set(search: Search, faults: list[Fault], vectors: Path, options: argparse.Namespace) -> str:
    stages = draw_stages(options.candidates, options.long_candidates, options.seed, search.parameters)
    bursts = choose(search, faults, stages, options.depth)
    grader.join(bursts, search.work / "chosen.json", vectors, search.parameters)
    return (
        f"{len(bursts):,} patterns of {sum(map(len, stages)):,}, chosen for {len(faults):,} faults: "
        f"{cycles_of(bursts):,} cycles in {export(vectors, options.depth):,} vectors; seed {options.seed}.\n"
    )


def produce(options: argparse.Namespace) -> None:
    work, staged = options.out / "work", options.out / "work/set"
    shutil.rmtree(staged, ignore_errors=True)
    staged.mkdir(parents=True)
    design = [options.synthesis / "tcon.v", stuck_at.CELL_MODELS]
    netlist = stuck_at.read_netlist(design[0])
    parameters = [word for word in (options.synthesis / "arguments").read_text().split() if "=" in word]
    universe = stuck_at.all_faults(netlist)
    if options.faults + options.fresh_faults > len(universe):
        raise FlowError(f"the netlist has only {len(universe)} faults")
    faults = random.Random(options.seed).sample(universe, options.fresh_faults + options.faults)
    fresh, chosen_for = faults[: options.fresh_faults], faults[options.fresh_faults :]

    vectors, memh = staged / "production.tvec", staged / "production.memh"
    summary = write_set(Search(netlist, parameters, work, options.jobs), chosen_for, vectors, options)
    say(f"{summary}grading them, while Icarus plays them on the netlist")
    with Bench(memh, design, [], work / "sound.vvp").passing() as verdict:
        results = grade(netlist, fresh, vectors, options)
        summary += f"{' '.join(['tcon', *parameters])} has {len(universe):,} stuck-at faults.\n\n"
        summary += table(["sample", *HEADINGS], [coverage_row("fresh", results)])
        print(summary, flush=True)
        failures = confirm(memh, design, results, options.confirm, work)
        proof = f"Icarus, on the netlist: {verdict()}.\n{failures}"

    save(staged / "report.md", f"{summary}\n{proof}\n{list_faults(results, options.synthesis, staged)}")
    for path in staged.iterdir():
        path.replace(options.out / path.name)
    print(f"{proof}Report: {options.out / 'report.md'}")
    counts = Counter(each.verdict for each in results)
    if 100 * counts[CAUGHT] < options.goal * (counts[CAUGHT] + counts[LEFT]):
        raise FlowError(f"test coverage is below the goal of {options.goal:g}%")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--synthesis", type=Path, default=ROOT / "build/synth", help="folder of `make synth`")
    parser.add_argument("--candidates", type=at_least(1), default=6000, help="patterns to choose among")
    parser.add_argument("--long-candidates", type=at_least(0), default=384, help="longer ones, after those")
    parser.add_argument("--faults", type=at_least(1), default=100_000, help="to choose the patterns for")
    parser.add_argument("--fresh-faults", type=at_least(1), default=4000, help="that only grade them")
    parser.add_argument("--depth", type=at_least(1), default=600_000, help="the most vectors")
    common_options(parser, goal=95, proof_seconds=1, out=ROOT / "build/patterns")
    options = parser.parse_args()
    for name in ("tcon.v", "cells.csv", "arguments"):
        if not (options.synthesis / name).is_file():
            parser.error(f"{options.synthesis} holds no {name}: run `make synth`")
    return conclude("patterns", lambda: produce(options))


if __name__ == "__main__":
    sys.exit(main())
