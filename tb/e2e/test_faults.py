"""The fault simulator and the prover on tiny designs, whose answers can be worked out on paper."""

import shutil
from dataclasses import replace
from pathlib import Path

import grader
import pytest
import stuck_at
from blif import read_models, write_aiger
from equivalence import THOROUGH, Attempt, Proof, Site, prove
from flow import FlowError, run
from miter import Tainted
from product import ROOT, tcon

pytestmark = pytest.mark.skipif(not shutil.which("yosys"), reason="needs scripts/setup.sh synth")


def circuit_of(verilog):
    Path("design.v").write_text(verilog)
    script = "read_verilog design.v; proc; setundef -undriven -zero; techmap; write_blif"
    write_aiger(read_models(run("yosys", "-q", "-p", script)), "tcon", Path("design.aig"))
    return Path("design.aig").resolve()


def chip(body):
    """The chip's ports, with every output 0 but those that `body` drives."""
    text = (ROOT / "rtl/tcon.v").read_text()
    ports = text[text.index("module tcon") : text.index("\n);")]
    return circuit_of(f"{ports}, input wire fault_0);\n{body}\nendmodule")


def in_reset(*settings):
    """Four cycles of reset and one more. The model's outputs are all 0."""
    tcon("gen", "progressive", "--set", "run.cycles=5", *settings, "-o", "reset.tvec")
    return Path("reset.tvec")


@pytest.mark.parametrize("power_ups", [1, 64])
def test_a_fault_is_caught_when_it_reaches_a_pin(power_ups):
    circuit = chip("reg q; always @(posedge clk_i) q <= 0; assign lamp_o = fault_0 && rst_ni || q;")
    assert grader.play(circuit, [in_reset()], power_ups).caught["fault_0"].cycle == 4


def test_the_slowest_power_up_state_decides():
    circuit = chip(
        "reg [2:0] q; always @(posedge clk_i) q <= fault_0 ? {q[1:0], 1'b1} : 0; assign lamp_o = q[2];"
    )
    assert grader.play(circuit, [in_reset()], 64).caught["fault_0"].cycle == 3


def test_a_catch_that_needs_luck_at_power_up_does_not_count():
    circuit = chip("reg q; always @(posedge clk_i) q <= q && fault_0; assign lamp_o = q;")
    assert grader.play(circuit, [in_reset()], 64).missed == {"fault_0": [0]}
    assert "fault_0" in grader.play(circuit, [in_reset()] * 64, 1).caught


def test_a_sound_circuit_that_disagrees_with_the_model_fails():
    with pytest.raises(FlowError, match="reset.tvec: with no fault, lamp_o is wrong in cycle 4"):
        grader.play(chip("assign lamp_o = rst_ni;"), [in_reset()], 1)


def test_vectors_of_another_chip_are_refused():
    with pytest.raises(FlowError, match="ram_rdata_i has 24 bits in the circuit and 48 in the vectors"):
        grader.play(chip("assign lamp_o = 0;"), [in_reset("--set", "scan.zones=2")], 1)


