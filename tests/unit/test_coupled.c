/* The exact properties of a layer with any slip systems (docs/model.md), in the coupled solver. */
#include <stdatomic.h>

#include "copper.h"
#include "random_layers.h"
#include "solver/common/quantities.h"
#include "solving.h"

static const SolveOptions COUPLED = {.method = METHOD_COUPLED};
static const double CYCLE[] = {0.006, -0.002, 0.001};
static const double TOLERANCE = 1e-3;

static Solution solve_path(Crystal crystal, TheoryId theory, const double *path, size_t legs,
                           size_t steps)
{
    Problem problem = problem_of(crystal, theory, path, legs, steps);
    problem.loading.profiles = path;
    problem.loading.profile_count = 1;
    problem.tolerance = TOLERANCE;
    Solution solution = solve_with(&problem, COUPLED);
    assert_true(solution.curves[0].meets_tolerance);
    return solution;
}

static Solution solve_cycle(Crystal crystal, TheoryId theory, size_t steps)
{
    return solve_path(crystal, theory, CYCLE, COUNT_OF(CYCLE), steps);
}

static Crystal uneven_film(void)
{
    return copper_with_angles(TEST_PLANE_TENSION, 20, 80);
}

static Crystal cubic(TestId test, SlipGeometry slip)
{
    Crystal crystal = COPPER;
    crystal.test = test;
    crystal.slip = slip;
    return crystal;
}

static const SystemStep *systems_at_peak(const Solution *solution)
{
    return curve_systems(solution->curves, solution->curves[0].peak_row);
}

static double friction(void)
{
    return thresholds_of(THEORY_FULL, &COPPER).friction;
}

/* Frees both. */
static void assert_same_stresses(Solution one, Solution other, double sign, double share)
{
    for (size_t leg = 0; leg < COUNT_OF(CYCLE); leg++)
        assert_near(leg_end(&one, leg)->stress, sign * leg_end(&other, leg)->stress,
                    share * one.curves[0].hardening);
    solution_free(&one);
    solution_free(&other);
}

/* In plane shear S = cos 2φ and c = |sin φ|, so the system at 20° is the first. */
static void the_weakest_system_slips_first_and_alone(void **state)
{
    (void)state;
    double yield = (friction() + 2 * COPPER.k * sin(20 * DEGREE) / COPPER.a) / cos(40 * DEGREE);
    double path[] = {0.999 * yield, 1.01 * yield};
    Solution solution =
        solve_path(copper_with_angles(TEST_PLANE_SHEAR, 80, 20), THEORY_FULL, path, 2, 3);
    const SystemStep *last = curve_systems(solution.curves, solution.schedule.count - 1);
    assert_near(leg_end(&solution, 0)->stress, path[0], 1e-15);
    assert_near(leg_end(&solution, 0)->mean_density, 0, 0);
    assert_near(last[0].slip, 0, 0);
    assert_true(last[1].slip > 0);
    assert_near(solution.curves[0].onsets[1], yield, 1e-15);
    assert_true(isnan(solution.curves[0].onsets[0]));
    solution_free(&solution);
}

static void a_crystal_that_feels_no_load_stays_elastic(void **state)
{
    (void)state;
    Solution solution =
        solve_cycle(copper_with_angles(TEST_PLANE_SHEAR, 45, 135), THEORY_SSD_GROWTH, 2);
    for (size_t leg = 0; leg < COUNT_OF(CYCLE); leg++)
        assert_near(leg_end(&solution, leg)->stress, CYCLE[leg], 0);
    assert_int_equal(solution.curves[0].corner_count, 0);
    solution_free(&solution);
}

static void order_and_sense_of_the_systems_do_not_matter(void **state)
{
    (void)state;
    assert_same_stresses(
        solve_cycle(uneven_film(), THEORY_FULL, 1),
        solve_cycle(copper_with_angles(TEST_PLANE_TENSION, 260, 20), THEORY_FULL, 1), 1,
        TOLERANCE / 10);
}

static void negating_the_path_negates_the_result(void **state)
{
    (void)state;
    double negated[] = {-CYCLE[0], -CYCLE[1], -CYCLE[2]};
    assert_same_stresses(solve_cycle(uneven_film(), THEORY_FULL, 5),
                         solve_path(uneven_film(), THEORY_FULL, negated, 3, 5), -1, 1e-6);
}

