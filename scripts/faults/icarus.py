"""Plays exported vectors under four-state Icarus, with or without a fault: the grader's second opinion."""

import re
import subprocess
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from flow import TCON, FlowError, run

DUT = "tcon_pattern_tb.dut"

# +fault=N makes the Nth statement, and +last=N stops after that cycle.
SABOTEUR = """`timescale 1ps / 1ps
module saboteur;
    integer fault = -1, last;
    initial begin
        if ($value$plusargs("fault=%d", fault)) #0;
        {statements}
        if ($value$plusargs("last=%d", last)) begin
            wait (tcon_pattern_tb.cycle > last && tcon_pattern_tb.clk_i);
            $display("STOPPED");
            $finish;
        end
    end
endmodule
"""


def verdict_in(said: str) -> str:
    return " ".join(said.splitlines()[-2:])


class Bench:
    """The memh export of some vectors, compiled with a design that has no parameters."""

    def __init__(self, memh: Path, design: Sequence[Path], statements: Sequence[str], program: Path) -> None:
        self.memh, self.command = memh, ["vvp", "-n", str(program), f"+memh={memh}"]
        saboteur = program.with_suffix(".v")
        saboteur.write_text(SABOTEUR.format(statements="\n        ".join(statements)))
        bench = memh.with_name(f"{memh.stem}_tb.v")
        options = ["-g2005", "-Ttyp", "-DTCON_NETLIST", "-s", "tcon_pattern_tb", "-s", "saboteur"]
        run("iverilog", *options, "-o", program, *design, bench, saboteur)

    def verdict(self, *plusargs: str) -> str:
        return verdict_in(run(*self.command, *plusargs, statuses=(0, 1)))

    def require(self, word: str, verdict: str) -> str:
        if not verdict.startswith(word):
            raise FlowError(f"with no fault, Icarus fails {self.memh}: {verdict}")
        return verdict

    def pass_until(self, cycle: int) -> None:
        self.require("STOPPED", self.verdict(f"+last={cycle}"))

    @contextmanager
    def passing(self) -> Iterator[Callable[[], str]]:
        """Plays all the vectors in the background, and gives a function that waits for the PASS."""
        with subprocess.Popen(self.command, stdout=subprocess.PIPE, text=True, errors="replace") as vvp:
            try:
                yield lambda: self.require("PASS", verdict_in(vvp.communicate()[0]))
            finally:
                vvp.kill()

    def confirm(self, fault: int, cycle: int, name: str) -> bool:
        """Whether it fails in that very cycle. It may fail sooner, on an X that the fault lets out."""
        verdict = self.verdict(f"+fault={fault}", f"+last={cycle}")
        failed = re.search(r"FAIL: first mismatch in cycle (\d+)", verdict)
        if not failed:
            raise FlowError(
                f"the grader catches {name} in cycle {cycle} of {self.memh}; Icarus says {verdict}"
            )
        return int(failed[1]) == cycle


def export_memh(vectors: Path, memh: Path, groups: str) -> Path:
    run(TCON, "export", vectors, "--groups", groups, "-o", memh)
    return memh
