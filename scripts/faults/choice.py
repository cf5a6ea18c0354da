"""Searches random bursts for those that make a production set; see docs/patterns.md."""

from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from math import ceil
from pathlib import Path

import grader
import stuck_at
from cover import cover
from flow import say, select_name
from grader import Burst
from stuck_at import Fault, Netlist

SHORT = range(1, 2**11)
LONG = [range(2**bits, 2 ** (bits + 1)) for bits in range(11, 17)]
BASE_SHARE = 10  # the base set is chosen with one in so many of the faults and short bursts
CATCHES = 8  # of each fault, so that the cover has a choice
EFFORT = 40

Catches = dict[Fault, list[Burst]]


@dataclass(frozen=True)
class Search:
    netlist: Netlist
    parameters: Sequence[str]
    work: Path
    jobs: int

    def hunt_part(self, job: int, faults: Sequence[Fault], bursts: Sequence[Burst], catches: int) -> Catches:
        circuit, part = self.work / f"part-{job}.aig", faults[job :: self.jobs]
        stuck_at.write_circuit(self.netlist, part, circuit)
        found = grader.try_bursts(circuit, bursts, catches, EFFORT, self.parameters)
        return {fault: found[select_name(number)] for number, fault in enumerate(part)}

    def hunt(self, faults: Sequence[Fault], bursts: Sequence[Burst], catches: int) -> Catches:
        """Faults do not affect one another, so the answer is the same for any number of jobs."""
        say(f"trying {len(bursts):,} bursts of {cycles_of(bursts):,} cycles on {len(faults):,} faults")
        hunt_part = partial(self.hunt_part, faults=faults, bursts=bursts, catches=catches)
        with ProcessPoolExecutor(self.jobs) as pool:
            parts = list(pool.map(hunt_part, range(min(self.jobs, len(faults)))))
        return {fault: found for part in parts for fault, found in part.items()}


def cycles_of(bursts: Sequence[Burst]) -> int:
    return sum(burst.cycles for burst in bursts)


def draw_stages(short: int, long: int, seed: int, parameters: Sequence[str]) -> list[list[Burst]]:
    """Bursts of like length share a stage, so that the simulator's lanes end together."""
    orders = [(short, SHORT), *((ceil(long / len(LONG)), lengths) for lengths in LONG if long)]
    return [grader.draw(count, seed, lengths, parameters) for count, lengths in orders]


def choose(search: Search, faults: Sequence[Fault], stages: list[list[Burst]], budget: int) -> list[Burst]:
    """A small base set drops the easy faults first, as following a fault costs until it is dropped."""
    few_faults, few_bursts = faults[::BASE_SHARE], stages[0][::BASE_SHARE]
    base = cover(search.hunt(few_faults, few_bursts, CATCHES), [], budget)
    missed = search.hunt(faults, base, 1)
    hard: Catches = {fault: [] for fault in faults if not missed[fault]}
    for bursts in stages:
        wanted = [fault for fault, found in hard.items() if len(found) < CATCHES // 2]
        for fault, found in search.hunt(wanted, bursts, CATCHES).items():
            hard[fault] += found
    return cover(hard, base, budget)