static void the_rows_do_not_matter(void **state)
{
    (void)state;
    assert_same_stresses(solve_cycle(uneven_film(), THEORY_FULL, 1),
                         solve_cycle(uneven_film(), THEORY_FULL, 300), 1, TOLERANCE);
}

/* Turned by a hair, its systems are no longer merged, and must still slip alike. */
static void a_nearly_symmetric_crystal_slips_like_the_symmetric_one(void **state)
{
    (void)state;
    Crystal symmetric = copper_with_angles(TEST_PLANE_TENSION, 60, 120), turned = symmetric;
    turned.slip.rotation = 1e-9;
    Solution exact = solve_cycle(symmetric, THEORY_FULL, 1),
             near = solve_cycle(turned, THEORY_FULL, 1);
    assert_false(near.curves[0].has_second_method);
    assert_near(systems_at_peak(&exact)[0].slip, -systems_at_peak(&exact)[1].slip, 0);
    assert_near(systems_at_peak(&near)[0].slip / systems_at_peak(&exact)[0].slip, 1, 1e-2);
    assert_same_stresses(exact, near, 1, 2 * TOLERANCE);
}

static void growth_without_storage_or_recovery_is_the_full_theory(void **state)
{
    (void)state;
    assert_same_stresses(solve_cycle(uneven_film(), THEORY_FULL, 1),
                         solve_cycle(uneven_film(), THEORY_SSD_GROWTH, 1), 1, 1e-9);
}

static void bulk_ssds_near_saturation_exponentially(void **state)
{
    (void)state;
    Crystal crystal = COPPER;
    crystal.walls = WALLS_NONE;
    crystal.eta = 4;
    crystal.ssd_recovery = 30;
    double path[] = {0.3}, limit = crystal.eta / crystal.ssd_recovery;
    Solution solution = solve_path(crystal, THEORY_SSD_GROWTH, path, 1, 10);
    for (size_t row = 2; row < solution.schedule.count; row++) {
        const Step *step = &solution.curves[0].steps[row];
        double slip = solution.schedule.strains[row].gamma - step->stress;
        double root = limit + (sqrt(crystal.kappa) - limit) * exp(-crystal.ssd_recovery * slip / 2);
        assert_near(sqrt(step->ssd_density), root, 1e-5 * root);
        assert_near(step->stress, crystal.gamma0 + crystal.xi * root, 1e-4 * step->stress);
        assert_near(step->mean_density, 0, 0);
    }
    solution_free(&solution);
}

/* The SSDs start far above their saturation. Returns the solution, whose first system must follow
 * the exponential law of uniform slip, with that Schmid factor. */
static Solution soften(Crystal crystal, double schmid, double peak)
{
    crystal.kappa = 0.1;
    crystal.xi = 5e-3;
    crystal.eta = 0.5;
    crystal.ssd_recovery = 50;
    Problem problem = problem_of(crystal, THEORY_SSD_GROWTH, &peak, 1, 20);
    problem.tolerance = TOLERANCE;
    Solution solution = solve(&problem);
    const Curve *curve = solution.curves;
    assert_true(systems_at_peak(&solution)->slip != 0);
    for (size_t row = 0; row < solution.schedule.count; row++) {
        double slip = fabs(curve_systems(curve, row)->slip), limit = 0.5 / 50;
        double root = limit + (sqrt(0.1) - limit) * exp(-50 * slip / 2);
        if (slip > 0)
            assert_near(curve->steps[row].stress, (crystal.gamma0 + 5e-3 * root) / schmid,
                        TOLERANCE * curve->hardening);
    }
    return solution;
}

/* At 3 degrees to the pull it softens faster than it unloads. The work that the jump frees is in no
 * account, which the result must say. */
static void slip_that_runs_away_comes_to_rest(void **state)
{
    (void)state;
    Crystal crystal =
        cubic(TEST_TENSION, (SlipGeometry){LATTICE_PLANAR, 1, .angles = {3 * DEGREE}});
    crystal.walls = WALLS_NONE;
    Solution solution = soften(crystal, sin(6 * DEGREE) / 2, 0.03);
    assert_false(solution.curves[0].meets_tolerance);
    solution_free(&solution);
}

