#include "solving.h"

static Schedule schedule_of(Crystal crystal, const double *path, size_t legs, size_t steps)
{
    Problem problem = problem_of(crystal, THEORY_FULL, path, legs, steps);
    problem.theories[problem.theory_count++] = THEORY_NO_TAYLOR;
    Schedule schedule;
    schedule_build(&schedule, &problem);
    return schedule;
}

static double corner_strain(const Schedule *schedule, TheoryId theory, CornerKind kind, size_t row)
{
    for (const ScheduledBend *bend = schedule->bends; bend < schedule->bends + schedule->bend_count;
         bend++)
        if (bend->theory == theory && bend->kind == kind && bend->row >= row)
            return schedule->strains[bend->row].gamma;
    return NAN;
}

static void every_theory_has_its_corners(void **state)
{
    (void)state;
    Schedule schedule = schedule_of(PAPER, (double[]){0.1, -0.01}, 2, 1);
    static const double strains[] = {0,        0.00102,  0.00112,  0.1,      0.098, 0.0978,
                                     -0.00098, -0.00102, -0.00108, -0.00112, -0.01};
    assert_int_equal(schedule.count, COUNT_OF(strains));
    for (size_t row = 0; row < schedule.count; row++)
        assert_near(schedule.strains[row].gamma, strains[row], 1e-16);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_YIELD, 0), 0.00112, 1e-16);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_REVERSE_YIELD, 0), 0.0978, 1e-16);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_ANNIHILATION, 0), -0.00108, 1e-16);
    assert_near(corner_strain(&schedule, THEORY_NO_TAYLOR, CORNER_YIELD, 3), -0.00102, 1e-16);
    schedule_free(&schedule);
}

static void an_elastic_dip_resumes_and_a_waypoint_is_no_corner(void **state)
{
    (void)state;
    Schedule schedule = schedule_of(PAPER, (double[]){0.01, 0.02, 0.02, 0.019, 0.03}, 5, 1);
    assert_int_equal(schedule.bend_count, 4);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_RESUMED_YIELD, 0), 0.02, 1e-16);
    assert_true(isnan(corner_strain(&schedule, THEORY_FULL, CORNER_REVERSE_YIELD, 0)));
    unsigned ends = 0;
    for (size_t row = 0; row < schedule.count; row++)
        if (schedule.strains[row].ends_leg)
            assert_int_equal(schedule.strains[row].leg, ++ends);
    assert_int_equal(ends, 5);
    schedule_free(&schedule);
}

static void without_friction_the_reversal_is_the_corner(void **state)
{
    (void)state;
    Schedule schedule = schedule_of((Crystal){.k = 1e-4, .a = 10}, (double[]){0.1, 0.05}, 2, 1);
    assert_int_equal(schedule.count, 4);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_REVERSE_YIELD, 0), 0.1, 0);
    schedule_free(&schedule);
}

static void steps_crowd_behind_the_yield_point(void **state)
{
    (void)state;
    Schedule schedule = schedule_of(PAPER, (double[]){0.1}, 1, 200);
    assert_int_equal(schedule.count, 1 + 200 + 2);
    size_t near_yield = 0;
    for (size_t row = 1; row < schedule.count; row++) {
        double gamma = schedule.strains[row].gamma, step = gamma - schedule.strains[row - 1].gamma;
        assert_true(step > 0 && step < 1.5 * 0.1 / 200);
        near_yield += gamma > 0.001 && gamma < 0.002;
    }
    assert_in_range(near_yield, 15, 40);
    schedule_free(&schedule);
}

