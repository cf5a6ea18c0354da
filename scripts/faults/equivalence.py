"""Proves with ABC that no inputs can bring a fault to an output, however long they run."""

import re
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, lru_cache, partial
from pathlib import Path

from aiger import read_graph
from flow import run
from miter import Design, Tainted, Twins, held_flops

WHOLE_DESIGN = sys.maxsize
SHALLOW_SEARCH = "bmc3 -a -x -F 10 -T 1"  # names every output that fails early; it crashes without -x


class Proof(StrEnum):
    EQUIVALENT = "equivalent"
    DIFFERS = "differs"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Site:
    """A fault in one circuit, with the flip-flops that simulation saw it disturb."""

    circuit: Path
    select: str
    disturbed: list[int]


@dataclass(frozen=True)
class Attempt:
    kind: type[Twins]
    depth: int
    widenings: int  # how often it may split the flip-flops that turn out to differ
    patience: int = 1  # times the time limit
    prover: str = "pdr"


QUICK = (Attempt(Tainted, 1, 1), Attempt(Twins, 1, 1), Attempt(Tainted, 2, 5))
THOROUGH = (
    *QUICK,
    Attempt(Twins, 2, 0, prover="pdr -t"),
    Attempt(Twins, 4, 0, prover="pdr -t"),
    Attempt(Twins, WHOLE_DESIGN, 8, patience=10),
    Attempt(Twins, WHOLE_DESIGN, 8, patience=3, prover="pdr -t"),
)


@cache
def load(circuit: Path) -> Design:
    return Design(read_graph(circuit))


@lru_cache(maxsize=64)
def check(miter: bytes, script: str) -> dict[int, int] | None:
    """The outputs that fail, each with its cycle, or None after a proof that none can."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "miter.aig").write_bytes(miter)
        said = run("yosys-abc", "-s", "-c", f"read miter.aig; {script}", folder=Path(folder))
    failures = re.findall(r"Output +(\d+) .*?was asserted in frame +(\d+)", said)
    return None if "Property proved" in said else {int(output): int(cycle) for output, cycle in failures}


def try_once(design: Design, select: int, differing: set[int], attempt: Attempt, seconds: int) -> Proof:
    """Adds to `differing` the flip-flops that the power-up state disturbs, as no cut makes those up."""
    split, held = set(differing), held_flops(design, select)
    for _ in range(1 + attempt.widenings):
        miter = attempt.kind(design, select, split, attempt.depth, held).miter()
        if not miter.watched:
            return Proof.EQUIVALENT
        failures = check(miter.aiger, SHALLOW_SEARCH)
        if not failures:
            failures = check(miter.aiger, f"{attempt.prover} -T {attempt.patience * seconds}")
        if failures is None:
            return Proof.EQUIVALENT
        flops = {flop: cycle for output, cycle in failures.items() if (flop := miter.watched[output])}
        if len(flops) < len(failures):
            return Proof.DIFFERS if miter.is_exact else Proof.UNDECIDED
        if not flops:
            break
        split |= flops.keys()
        differing |= {flop for flop, cycle in flops.items() if cycle == 0}
    return Proof.UNDECIDED


def prove(site: Site, seconds: int, attempts: Sequence[Attempt]) -> Proof:
    sys.setrecursionlimit(20_000)
    design = load(site.circuit)
    select, differing = design.graph.inputs[site.select], {design.flops[index] for index in site.disturbed}
    proofs = (try_once(design, select, differing, attempt, seconds) for attempt in attempts)
    return next((proof for proof in proofs if proof != Proof.UNDECIDED), Proof.UNDECIDED)


def prove_each(sites: Sequence[Site], seconds: int, attempts: Sequence[Attempt]) -> Proof:
    proofs = (prove(site, seconds, attempts) for site in sites)
    return next((proof for proof in proofs if proof != Proof.EQUIVALENT), Proof.EQUIVALENT)


def prove_all(
    faults: dict[str, list[Site]], seconds: int, jobs: int, attempts: Sequence[Attempt]
) -> dict[str, Proof]:
    """A fault is equivalent if it is so at each of its sites. `seconds` limits a run of ABC."""
    with ProcessPoolExecutor(jobs) as pool:
        proofs = pool.map(partial(prove_each, seconds=seconds, attempts=attempts), faults.values())
        return dict(zip(faults, proofs, strict=True))
