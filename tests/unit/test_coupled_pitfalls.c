/* Random cases that mislead a simpler error control. Their expected values are from finer walks of
 * the same equations, since no other method reaches them. */
#include "plain_walk.h"
#include "random_layers.h"
#include "solver/coupled/wake.h"
#include "solving.h"

static const double TOLERANCE = 1e-3;

static Problem first_leg_of(unsigned long seed, double *path)
{
    Problem problem = random_layer_problem(random_angles, seed, path);
    problem.loading.leg_count = 1;
    return problem;
}

static void assert_agrees_with_a_finer_solve(Problem problem, double factor)
{
    Solution usual = solve(&problem);
    problem.tolerance /= factor;
    Solution fine = solve(&problem);
    for (size_t row = 0; row < usual.schedule.count; row++)
        assert_near(usual.curves[0].steps[row].stress, fine.curves[0].steps[row].stress,
                    TOLERANCE * fine.curves[0].hardening);
    solution_free(&usual);
    solution_free(&fine);
}

/* One system stops as another starts, within a step that still ends with some of its slip. */
static void a_handover_in_a_bulk_crystal_loses_no_slip(void **state)
{
    (void)state;
    static const unsigned long seeds[] = {1209, 1495, 5286};
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        double path[RANDOM_LEGS];
        Problem problem = random_layer_problem(random_angles, seeds[i], path);
        problem.crystal.walls = WALLS_NONE;
        assert_agrees_with_a_finer_solve(problem, 30);
    }
}

/* Its first mesh agrees with its half to 6e-4, and is off by 2e-3. */
static void a_first_mesh_is_not_trusted_on_a_narrow_margin(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    Problem problem = random_layer_problem(random_angles, 1487, path);
    problem.loading.steps = 20;
    assert_agrees_with_a_finer_solve(problem, 6);
}

/* The second system starts just before the end. One long step over that is off by 2.7e-3, and a
 * step twice as long agrees with it. */
static void a_system_that_joins_late_is_followed_in_short_steps(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    Problem problem = random_layer_problem(random_angles, 5212, path);
    path[0] = 0.0042;
    problem.loading.leg_count = problem.loading.steps = 1;
    Solution one_row = solve(&problem);
    problem.loading.steps = 500;
    problem.tolerance /= 4;
    Solution many_rows = solve(&problem);
    assert_near(leg_end(&one_row, 0)->stress, leg_end(&many_rows, 0)->stress,
                TOLERANCE * many_rows.curves[0].hardening);
    solution_free(&one_row);
    solution_free(&many_rows);
}

/* It softens, and a walk in steps twice as long meets a state that no step gets past. */
static void a_walk_that_cannot_go_on_ends_and_is_refined(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    Problem problem = random_layer_problem(random_angles, 5125, path);
    problem.loading.steps = 20;
    assert_agrees_with_a_finer_solve(problem, 4);
}

/* In so many equal steps from one row to the next, with no control of mesh or steps. */
static void assert_agrees_with_a_plain_walk(const Problem *problem, size_t last_row, size_t cells,
                                            size_t steps)
{
    Solution solution = solve(problem);
    const Curve *curve = &solution.curves[0];
    assert_true(curve->meets_tolerance);
    PlainWalk walk = {cells, last_row + 1, steps, 2e-8, {INFINITY, INFINITY, INFINITY}, NULL};
    double *stresses = memory_alloc(walk.rows, sizeof(double));
    Status status = {0};
    assert_succeeds(plain_walk(&walk, &problem->crystal, &solution, stresses, &status), status);
    for (size_t row = 0; row < walk.rows; row++)
        assert_near(curve->steps[row].stress, stresses[row], TOLERANCE * curve->hardening);
    free(stresses);
    solution_free(&solution);
}

/* Without the wake, the fifth row is off by 1.3e-3. */
static void a_front_of_two_systems_leaves_its_wake(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    Problem problem = first_leg_of(301720, path);
    assert_agrees_with_a_plain_walk(&problem, 5, 400, 150);
}

/* Within the usual allowance, it moves the last row but one by 1.4e-2. Every step adds to that, so
 * the plain walk takes few, and solves them far more exactly. */