/* It makes no GNDs, so nothing would keep a difference between the nodes from growing. */
static void softening_slip_along_the_walls_stays_uniform(void **state)
{
    (void)state;
    Solution solution = soften(copper_with_angles(TEST_PLANE_SHEAR, 0, 40), 1, 0.01);
    assert_true(solution.curves[0].meets_tolerance);
    solution_free(&solution);
}

/* Eight systems with the Schmid factor 1/√6 share a pull along [001]. */
static void a_bulk_crystal_obeys_schmids_law_both_ways(void **state)
{
    (void)state;
    Crystal crystal = cubic(
        TEST_TENSION, (SlipGeometry){LATTICE_FCC, .normal = {1, 0, 0}, .direction = {0, 0, 1}});
    crystal.walls = WALLS_NONE;
    Solution solution = solve_cycle(crystal, THEORY_FULL, 4);
    double flow = sqrt(6) * friction();
    assert_near(leg_end(&solution, 0)->stress, flow, 1e-6 * flow);
    assert_near(leg_end(&solution, 1)->stress, -flow, 1e-6 * flow);
    size_t slipping = 0;
    for (size_t a = 0; a < MAX_SYSTEMS; a++)
        slipping += systems_at_peak(&solution)[a].slip != 0;
    assert_int_equal(slipping, 8);
    solution_free(&solution);
}

static void a_crystal_without_resistance_carries_no_stress(void **state)
{
    (void)state;
    Crystal crystal = cubic(
        TEST_TENSION, (SlipGeometry){LATTICE_BCC, .normal = {1, 2, 3}, .direction = {3, 0, -1}});
    crystal.walls = WALLS_NONE;
    crystal.gamma0 = 0;
    Solution solution = solve_cycle(crystal, THEORY_NO_TAYLOR, 4);
    assert_near(leg_end(&solution, 0)->stress, 0, 1e-12);
    solution_free(&solution);
}

static void slip_along_the_walls_shows_no_size_effect(void **state)
{
    (void)state;
    Crystal crystal = cubic(TEST_PLANE_SHEAR, (SlipGeometry){LATTICE_FCC, .normal = {1, 1, 1},
                                                             .direction = {1, -1, 0}});
    Solution solution = solve_cycle(crystal, THEORY_FULL, 4);
    assert_near(leg_end(&solution, 0)->stress, friction(), 1e-6 * friction());
    assert_near(leg_end(&solution, 0)->mean_density, 0, 0);
    solution_free(&solution);
}

static void neither_kink_is_smoothed(void **state)
{
    (void)state;
    double path[] = {0.006, 0.006 - friction() / 10};
    Solution solution =
        solve_path(copper_with_angles(TEST_TENSION, 45, 135), THEORY_FULL, path, 2, 2);
    const Profile *profile = solution.curves[0].profiles;
    const ProfilePoint *centre = &profile->points[profile->count - 1];
    assert_true(centre[-5].x > leg_end(&solution, 0)->layer_thickness);
    assert_near(centre[-5].beta, centre->beta, 0);
    assert_near(leg_end(&solution, 1)->beta_center, centre->beta, 0);
    assert_near(leg_end(&solution, 1)->wall_density, leg_end(&solution, 0)->wall_density, 0);
    solution_free(&solution);
}