static void a_profile_is_taken_at_its_first_visit(void **state)
{
    (void)state;
    Problem problem = problem_of(PAPER, THEORY_FULL, (double[]){0.01, -0.01}, 2, 3);
    problem.loading.profiles = (double[]){-0.004, 0.5, 0.005};
    problem.loading.profile_count = 3;
    Schedule schedule;
    schedule_build(&schedule, &problem);
    unsigned found = 0;
    for (const Strain *s = schedule.strains; s < schedule.strains + schedule.count; s++) {
        if (s->has_profile) {
            assert_int_equal(s->leg, ++found);
            assert_near(s->gamma, found == 1 ? 0.005 : -0.004, 0);
        }
    }
    assert_int_equal(found, 2);
    schedule_free(&schedule);
}

static void uneven_systems_have_only_their_first_yield(void **state)
{
    (void)state;
    Crystal crystal = PAPER;
    crystal.test = TEST_PLANE_SHEAR;
    crystal.slip = (SlipGeometry){LATTICE_PLANAR, 2, .angles = {M_PI / 6, M_PI / 2}};
    Schedule schedule = schedule_of(crystal, (double[]){0.0005, 0.1, -0.01}, 3, 1);
    assert_int_equal(schedule.bend_count, 2);
    assert_int_equal(schedule.count, 1 + 3 + 2);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_YIELD, 0), 0.00112, 1e-16);
    schedule_free(&schedule);

    schedule = schedule_of(crystal, (double[]){0.1, 0.05}, 2, 100);
    size_t near_turn = 0;
    for (const Strain *s = schedule.strains; s < schedule.strains + schedule.count; s++)
        near_turn += s->leg == 2 && s->gamma > 0.095;
    assert_in_range(near_turn, 20, 40); /* even steps would give 10 */
    schedule_free(&schedule);
}

static void symmetric_systems_have_all_their_corners(void **state)
{
    (void)state;
    Crystal crystal = PAPER;
    crystal.test = TEST_PLANE_SHEAR;
    crystal.slip = (SlipGeometry){LATTICE_PLANAR, 2, .angles = {M_PI / 6, -M_PI / 6}};
    Schedule schedule = schedule_of(crystal, (double[]){0.1, -0.01}, 2, 1);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_YIELD, 0), 0.00222, 1e-16);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_REVERSE_YIELD, 0), 0.0956, 1e-16);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_ANNIHILATION, 0), -0.00218, 1e-16);
    schedule_free(&schedule);
}

static void a_bulk_crystal_has_nothing_to_annihilate(void **state)
{
    (void)state;
    Crystal crystal = PAPER;
    crystal.walls = WALLS_NONE;
    Schedule schedule = schedule_of(crystal, (double[]){0.1, -0.0011, -0.01}, 3, 1);
    assert_int_equal(schedule.bend_count, 4);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_YIELD, 0), 0.0011, 1e-16);
    assert_near(corner_strain(&schedule, THEORY_FULL, CORNER_REVERSE_YIELD, 0), 0.0978, 1e-16);
    schedule_free(&schedule);
}

static void a_load_that_nothing_feels_has_even_steps(void **state)
{
    (void)state;
    Crystal crystal = PAPER;
    crystal.test = TEST_TENSION;
    Schedule schedule = schedule_of(crystal, (double[]){0.1}, 1, 4);
    assert_int_equal(schedule.bend_count, 0);
    assert_int_equal(schedule.count, 5);
    for (size_t row = 0; row < schedule.count; row++)
        assert_near(schedule.strains[row].gamma, 0.025 * (double)row, 1e-16);
    schedule_free(&schedule);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_theory_has_its_corners),
        cmocka_unit_test(an_elastic_dip_resumes_and_a_waypoint_is_no_corner),
        cmocka_unit_test(without_friction_the_reversal_is_the_corner),
        cmocka_unit_test(steps_crowd_behind_the_yield_point),
        cmocka_unit_test(a_profile_is_taken_at_its_first_visit),
        cmocka_unit_test(uneven_systems_have_only_their_first_yield),
        cmocka_unit_test(symmetric_systems_have_all_their_corners),
        cmocka_unit_test(a_bulk_crystal_has_nothing_to_annihilate),
        cmocka_unit_test(a_load_that_nothing_feels_has_even_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
