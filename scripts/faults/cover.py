"""Picks few cycles that catch many faults: a greedy weighted set cover, in which a burst can be cut short."""

import heapq
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from grader import Burst

Fault = TypeVar("Fault", bound=Hashable)


def cover(catches: Mapping[Fault, Sequence[Burst]], kept: Sequence[Burst], budget: int) -> list[Burst]:
    """Adds to `kept` whatever catches the most new faults per cycle, while the whole stays in the budget.

    `catches` gives for each fault some bursts that catch it, each cut off where it does.
    """
    lengths = defaultdict(int, {burst.epoch: burst.cycles for burst in kept})
    sightings: dict[tuple[int, int], list[tuple[int, Fault]]] = defaultdict(list)
    for fault, bursts in catches.items():
        for burst in bursts:
            sightings[burst.epoch].append((burst.cycles, fault))
    for each in sightings.values():
        each.sort(key=lambda sighting: sighting[0])
    caught = {
        fault for epoch, each in sightings.items() for cycles, fault in each if cycles <= lengths[epoch]
    }
    room = budget - sum(lengths.values())

    def offer(epoch: tuple[int, int]) -> tuple[float, int, tuple[int, int]] | None:
        """The least cost of a new fault, and the length that gives it."""
        length = lengths[epoch]
        ends = [
            cycles for cycles, fault in sightings[epoch] if fault not in caught and cycles - length <= room
        ]
        return min((((end - length) / gain, end, epoch) for gain, end in enumerate(ends, 1)), default=None)

    # An offer only gets worse as others are taken, so it is enough to work out the first one again.
    offers = sorted(filter(None, map(offer, sightings)))
    while offers:
        promised = heapq.heappop(offers)
        _, end, epoch = promised
        if offer(epoch) == promised:
            room -= end - lengths[epoch]
            lengths[epoch] = end
            caught |= {fault for cycles, fault in sightings[epoch] if cycles <= end}
        if renewed := offer(epoch):
            heapq.heappush(offers, renewed)
    chosen = (Burst(*epoch, cycles) for epoch, cycles in lengths.items() if cycles)
    return sorted(chosen, key=lambda burst: (burst.cycles, burst.seed))