static void a_system_all_but_at_yield_does_not_creep(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    Problem problem = random_layer_problem(random_lattice, 300036, path);
    assert_agrees_with_a_plain_walk(&problem, 39, 200, 3);
}

/* It turns back briefly as the other's GNDs vanish. One step over that is off by 4.7e-3. */
static void a_system_that_was_nearly_idle_is_followed_in_short_steps(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    Problem problem = random_layer_problem(random_angles, 402183, path);
    assert_agrees_with_a_plain_walk(&problem, 38, 80, 200);
}

/* H is a tiny part of the strain, and a limit on lost slip that follows the strain leaves 3.3e-3.
 */
static void a_wide_layer_loses_no_trace_of_slip(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    assert_agrees_with_a_finer_solve(random_layer_problem(random_angles, 404136, path), 10);
}

/* On the first mesh, no step gets past a state of the second leg. */
static void a_first_mesh_that_fails_is_replaced(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    Problem problem = random_layer_problem(random_angles, 400807, path);
    problem.tolerance = 0.03;
    Solution solution = solve(&problem);
    assert_true(solution.curves[0].meets_tolerance);
    solution_free(&solution);
}

/* One plateau stops as another starts. A step over that is off by up to 2.5e-3, and so is one twice
 * as long, whether the slip ends the step at rest or only a quarter slower. */
static void a_handover_between_plateaus_loses_no_slip(void **state)
{
    (void)state;
    static const unsigned long seeds[] = {601752, 601777};
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        double path[RANDOM_LEGS];
        Problem problem = random_layer_problem(random_angles, seeds[i], path);
        assert_agrees_with_a_finer_solve(problem, 10);
        problem.loading.steps = 1;
        assert_agrees_with_a_finer_solve(problem, 10);
    }
}

/* The two meshes differ by 1e-3 one way and the other, except in the steps around the only row. */
static void jerks_that_cancel_at_a_row_still_count(void **state)
{
    (void)state;
    enum {
        STEPS = 40,
        CELLS = 50
    };
    RecordPoint points[STEPS];
    double coarse[STEPS];
    for (size_t i = 0; i < STEPS; i++) {
        points[i] = (RecordPoint){.load = (double)i + 1};
        coarse[i] = i + 3 >= STEPS ? 0 : i % 2 ? 1e-3 : -1e-3;
    }
    Route route = {.strains = &(Strain){.gamma = STEPS}, .count = 1};
    Gaps gaps =
        record_gaps(&(Record){points, STEPS}, &route, (CoarseMesh){CELLS, false}, coarse, coarse);
    assert_true(gaps.mesh > 0.5e-3 && gaps.mesh <= 1e-3);
}

typedef struct {
    size_t steps;
    double wake; /* its estimate, over H */
} ShortWalk;

/* Along the first leg, on 200 graded cells. The allowance is a fraction of H. */
static ShortWalk walk_in_short_steps(unsigned long seed, double allowance)
{
    double path[RANDOM_LEGS];
    Problem problem = first_leg_of(seed, path);
    problem.tolerance = 0.03;
    Solution rough = solve(&problem);
    double hardening = rough.curves[0].hardening;
    Medium medium;
    medium_init(&medium, problem.theories[0], &problem.crystal);
    Grid grid;
    spacing_build_grid(&medium, NULL, 0, 200, &grid);
    PassPlan plan = {&medium,
                     &grid,
                     {allowance * hardening, fabs(leg_end(&rough, 0)->stress), NULL},
                     .limits = {1e-4 * hardening, 1e-11 * fabs(path[0]), 1.0 / 800}};
    Route route = {.strains = &(Strain){.gamma = path[0]}, .count = 1};
    Record record = {0};
    Status status = {0};
    double wake = NAN;
    assert_succeeds(pass_walk(&plan, &route, &(PassResults){.record = &record}, &status) &&
                        wake_estimate(&plan, &record, TOLERANCE * hardening, &wake, &status),
                    status);
    ShortWalk walk = {record.count, wake / hardening};
    record_free(&record);
    grid_free(&grid);
    solution_free(&rough);
    return walk;
}

