"""The choice of production patterns: the cover on paper cases, and the grader's bursts on the real chip."""

import json
import shutil
from pathlib import Path

import grader
import pytest
from blif import read_models, write_aiger
from cover import cover
from flow import GRADE, FlowError, run
from grader import Burst
from product import ROOT, tcon


def burst(seed, cycles):
    return Burst(1, seed, cycles)


def test_one_burst_that_catches_all_beats_shorter_ones():
    catches = {fault: [burst(fault, 60), burst(9, 90 + fault)] for fault in range(3)}
    assert cover(catches, [], 1000) == [burst(9, 92)]


def test_a_burst_ends_at_its_last_useful_catch():
    catches = {"early": [burst(1, 10)], "late": [burst(1, 500), burst(2, 30)], "never": []}
    assert cover(catches, [], 1000) == [burst(1, 10), burst(2, 30)]


def test_a_kept_burst_grows_for_the_cost_of_its_new_cycles_alone():
    catches = {"inside": [burst(3, 1), burst(1, 50)], "beyond": [burst(2, 30), burst(1, 120)]}
    assert cover(catches, [burst(1, 100)], 1000) == [burst(1, 120)]


@pytest.mark.parametrize(
    ("budget", "expected"),
    [(9, []), (10, [10]), (109, [10, 70]), (110, [10, 100]), (180, [10, 70, 100])],
)
def test_the_budget_goes_to_the_cheapest_faults(budget, expected):
    catches = {"a": [burst(1, 10)], "b": [burst(2, 100)], "c": [burst(2, 100)], "d": [burst(3, 70)]}
    assert [each.cycles for each in cover(catches, [], budget)] == expected


def test_drawn_bursts_have_the_lengths_ordered_and_follow_the_seed():
    drawn = grader.draw(20, 1, range(2048, 4096), [])
    assert len({each.epoch for each in drawn}) == 20
    assert all(2048 <= each.cycles < 4096 for each in drawn)
    assert drawn == grader.draw(20, 1, range(2048, 4096), []) != grader.draw(20, 2, range(2048, 4096), [])
    with pytest.raises(FlowError, match="no burst has from 1 to 9 cycles"):
        grader.draw(1, 1, range(1, 10), [])


@pytest.mark.parametrize("listing", ["", "[]", "[[1, 1]]", "[[1, 1, 0]]", "[[0, 1, 9]]", "[[1, 1, 9], 2]"])
def test_a_bad_list_of_bursts_is_refused(listing):
    Path("bursts.json").write_text(listing)
    with pytest.raises(FlowError, match="bursts.json is not a list of bursts"):
        run(GRADE, "join", "bursts.json", "set.tvec")
    assert not Path("set.tvec").exists()


@pytest.fixture(scope="module")
def real_chip():
    if not shutil.which("yosys"):
        pytest.skip("needs scripts/setup.sh synth")
    script = "hierarchy -top tcon; proc; memory; techmap; dffunmap; setundef -undriven -zero; write_blif"
    return run("yosys", "-q", "-p", script, *sorted((ROOT / "rtl").glob("*.v")))


def with_faults(blif, select):
    """The lamp pin is inverted in a frame's first cycle while `select` is 1. fault_1 does nothing."""
    models = read_models(blif)
    ports = [words for words in models["tcon"] if words[0] in (".inputs", ".outputs")]
    wires = [f"{port}={port}" for words in ports for port in words[1:] if port != "lamp_o"]
    gates = f".names one\n1\n.names lamp {select} frame_start_o lamp_o\n011 1\n10- 1\n1-0 1"
    models["faulty"] = [*ports, [".inputs", "fault_0", "fault_1"], [".subckt", "tcon", "lamp_o=lamp", *wires]]
    models["faulty"] += map(str.split, gates.splitlines())
    write_aiger(models, "faulty", Path("faulty.aig"))
    return Path("faulty.aig").resolve()


def test_a_burst_cut_at_its_catch_catches_in_its_last_cycle_when_joined(real_chip):
    circuit = with_faults(real_chip, "fault_0")
    catches = grader.try_bursts(circuit, grader.draw(40, 1, range(1, 999), []), 3, 0, [])
    assert len({each.epoch for each in catches["fault_0"]}) == 3
    assert catches["fault_1"] == []

    last, *others = catches["fault_0"]
    bursts = [*(each._replace(cycles=each.cycles - 2) for each in others), last]  # a reset takes a cycle
    grader.join(bursts, Path("set.json"), Path("set.tvec"), [])
    cycles = sum(each.cycles for each in bursts)
    assert grader.play(circuit, [Path("set.tvec")], 64).caught["fault_0"].cycle == cycles - 1
    assert json.loads(tcon("export", "set.tvec", "-o", "set.csv", "--json").stdout)["cycles"] == cycles


def test_a_burst_that_the_sound_chip_fails_is_saved(real_chip):
    circuit, saved = with_faults(real_chip, "one"), Path("faulty.json.failed.tvec")
    with pytest.raises(FlowError, match=f"{saved}: with no fault, lamp_o is wrong") as by_burst:
        grader.try_bursts(circuit, grader.draw(40, 1, range(1, 999), []), 1, 0, [])
    with pytest.raises(FlowError) as by_file:
        grader.play(circuit, [saved], 1)
    assert str(by_burst.value).split(saved.name)[1] == str(by_file.value).split(saved.name)[1]
