"""Runs the fault simulator of tb/grade."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from flow import GRADE, ask


@dataclass(frozen=True)
class Catch:
    vectors: Path
    cycle: int


@dataclass(frozen=True)
class Grades:
    """By the name of the fault's select input."""

    caught: dict[str, Catch]
    missed: dict[str, list[int]]  # the flip-flops that each was seen to disturb
    cycles: int


class Burst(NamedTuple):
    """The first cycles of a run of raw stimulus."""

    style: int
    seed: int
    cycles: int

    @property
    def epoch(self) -> tuple[int, int]:
        return self.style, self.seed


def play(circuit: Path, tests: Sequence[Path], power_ups: int) -> Grades:
    """A test catches a fault only if it does so from each of `power_ups` random states."""
    answer = ask(GRADE, "play", circuit, power_ups, *tests)
    verdicts = answer["faults"].items()
    return Grades(
        {name: Catch(tests[test], cycle) for name, each in verdicts for test, cycle in each["catches"]},
        {name: each["disturbed"] for name, each in verdicts if not each["catches"]},
        answer["cycles"],
    )


def draw(count: int, seed: int, lengths: range, parameters: Sequence[str]) -> list[Burst]:
    return [Burst(*each) for each in ask(GRADE, "draw", count, seed, lengths[0], lengths[-1], *parameters)]


def try_bursts(
    circuit: Path, bursts: Sequence[Burst], catches: int, effort: int, parameters: Sequence[str]
) -> dict[str, list[Burst]]:
    """The first bursts that catch each fault, cut off where they do. tb/grade/hunt.h explains the limits."""
    listing = circuit.with_suffix(".json")
    listing.write_text(json.dumps(bursts))
    verdicts = ask(GRADE, "try", circuit, catches, effort, listing, *parameters)["faults"]
    return {
        name: [bursts[test]._replace(cycles=cycle + 1) for test, cycle in each["catches"]]
        for name, each in verdicts.items()
    }


def join(bursts: Sequence[Burst], listing: Path, vectors: Path, parameters: Sequence[str]) -> None:
    listing.write_text(json.dumps(bursts))
    ask(GRADE, "join", listing, vectors, *parameters)