/* Against 3,200 cells, the first is off by over 4e-3 on these; the second has no wake. */
static void a_wake_is_noticed_where_the_steps_are_short_already(void **state)
{
    (void)state;
    assert_true(walk_in_short_steps(320695, 1e-6).wake > TOLERANCE);
    assert_true(walk_in_short_steps(320746, 1e-6).wake < TOLERANCE);
}

/* Steps below the allowance teach no new rates, and a walk that took those would go on taking them.
 */
static void a_wider_allowance_takes_no_more_steps(void **state)
{
    (void)state;
    assert_true(walk_in_short_steps(320695, 1e-5).steps <
                1.5 * (double)walk_in_short_steps(320695, 1e-6).steps);
}

static size_t count_warnings_of_bands(const Solution *solution, double tolerance)
{
    TextList warnings = {0};
    solution_warn(solution, tolerance, &warnings);
    size_t count = 0;
    for (size_t i = 0; i < warnings.count; i++)
        count += strstr(warnings.items[i], "gather in a band") != NULL;
    text_list_free(&warnings);
    return count;
}

/* Its slip along the walls stays uniform, yet a walk in very short steps finds a band. */
static void only_softening_warns_of_a_band(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    Problem problem = first_leg_of(301943, path);
    for (size_t softens = 2; softens-- > 0; problem.crystal.ssd_recovery = 0) {
        Solution solution = solve(&problem);
        assert_int_equal(count_warnings_of_bands(&solution, problem.tolerance), softens);
        solution_free(&solution);
    }
}

static void uneven_softening_slip_has_the_whole_softening_as_its_error(void **state)
{
    (void)state;
    double path[RANDOM_LEGS];
    Problem problem = first_leg_of(308511, path);
    Solution solution = solve(&problem);
    const Crystal *crystal = &problem.crystal;
    double softening = crystal->xi * (sqrt(crystal->kappa) - crystal->eta / crystal->ssd_recovery);
    assert_near(solution.curves[0].error * solution.curves[0].hardening, softening,
                1e-6 * softening);
    assert_false(solution.curves[0].meets_tolerance);
    solution_free(&solution);
}

/* The meshes differ only while the edge passes the tenth point, where the finer one's wake ends. */
static void a_wake_that_the_mesh_cuts_short_counts_at_later_rows(void **state)
{
    (void)state;
    enum {
        STEPS = 20,
        CELLS = 1
    };
    RecordPoint points[STEPS];
    double coarse[STEPS] = {[9] = 1e-3};
    for (size_t i = 0; i < STEPS; i++)
        points[i] = (RecordPoint){.load = (double)i + 1, .edge.advance = 0.005};
    Record record = {points, STEPS};
    Route route = {.strains = &(Strain){.gamma = STEPS}, .count = 1};
    assert_true(record_gaps(&record, &route, (CoarseMesh){CELLS, true}, coarse, coarse).mesh >
                5e-4);
    assert_true(record_gaps(&record, &route, (CoarseMesh){CELLS, false}, coarse, coarse).mesh <
                1e-4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_handover_in_a_bulk_crystal_loses_no_slip),
        cmocka_unit_test(a_first_mesh_is_not_trusted_on_a_narrow_margin),
        cmocka_unit_test(a_system_that_joins_late_is_followed_in_short_steps),
        cmocka_unit_test(a_walk_that_cannot_go_on_ends_and_is_refined),
        cmocka_unit_test(a_front_of_two_systems_leaves_its_wake),
        cmocka_unit_test(a_system_all_but_at_yield_does_not_creep),
        cmocka_unit_test(a_system_that_was_nearly_idle_is_followed_in_short_steps),
        cmocka_unit_test(a_wide_layer_loses_no_trace_of_slip),
        cmocka_unit_test(a_first_mesh_that_fails_is_replaced),
        cmocka_unit_test(a_handover_between_plateaus_loses_no_slip),
        cmocka_unit_test(jerks_that_cancel_at_a_row_still_count),
        cmocka_unit_test(a_wake_is_noticed_where_the_steps_are_short_already),
        cmocka_unit_test(a_wider_allowance_takes_no_more_steps),
        cmocka_unit_test(only_softening_warns_of_a_band),
        cmocka_unit_test(uneven_softening_slip_has_the_whole_softening_as_its_error),
        cmocka_unit_test(a_wake_that_the_mesh_cuts_short_counts_at_later_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
