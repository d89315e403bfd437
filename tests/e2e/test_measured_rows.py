"""Rows that are no deformation are left out and named, and all others stay."""
import pytest

from conftest import SOURCE
from measured import (SAMPLINGS, SHAPES, STRAIGHT, cycled, elastic_leg, flowing_leg,  # noqa: F401
                      loading, near, noisy, read_fixture, table)


def good_curves(shape, count):
    points, few = loading(shape, count), 1 + count // 8
    top = points[-1]
    reloaded = flowing_leg(elastic_leg(elastic_leg(points, 0, few), top[1], few), 0.03,
                           top[1] + 9, count // 2)
    return [points, points[count // 4:], elastic_leg(points, 0, few), elastic_leg(points, 0, 1),
            elastic_leg(points, top[1] / 3, few), reloaded, cycled(points, count),
            elastic_leg(cycled(points, count), 0, few), [(-x, -y) for x, y in points],
            [(0, 0)] * few + points, points + points[-2::-1],
            points + [(top[0], top[1] * (1 - 0.03 * i)) for i in range(8)]]


@pytest.mark.parametrize("shape", SHAPES)
def test_good_curves_lose_no_row_and_get_no_warning(read, shape):
    for count, *noise in SAMPLINGS:
        for index, curve in enumerate(good_curves(shape, count)):
            if index == 1 and shape == "easy glide":
                continue  # it would start off zero, and at next to no stress
            reading = read(noisy(curve, *noise, seed=index))
            assert (reading.warnings, len(reading.points)) == ([], len(curve)), (count, index)


def test_serrations_and_the_examples_are_good_curves(read):
    serrated = [(x, y * (0.6 if i % 9 == 8 else 1)) for i, (x, y) in enumerate(loading(count=100))]
    turns = [(0, 0)] + [(0.01 * (-1) ** i, (50 + i) * (-1) ** i) for i in range(12)]
    for source in [serrated, turns, *(SOURCE / "examples/fit").glob("film-*.csv")]:
        assert not read(source).warnings


@pytest.mark.parametrize("shape", ["linear", "saturating", "plateau"])
@pytest.mark.parametrize("count, strain_noise, stress_noise", SAMPLINGS)
def test_rows_that_are_no_deformation(read, shape, count, strain_noise, stress_noise):
    points, few = loading(shape, count), 3 + count // 10
    unloaded, loops = elastic_leg(points, 0, few), cycled(points, count)
    (end, top), rest = points[-1], unloaded[-1][0]
    air = [0.004 * (i + 1) / few for i in range(few)]
    for words, before, curve, after in [
        ("before contact", [(-x, 0) for x in reversed(air)], points, []),
        ("before contact", [(-x, 0) for x in [0, *air, *reversed(air)]], loops, []),
        ("lift-off", [], unloaded, [(rest - x, 0) for x in air]),
        ("fracture", [], points, [(end + x, 0) for x in air]),
        ("fracture", [], points, [(end + 3e-4, 12)]),
        ("fracture", [], points, [(end + 2e-4, 45), (end + 4e-4, -3), (end + 6e-4, 1)]),
        ("fracture", [], points, [(end + 1e-4 * i, (1 - 0.14 * i) * top) for i in (1, 2, 3)]),
        ("fracture", [], points, [(0.002, 0.4), (0.002, 0)]),
        ("fracture", [], loops, [(0.018 + x, 0.3) for x in air]),
    ]:
        for sign in (1, -1):
            rows = [(sign * x, sign * y) for x, y in before + curve + after]
            rows = noisy(rows, strain_noise, stress_noise)
            reading = read(rows)
            assert reading.warnings, (before, after)
            reading.warning(words)
            slack = count // 100 + (stress_noise > 0)  # noise blurs the row of contact
            assert abs(len(reading.points) - len(curve)) <= slack, (words, sign)
        kept = reading.obey("lines")
        assert kept.points == near(rows) and not kept.warnings


def test_travel_in_the_air_between_two_loadings(read):
    first = elastic_leg(loading(), 0, 4)
    rest = first[-1][0]
    air = [(rest - 0.001 * i, 0) for i in (1, 2, 3, 2, 1)]
    second = flowing_leg(elastic_leg([(rest, 0)], 110, 4), 0.03, 130, 10)
    reading = read(first + air + second)
    reading.warning("lines 46 to 50 were left out")
    assert reading.points == near(first + second)


@pytest.mark.parametrize("drift, tare", [(0.05, 0), (0, 1)])
def test_a_load_cell_need_not_rest_at_zero(read, drift, tare):
    points = [(x, y + tare) for x, y in loading()]
    reading = read([(-0.0005 * i, tare - drift * i) for i in range(8, 0, -1)] + points)
    reading.warning("lines 2 to 9 were left out")
    assert reading.points == near(points)


@pytest.mark.parametrize("tare, drift", [(-2, -1), (4, 1), (-5, 0), (0, -2)])
def test_a_load_cell_that_is_off_and_drifts(read, tare, drift):
    curve = elastic_leg(loading(), 0, 4)
    rows = ([(-0.0005 * i, 0) for i in range(8, 0, -1)] + curve +
            [(curve[-1][0] - 0.0005 * i, 0) for i in range(1, 9)])
    rows = [(x, y + tare + drift * i / len(rows)) for i, (x, y) in enumerate(rows)]
    reading = read(rows)
    assert "before contact" in reading.warnings[0] and "lift-off" in reading.warnings[1]
    assert reading.points == near(rows[8:-8])


def test_an_easy_glide_without_its_origin_is_no_tare(read):
    rows = flowing_leg(flowing_leg(flowing_leg([(0.002, 1)], 0.1, 1.05, 12), 0.17, 20, 8),
                       0.5, 30, 40)
    reading = read(noisy(rows, 0, 0.03))
    assert len(reading.points) == len(rows) and not reading.warnings


def test_a_toe_is_named(read):
    points = loading(count=100)[1:]
    toe = [(0.0001 * i, 3 * (i / 30) ** 2) for i in range(30)]
    reading = read(toe + [(x + 0.003, y) for x, y in points])
    assert "starts with a toe" in reading.warnings[-1]
    assert reading.obey("strain-offset").points[-99:] == near(points, strain=2e-6)


def test_a_coarse_noisy_softening_is_no_fracture(read):
    stresses = [0, 83, 80, 91, 86, 97, 93, 104, 92, 71, 42]
    assert not read([(0.01 * i, y) for i, y in enumerate(stresses)]).warnings


def test_necking_is_deformation(read):
    points = flowing_leg(loading("saturating"), 0.026, 70, 12)
    reading = read(points + [(0.0261, 3), (0.0262, 0)])
    reading.warning("lines 54, 55 were left out")


@pytest.mark.parametrize("reads_zero", [False, True])
def test_an_extensometer_that_is_taken_off(read, reads_zero):
    points = loading()
    reading = read(points[:25] + [(0 if reads_zero else points[24][0], y) for _, y in points[25:]])
    reading.warning("taken off: lines 27 to 41")
    assert reading.points == near(points[:25])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_crosshead_far_from_its_zero_hides_no_fault(read, sign):
    points = [(sign * x, sign * y) for x, y in loading()]
    rows = ([(-sign * 0.0005 * i, 0) for i in range(8, 0, -1)] + points +
            [(sign * 0.024, 0), (sign * 0.025, 0)])
    reading = read([(5.51234 + x, y) for x, y in rows], "--strain-unit", "fraction")
    assert "lines 2 to 9" in reading.warnings[0] and "lines 50, 51" in reading.warnings[1]
    assert reading.obey("strain-offset").points == near(points, strain=1e-8)


def test_a_machine_that_runs_back_after_fracture_is_not_out_of_order(read):
    points = loading()
    reading = read(points + [(0.035, 2), (0.036, 0.1), (0, 0), (0, 0)])
    reading.warning("after fracture: lines 42 to 45")
    assert reading.points == near(points)


def test_the_rows_after_a_wild_strain_are_not_out_of_order(read):
    points = loading("plateau")
    for row in (20, 38):
        reading = read(points[:row] + [(0.12, points[row][1])] + points[row + 1:])
        reading.warning(f"far off the curve: line {row + 2},")


def test_an_offset_may_be_swapped_columns(read):
    rows = [(y, 100 * x) for x, y in loading("linear")[4:]]
    reading = read(table([(x / 4, y / 4) for x, y in rows], None),
                   "--strain-unit", "%", "--stress-unit", "MPa")
    reading.warning("--strain-column 2 and --stress-column 1")


@pytest.mark.parametrize("text, key", [
    (table(STRAIGHT, "True shear strain,stress (MPa)"), "strain-column"),
    (table(STRAIGHT, "Plastic strain,stress (MPa)"), "strain-column"),
    ("strain;stress (kPa)\n" + "".join(f"{x:.4f};{1000 * y:,}\n" for x, y in STRAIGHT), "lines")])
def test_a_doubt_that_no_other_reading_cures_can_be_accepted(read, text, key):
    accepted = read(text).obey(key)
    assert accepted.points == near(STRAIGHT) and not accepted.warnings


def test_wild_rows_side_by_side_are_no_peak_before_a_fracture(read):
    points = loading()
    reading = read(points[:20] + [(x, y + 450) for x, y in points[20:22]] + points[22:])
    reading.warning("lines 22, 23")
    assert reading.points == near(points[:20] + points[22:])


def test_an_approach_leaves_an_offset_that_is_named_too(read):
    points = loading()
    reading = read([(0.0005 * i, 0) for i in range(6)] + [(x + 0.003, y) for x, y in points])
    assert reading.obey("strain-offset").points == near(points)


@pytest.mark.parametrize("count, strain_noise, stress_noise", SAMPLINGS)
def test_a_wild_row_is_named_and_left_out(read, count, strain_noise, stress_noise):
    for curve in (loading(count=count), cycled(loading("saturating", count), count)):
        points = noisy(curve, strain_noise, stress_noise)
        middle, last = 2 * count // 3, len(points) - 1
        for row, strain, stress in [
                (middle, None, 400), (middle, None, -9999), (middle, None, 0),
                (middle, -0.01, None), (middle, 0.3, None), (middle, 999, None),
                (last, -0.01, None), (last, None, 600), (last, None, -200), (last, 0.9, None),
                (0, None, 300), (0, 0.019, None)]:
            wild = (points[row][0] if strain is None else strain,
                    points[row][1] if stress is None else stress)
            reading = read(points[:row] + [wild] + points[row + 1:])
            assert reading.warnings, (row, wild)
            reading.warning(f"line {row + 2},")
            assert reading.points == near(points[:row] + points[row + 1:])
