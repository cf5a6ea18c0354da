"""Builds the circuit that asks whether a fault can ever show on an output.

The sound and the faulty design power up in the same arbitrary state, and their first cycle is a reset.
After that every input is free. They share all flip-flops but the *split* ones, and the miter checks that
sharing too: it has an output for each shared flip-flop whose next value the fault can reach.
"""

from collections import defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from aiger import FALSE, TRUE, Builder, Graph
from flow import is_select


@dataclass(frozen=True)
class Miter:
    aiger: bytes
    watched: list[int | None]  # for each output, the shared flip-flop, or None for a pin
    is_exact: bool  # it fails only where the designs differ


class Design:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.flops = list(graph.nexts)
        self.selects = {node for name, node in graph.inputs.items() if is_select(name)}
        self.readers: dict[int, list[int]] = defaultdict(list)
        for node, operands in graph.ands.items():
            for literal in operands:
                self.readers[literal // 2].append(node)
        live = self.behind([output // 2 for output in graph.outputs])
        self.live_nexts = {node: value for node, value in graph.nexts.items() if node in live}

    def behind(self, sinks: list[int]) -> set[int]:
        """The nodes that feed these, in any number of cycles."""
        found, pending = set(sinks), list(sinks)
        while pending:
            node = pending.pop()
            operands = self.graph.ands.get(node) or [self.graph.nexts.get(node, FALSE)]
            new = {literal // 2 for literal in operands} - found
            found |= new
            pending += new
        return found

    def reach(self, sources: set[int]) -> set[int]:
        """The nodes that these feed within a cycle."""
        reached, pending = set(sources), list(sources)
        while pending:
            new = set(self.readers[pending.pop()]) - reached
            reached |= new
            pending += new
        return reached


class Twins:
    """The two designs, built as far as they are asked for. Each has its own copy of the split flip-flops.

    Shared flip-flops more than `depth` cycles behind the outputs are cut: they become free inputs. That only
    adds behaviour, so a proof still holds.
    """

    def __init__(
        self, design: Design, select: int, split: set[int], depth: int, held: dict[int, int]
    ) -> None:
        self.design, self.select, self.split, self.depth = design, select, split, depth
        self.doubled = design.reach({select, *split})
        self.out = Builder()
        self.started = self.out.new_literal()
        self.out.nexts[self.started] = TRUE
        self.made: dict[tuple[int, bool], int] = {(0, False): FALSE, (select, True): TRUE}
        self.power_up = dict(held)
        self.unconnected: deque[tuple[int, Callable[[], int], int]] = deque()
        self.level = 0
        self.is_exact = True

    def new_state(self, next_value: Callable[[], int], is_split: bool) -> int:
        state = self.out.new_literal()
        if is_split:
            self.unconnected.appendleft((state, next_value, self.level))
        else:
            self.unconnected.append((state, next_value, self.level + 1))
        return state

    def flop(self, node: int, faulty: bool) -> int:
        if node not in self.doubled and self.level >= self.depth:
            self.is_exact = False
            return self.out.new_input()
        if node not in self.power_up:
            self.power_up[node] = self.out.new_input()
        state = self.new_state(
            lambda: self.literal(self.design.graph.nexts[node], faulty), node in self.doubled
        )
        return self.out.choose(self.started, state, self.power_up[node])

    def make(self, node: int, faulty: bool) -> int:
        graph = self.design.graph
        if node in graph.ands:
            first, second = sorted(graph.ands[node])
            literal = self.literal(first, faulty)
            return literal and self.out.both(literal, self.literal(second, faulty))
        if node in graph.nexts:
            return self.flop(node, faulty)
        if node in self.design.selects:
            return FALSE
        return self.out.both(self.out.new_input(), self.started if node == graph.inputs["rst_ni"] else TRUE)

    def literal(self, literal: int, faulty: bool) -> int:
        key = (literal // 2, faulty and literal // 2 in self.doubled)
        if key not in self.made:
            self.made[key] = self.make(*key)
        return self.made[key] ^ literal % 2

    def differs(self, literal: int) -> int:
        if literal // 2 not in self.doubled:
            return FALSE
        sound = self.literal(literal, False)
        return self.out.choose(self.literal(literal, True), sound ^ 1, sound)

    def miter(self) -> Miter:
        pins, nexts = self.design.graph.outputs, self.design.live_nexts
        checks: list[tuple[int | None, int]] = [
            (None, self.out.both(self.started, self.differs(pin))) for pin in pins
        ]
        checks += [(node, self.differs(value)) for node, value in nexts.items() if node not in self.split]
        while self.unconnected:
            state, next_value, self.level = self.unconnected.popleft()
            self.out.nexts[state] = next_value()
        checks = [check for check in checks if check[1] != FALSE]
        return Miter(
            self.out.encode([check for _, check in checks]), [node for node, _ in checks], self.is_exact
        )


class Tainted(Twins):
    """Each split flip-flop has a bit that says whether it may differ, in place of its faulty copy.

    That too only adds behaviour. It spares the prover from showing that two multipliers agree.
    """

    def __init__(
        self, design: Design, select: int, split: set[int], depth: int, held: dict[int, int]
    ) -> None:
        super().__init__(design, select, split, depth, held)
        self.doubled = design.reach({select})
        self.exposed = design.reach(split)
        self.taints: dict[int, int] = {}
        self.is_exact = not split

    def gate_taint(self, left: int, right: int) -> int:
        """An operand that is surely 0 hides the other."""
        left_taint, right_taint = self.taint(left // 2), self.taint(right // 2)
        if left_taint == right_taint == FALSE:
            return FALSE
        left_may_be_1 = self.out.either(left_taint, self.literal(left, True)) if right_taint else TRUE
        right_may_be_1 = self.out.either(right_taint, self.literal(right, True)) if left_taint else TRUE
        return self.out.both(
            self.out.either(left_taint, right_taint), self.out.both(left_may_be_1, right_may_be_1)
        )

    def taint(self, node: int) -> int:
        """Whether the split flip-flops may change this node of the faulty design."""
        if node not in self.exposed:
            return FALSE
        if node not in self.taints:
            graph = self.design.graph
            self.taints[node] = (
                self.gate_taint(*graph.ands[node])
                if node in graph.ands
                else self.new_state(lambda: self.differs(graph.nexts[node]), is_split=True)
            )
        return self.taints[node]

    def differs(self, literal: int) -> int:
        return self.out.either(self.taint(literal // 2), super().differs(literal))


def held_flops(design: Design, select: int) -> dict[int, int]:
    """The flip-flop that the fault holds at a level, if that is all it does, with that level.

    The faulty design never reads it, so both designs may as well power up with that level in it.
    """
    graph = design.graph
    near = {literal // 2 for gate in design.readers[select] for literal in graph.ands[gate]}
    for flop, level in product(near & graph.nexts.keys(), (FALSE, TRUE)):
        probe = Twins(design, select, {flop}, 0, {})
        probe.made |= {(flop, False): level, (flop, True): probe.out.new_input()}
        if not probe.miter().watched:
            return {flop: level}
    return {}
