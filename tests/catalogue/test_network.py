"""The design method through ``design_network``. The workbook is held to it in tests/templates."""

import pytest
from pytest import approx

import xlhydro as x
from tests.support import EXAMPLE, EXAMPLE_PUMP, random_tree, table


def test_the_worked_example_as_printed():
    design = x.design_network(table(EXAMPLE), **EXAMPLE_PUMP)
    assert design.main_line == ["1", "2", "3", "4", "5"]
    assert list(design.pipes["flow"]) == [100, 65, 42, 25, 20]
    assert list(design.pipes["diameter"]) == [350, 300, 250, 200, 200]
    assert [design.source_head, *design.pipes["head"]] == approx([93.1, 83.1, 76.3, 72.8, 60, 73.6], abs=0.06)
    assert (design.suction_height, design.pump_head, design.pump_power_kw) == approx((6.92, 101, 141.4), rel=0.01)
    assert design.warnings == []


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([("s", "a", 900, 0, 0, 5), ("s", "b", 100, 0, 0, 6)], "b"),
        ([("s", "a", 100, 0, 0, 5), ("s", "b", 900, 0, 0, 5)], "b"),
        ([("s", "a", 100, 0, 0, 5), ("s", "b", 100, 0, 0, 5)], "a"),
        # 0.1 + 0.2 ties with 0.3, so the longer path decides.
        ([("s", "a", 100, 0, 0, 0.1), ("a", "c", 100, 0, 0, 0.2), ("s", "b", 900, 0, 0, 0.3)], "b"),
    ],
)
def test_the_main_line_takes_the_greatest_flow_then_the_longest_path_then_the_first_row(rows, expected):
    assert x.design_network(table(rows)).main_line[-1] == expected


def test_the_main_line_may_be_named_even_short_of_a_dead_end():
    assert x.design_network(table(EXAMPLE), main_line_end=3).main_line == ["1", "2", "3"]
    with pytest.raises(x.HydraulicsError, match="node 1"):
        x.design_network(table(EXAMPLE), main_line_end=1)


def test_a_trial_diameter_halfway_takes_the_larger():
    flow = 1000 * (0.175 / 1.13) ** 2
    rows = [("s", "a", 100, 0, 0, 24, None, 24 / flow)]
    assert x.design_network(table(rows, "diameter", "velocity")).pipes["diameter"][0] == 200


def test_a_branch_that_cannot_reach_its_node_is_sized_by_velocity_and_lifts_everything():
    design = x.design_network(table([("s", "a", 100, 0, 0, 50), ("s", "hill", 100, 0, 80, 8)]))
    low, hill = design.pipes.itertuples()
    assert hill.diameter == 100  # 1.13·√0.008 = 101 mm
    assert hill.head == approx(90)
    assert low.head == approx(90 + hill.loss - low.loss)


def test_a_branch_keeps_head_for_a_high_node_further_down():
    main = ("s", "a", 5000, 0, 30, 60)
    flat, hilly = ([main, ("s", "b", 500, 0, 0, 0), ("b", "c", 500, 0, z, 10)] for z in (0, 40))
    flat, hilly = x.design_network(table(flat)), x.design_network(table(hilly))
    assert hilly.pipes["diameter"][1] > flat.pipes["diameter"][1]
    assert hilly.source_head == approx(flat.source_head)


def test_a_pipe_with_no_flow_has_no_loss_and_the_smallest_diameter():
    idle = x.design_network(table([*EXAMPLE, (3, 7, 100, 5, 90, 0)])).pipes.iloc[-1]
    assert (idle["diameter"], idle["loss"], idle["head"]) == (50, 0, approx(100))


@pytest.mark.parametrize("seed", range(40))
def test_heads_fall_by_the_losses_and_just_one_node_needs_them_all(seed):
    design = x.design_network(random_tree(seed, 40), required_head=12)
    pipes = design.pipes
    head_at = {"N0": design.source_head, **dict(zip(pipes["to"], pipes["head"], strict=True))}
    assert list(pipes["from"].map(head_at) - pipes["loss"]) == approx(list(pipes["head"]))
    assert pipes["working_head"].min() == approx(12)


def test_a_very_deep_tree_needs_no_recursion():
    design = x.design_network(table([(n, n + 1, 10, 0, 0, 0.01) for n in range(3000)]))
    assert design.source_head == approx(10 + design.pipes["loss"].sum())


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"pipe_kind": "wood"}, "steel_new"),
        ({"pipe_kind": "concrete"}, "steel_new"),
        ({"temperature": 300}, "temperature = 300"),
        ({"required_head": -1}, "required_head"),
        ({"flow_high": 50}, "flow_high"),
        ({"speed": 900}, "suction_length is blank"),
        ({**EXAMPLE_PUMP, "efficiency": 70}, "70%"),
    ],
)
def test_bad_settings_are_refused(keywords, words):
    with pytest.raises(x.HydraulicsError, match=words):
        x.design_network(table(EXAMPLE), **keywords)
