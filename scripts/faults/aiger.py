"""And-inverter graphs in binary AIGER. A literal is twice a node's number, plus 1 if inverted."""

import io
from dataclasses import dataclass, field
from pathlib import Path

FALSE, TRUE = 0, 1


@dataclass
class Graph:
    """Nodes go: the constant, inputs, flip-flops, AND gates."""

    inputs: dict[str, int]  # nodes by name
    nexts: dict[int, int]  # each flip-flop's next value, by node
    outputs: list[int]
    ands: dict[int, tuple[int, int]]


def read_graph(path: Path) -> Graph:
    file = io.BytesIO(path.read_bytes())
    last, inputs, flops, outputs, _ = map(int, file.readline().split()[1:])
    graph = Graph({}, {1 + inputs + i: int(file.readline()) for i in range(flops)}, [], {})
    graph.outputs = [int(file.readline()) for _ in range(outputs)]

    def delta() -> int:
        byte = file.read(1)[0]
        return byte if byte < 0x80 else byte & 0x7F | delta() << 7

    for node in range(1 + inputs + flops, last + 1):
        left = 2 * node - delta()
        graph.ands[node] = (left, left - delta())
    graph.inputs = {file.readline().split()[1].decode(): 1 + i for i in range(inputs)}
    return graph


def seven_bit_groups(number: int) -> bytes:
    return bytes([number]) if number < 0x80 else bytes([number & 0x7F | 0x80]) + seven_bit_groups(number >> 7)


@dataclass
class Builder:
    """Makes a graph whose flip-flops start at 0. Equal gates are made once."""

    nodes: int = 1
    inputs: list[int] = field(default_factory=list)
    nexts: dict[int, int] = field(default_factory=dict)  # by literal
    ands: dict[tuple[int, int], int] = field(default_factory=dict)

    def new_literal(self) -> int:
        self.nodes += 1
        return 2 * self.nodes - 2

    def new_input(self) -> int:
        self.inputs.append(self.new_literal())
        return self.inputs[-1]

    def both(self, left: int, right: int) -> int:
        if left < right:
            left, right = right, left
        if right in (FALSE, left ^ 1):
            return FALSE
        if right in (TRUE, left):
            return left
        if (left, right) not in self.ands:
            self.ands[left, right] = self.new_literal()
        return self.ands[left, right]

    def either(self, left: int, right: int) -> int:
        return self.both(left ^ 1, right ^ 1) ^ 1

    def choose(self, select: int, high: int, low: int) -> int:
        return self.either(self.both(select, high), self.both(select ^ 1, low))

    def encode(self, outputs: list[int]) -> bytes:
        order = [FALSE, *self.inputs, *self.nexts, *self.ands.values()]
        placed = {old + sign: 2 * node + sign for node, old in enumerate(order) for sign in (0, 1)}
        counts = (len(order) - 1, len(self.inputs), len(self.nexts), len(outputs), len(self.ands))
        lines = [
            f"aig {' '.join(map(str, counts))}",
            *(placed[sink] for sink in [*self.nexts.values(), *outputs]),
        ]
        parts = ["".join(f"{line}\n" for line in lines).encode()]
        for (left, right), literal in self.ands.items():
            low, high = sorted((placed[left], placed[right]))
            parts += [seven_bit_groups(placed[literal] - high), seven_bit_groups(high - low)]
        return b"".join(parts)