/* Its fields, which have no tolerance of their own, against the mesh-free method's. */
static void the_fields_agree_with_the_layer_method(void **state)
{
    (void)state;
    Problem problem =
        problem_of(copper_with_angles(TEST_PLANE_TENSION, 60, 120), THEORY_FULL, CYCLE, 2, 20);
    problem.loading.profiles = CYCLE;
    problem.loading.profile_count = 1;
    Solution mesh = solve_with(&problem, COUPLED),
             exact = solve_with(&problem, (SolveOptions){.method = METHOD_LAYER});
    for (size_t leg = 0; leg < 2; leg++)
        for (StepField field = 0; field < STEP_FIELD_COUNT; field++) {
            double expected = step_read(leg_end(&exact, leg), field);
            if (field != STEP_PSEUDO_STEPS && field != STEP_RESIDUAL)
                assert_near(step_read(leg_end(&mesh, leg), field), expected,
                            (field == STEP_LAYER_THICKNESS ? 2e-2 : 3e-3) * fabs(expected));
        }
    double x = leg_end(&exact, 0)->layer_thickness / 4;
    ProfilePoint found = profile_at(mesh.curves[0].profiles, x),
                 expected = profile_at(exact.curves[0].profiles, x);
    assert_near(found.beta / expected.beta, 1, 3e-3);
    assert_near(found.density / expected.density, 1, 1e-2);
    assert_near(found.stress / expected.stress, 1, 1e-2);
    assert_near(found.back_stress / expected.back_stress, 1, 2e-2);
    solution_free(&mesh);
    solution_free(&exact);
}

static void the_papers_curve_is_met_at_its_tolerance(void **state)
{
    (void)state;
    double path[] = {0.1, -0.00112, 0};
    Problem problem = problem_of(PAPER, THEORY_FULL, path, 3, 5);
    Solution solution = solve_with(&problem, COUPLED);
    Status status;
    assert_true(solution.curves[0].meets_tolerance);
    assert_near(layer_difference(&problem, &solution, 1, &status), 0, 1e-4);
    solution_free(&solution);
}

/* Until then, the stress follows the elastic line back. */
static void reverse_yield_is_where_slip_starts_again(void **state)
{
    (void)state;
    Solution solution = solve_cycle(uneven_film(), THEORY_FULL, 60);
    const Curve *curve = solution.curves;
    const Corner *corner = curve_find_corner(curve, CORNER_REVERSE_YIELD, 0);
    double modulus = 2 / (1 - COPPER.poisson_ratio), peak = leg_end(&solution, 0)->stress;
    assert_int_equal(curve->reversal.turn_row, curve->peak_row);
    assert_near(curve->reversal.elastic_range, modulus * (CYCLE[0] - corner->gamma), 1e-12);
    assert_near(curve->steps[corner->row - 1].peierls_dissipation,
                leg_end(&solution, 0)->peierls_dissipation, 0);
    double elastic = peak - modulus * (CYCLE[0] - solution.schedule.strains[corner->row + 1].gamma);
    assert_true(curve->steps[corner->row + 1].stress > elastic + 1e-12);
    solution_free(&solution);
}

static void interpolated_stresses_keep_the_tolerance(void **state)
{
    (void)state;
    Solution solution = solve_cycle(uneven_film(), THEORY_FULL, 100);
    size_t count = solution.schedule.count;
    double *strains, *stresses,
        *block = memory_alloc_arrays((double **[]){&strains, &stresses}, 2, count);
    for (size_t row = 0; row < count; row++)
        strains[row] = solution.schedule.strains[row].gamma;
    StressQuery query = {uneven_film(), THEORY_FULL, strains, count, .tolerance = TOLERANCE};
    Accuracy accuracy;
    Status status;
    assert_succeeds(solution_stresses(&query, &COUPLED, stresses, &accuracy, &status), status);
    for (size_t row = 0; row < count; row++)
        assert_near(stresses[row], solution.curves[0].steps[row].stress,
                    TOLERANCE * solution.curves[0].hardening);
    free(block);
    solution_free(&solution);
}

static bool stop_after_some(void *polls, const char *stage, size_t done, size_t total)
{
    (void)stage, (void)done, (void)total;
    return atomic_fetch_add((atomic_int *)polls, 1) < 500;
}

static void it_stops_when_asked(void **state)
{
    (void)state;
    atomic_int polls = 0;
    Problem problem = problem_of(uneven_film(), THEORY_FULL, CYCLE, 3, 20);
    Solution solution;
    Status status;
    assert_false(solution_compute(&solution, &problem,
                                  &(SolveOptions){.progress = &(Progress){stop_after_some, &polls}},
                                  &status));
    assert_int_equal(status.code, STATUS_CANCELLED);
    assert_int_equal(polls, 501);
}