def test_a_damaged_circuit_is_refused():
    circuit, vectors = chip("assign lamp_o = fault_0 ^ psel_i;"), in_reset()
    whole = circuit.read_bytes()
    for length in (0, 5, 30, len(whole) // 2):
        circuit.write_bytes(whole[:length])
        with pytest.raises(FlowError, match="not a whole binary AIGER file"):
            grader.play(circuit, [vectors], 1)


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ("y <= a && (a || fault_0);", Proof.EQUIVALENT),
        ("y <= a || fault_0;", Proof.DIFFERS),
        # Only an unreachable count would show it.
        (
            "count <= !rst_ni || count == 5 ? 0 : count + 1; y <= rst_ni && fault_0 && count == 7;",
            Proof.EQUIVALENT,
        ),
        # The data differs, but only while it is not valid.
        ("valid <= a; if (a || fault_0) data <= b; y <= rst_ni && valid && data;", Proof.EQUIVALENT),
        ("valid <= a; if (a && !fault_0) data <= b; y <= rst_ni && valid && data;", Proof.DIFFERS),
        # Only the power-up state shows a lost reset.
        ("if (!rst_ni && !fault_0) y <= 0;", Proof.DIFFERS),
        # Whatever the faulty design shows, the sound one may show after another power-up.
        ("valid <= 0; if (!rst_ni) y <= valid && !fault_0;", Proof.EQUIVALENT),
        # Not so if only one of two readers is held, or if the flip-flop can take the other level later.
        ("valid <= 0; if (!rst_ni) y <= (valid && !fault_0) ^ valid;", Proof.DIFFERS),
        ("valid <= a; y <= rst_ni && valid && !fault_0;", Proof.DIFFERS),
        # Nothing reads the count.
        ("count <= count + fault_0; y <= a;", Proof.EQUIVALENT),
        ("count <= rst_ni ? count + 1 : 0; y <= rst_ni && fault_0 && count == 9;", Proof.DIFFERS),
        ("count <= rst_ni ? count + 1 : 0; y <= rst_ni && fault_0 && count[31];", Proof.UNDECIDED),
    ],
)
def test_only_a_fault_that_can_never_show_is_equivalent(statements, expected):
    circuit = circuit_of(
        "module tcon(input clk_i, rst_ni, a, b, fault_0, output reg y);\n"
        f"reg valid, data; reg [31:0] count; always @(posedge clk_i) begin {statements} end\nendmodule"
    )
    seconds, attempts = (
        1 if expected == Proof.UNDECIDED else 600,
        [replace(each, patience=1) for each in THOROUGH],
    )
    assert prove(Site(circuit, "fault_0", []), seconds, attempts) == expected


@pytest.mark.parametrize(
    ("load", "shown", "is_equivalent"),
    [
        ("a || fault_0", "valid[1]", True),
        ("a || fault_0", "valid[0]", False),
        ("a && !fault_0", "valid[1]", False),
    ],
)
def test_data_that_is_not_valid_may_differ_behind_a_multiplier(load, shown, is_equivalent):
    circuit = circuit_of(
        "module tcon(input clk_i, rst_ni, a, input [11:0] b, input fault_0, output reg y);\n"
        "reg [1:0] valid; reg [11:0] data, product; always @(posedge clk_i) begin\n"
        f"valid <= rst_ni ? {{valid[0], a}} : 0; if ({load}) data <= b;\n"
        f"product <= data[11:6] * data[5:0]; y <= rst_ni && {shown} && ^product;\nend endmodule"
    )
    site = Site(circuit, "fault_0", [])
    assert (prove(site, 600, [Attempt(Tainted, depth=2, widenings=5)]) == Proof.EQUIVALENT) == is_equivalent


ABSORBING = """module tcon(clk_i, rst_ni, a, b, y);
  input clk_i;
  input rst_ni;
  input [1:0] a;
  output y;
  OR2X1 either (
    .A(a[0]),
    .B(a[1]),
    .Y(n1)
  );
  AND2X1 both (
    .A(a[0]),
    .B(n1),
    .Y(\\n[2] )
  );
  DFFPOSX1 \\y[0]_reg  (
    .CLK(clk_i),
    .D(\\n[2] ),
    .Q(y)
  );
endmodule
"""


@pytest.mark.skipif(not stuck_at.LIBERTY.is_file(), reason="needs scripts/setup.sh synth")
def test_each_pin_has_faults_of_its_own():
    """y is a[0] && (a[0] || a[1]), so the OR gate matters only when it gives 0."""
    Path("tcon.v").write_text(ABSORBING)
    netlist = stuck_at.read_netlist(Path("tcon.v"))
    faults, circuit = stuck_at.all_faults(netlist), Path("faults.aig").resolve()
    stuck_at.write_circuit(netlist, faults, circuit)
    proofs = [prove(Site(circuit, f"fault_{number}", []), 600, THOROUGH) for number in range(len(faults))]
    untestable = {
        f"{fault.cell}.{fault.pin}={fault.level}"
        for fault, proof in zip(faults, proofs, strict=True)
        if proof == Proof.EQUIVALENT
    }
    assert untestable == {"either.A=1", "either.B=0", "either.B=1", "either.Y=1", "both.B=1"}
    assert proofs.count(Proof.DIFFERS) == 18 - len(untestable)