/* By the trapezoidal rule over the rows, with the stress of both directions in `biaxial`. */
static void assert_work_balances(const Problem *problem, const Solution *solution)
{
    const Step *steps = solution->curves[0].steps;
    double work = 0, most = 0, worst = 0,
           directions = problem->crystal.test == TEST_BIAXIAL ? 2 : 1;
    for (size_t row = 1; row < solution->schedule.count; row++) {
        const Step *step = &steps[row];
        const Strain *strain = &solution->schedule.strains[row];
        work +=
            directions * (step->stress + step[-1].stress) / 2 * (strain->gamma - strain[-1].gamma);
        most = fmax(most, work);
        worst = fmax(worst, fabs(step->stored_energy + step->peierls_dissipation +
                                 step->taylor_dissipation - work));
        assert_true(step->peierls_dissipation >= step[-1].peierls_dissipation);
        assert_true(step->taylor_dissipation >= step[-1].taylor_dissipation);
    }
    assert_near(worst / most, 0, 1e-2);
}

/* At a tolerance that keeps even the hardest of them quick. */
static void random_crystals_balance_their_work_and_converge(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= 24; seed++) {
        double path[RANDOM_LEGS];
        Problem problem =
            random_layer_problem(seed % 4 ? random_angles : random_lattice, seed, path);
        problem.loading.steps = 200;
        problem.tolerance = 5e-3;
        Solution fine = solve(&problem);
        problem.loading.steps = 1;
        problem.tolerance = 2e-2;
        Solution rough = solve(&problem);
        assert_true(fine.curves[0].meets_tolerance);
        assert_work_balances(&problem, &fine);
        for (size_t leg = 0; leg < problem.loading.leg_count; leg++)
            assert_near(leg_end(&rough, leg)->stress, leg_end(&fine, leg)->stress,
                        (rough.curves[0].error + fine.curves[0].error) * fine.curves[0].hardening);
        solution_free(&fine);
        solution_free(&rough);
    }
}

/* Sharp fronts under strong Taylor hardening, on which two meshes can agree and both be wrong; and
 * a system that the load hardly reaches. */
static void hard_cases_agree_with_the_layer_method(void **state)
{
    (void)state;
    static const unsigned long seeds[] = {48, 96, 98, 118, 119};
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        double path[RANDOM_LEGS];
        Problem problem = random_alike_problem(seeds[i], path);
        problem.loading.steps = 20;
        problem.tolerance = TOLERANCE;
        Solution solution = solve(&problem);
        Status status;
        assert_true(solution.curves[0].meets_tolerance);
        assert_near(layer_difference(&problem, &solution, 3, &status), 0, TOLERANCE);
        solution_free(&solution);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_weakest_system_slips_first_and_alone),
        cmocka_unit_test(a_crystal_that_feels_no_load_stays_elastic),
        cmocka_unit_test(order_and_sense_of_the_systems_do_not_matter),
        cmocka_unit_test(negating_the_path_negates_the_result),
        cmocka_unit_test(the_rows_do_not_matter),
        cmocka_unit_test(a_nearly_symmetric_crystal_slips_like_the_symmetric_one),
        cmocka_unit_test(growth_without_storage_or_recovery_is_the_full_theory),
        cmocka_unit_test(bulk_ssds_near_saturation_exponentially),
        cmocka_unit_test(slip_that_runs_away_comes_to_rest),
        cmocka_unit_test(softening_slip_along_the_walls_stays_uniform),
        cmocka_unit_test(a_bulk_crystal_obeys_schmids_law_both_ways),
        cmocka_unit_test(a_crystal_without_resistance_carries_no_stress),
        cmocka_unit_test(slip_along_the_walls_shows_no_size_effect),
        cmocka_unit_test(neither_kink_is_smoothed),
        cmocka_unit_test(the_fields_agree_with_the_layer_method),
        cmocka_unit_test(the_papers_curve_is_met_at_its_tolerance),
        cmocka_unit_test(reverse_yield_is_where_slip_starts_again),
        cmocka_unit_test(interpolated_stresses_keep_the_tolerance),
        cmocka_unit_test(it_stops_when_asked),
        cmocka_unit_test(random_crystals_balance_their_work_and_converge),
        cmocka_unit_test(hard_cases_agree_with_the_layer_method),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
