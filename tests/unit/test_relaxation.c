/* The relaxation's own machinery: order, certificate, error estimate, history and options. */
#include <stdlib.h>

#include "random_case.h"
#include "solver/cross_check.h"
#include "solver/relaxation/certificate.h"
#include "solver/relaxation/level.h"
#include "solver/relaxation/relaxation.h"
#include "solving.h"

static const double PEAK = 0.1;
static const Crystal STRONG_TAYLOR = {.k = 2e-6, .a = 2, .gamma0 = 4e-4, .xi = 3e-3, .kappa = 1e-3};

static double layer_stress(Crystal crystal, double gamma)
{
    double stress;
    Accuracy accuracy;
    Status status;
    assert_succeeds(
        solution_stresses(&(StressQuery){crystal, THEORY_FULL, &gamma, 1, .tolerance = 1e-6},
                          &(SolveOptions){.method = METHOD_LAYER}, &stress, &accuracy, &status),
        status);
    return stress;
}

static double observed_order(Crystal crystal, double gamma)
{
    Route route = {THEORY_FULL, crystal, &(Strain){.gamma = gamma}, 1, .stress_only = true};
    Law law = law_of(THEORY_FULL, &crystal);
    MeshPlan plan = mesh_plan_start(&law, route_peak_load(&route));
    double exact = layer_stress(crystal, gamma), errors[2], cells[2];
    for (int i = 0; i < 2; i++) {
        mesh_plan_scale(&plan, 4);
        Curve curve;
        Status status;
        assert_succeeds(relaxation_solve_on(&route, &plan, 1e-6, &curve, &status), status);
        errors[i] = fabs(curve.steps[0].stress - exact);
        cells[i] = (double)curve.cells;
        assert_true(errors[i] <= curve.error * curve.hardening);
        curve_free(&curve);
    }
    return log(errors[0] / errors[1]) / log(cells[1] / cells[0]);
}

static void the_mesh_converges_at_second_order(void **state)
{
    (void)state;
    assert_near(observed_order(PAPER, PEAK), 2, 0.1);
    assert_near(observed_order(STRONG_TAYLOR, 0.01), 2, 0.2);
}

/* A state on its way back from the peak, with a yield front, and the one before it. */
typedef struct {
    Law law;
    Level level;
    State copy;
} Relaxed;

static int relax_and_turn(void **state)
{
    Relaxed *self = *state = memory_alloc(1, sizeof *self);
    self->law = law_of(THEORY_FULL, &PAPER);
    MeshPlan plan = mesh_plan_start(&self->law, PEAK);
    mesh_build(&self->level.mesh, &plan, 300);
    level_init(&self->level, &self->law, 1e-7, false);
    state_init(&self->copy, &self->level.mesh);
    return level_move(&self->level, NULL, 0.05, 1) && level_move(&self->level, NULL, 0.0499, -1)
               ? 0
               : -1;
}

static int release(void **state)
{
    Relaxed *self = *state;
    level_free(&self->level);
    state_free(&self->copy);
    free(self);
    return 0;
}

static State *fresh_copy(Relaxed *self)
{
    state_copy(&self->copy, &self->level.past[0]);
    return &self->copy;
}

static const char *fault_from(Relaxed *self, const State *from)
{
    Allowance allowance = {.fraction = 1e-5, .hardening = 3e-4, .load = 0.05};
    const char *fault =
        certify(&self->level.flow.newton.scheme, from, &self->copy, -1, allowance).fault;
    return fault ? fault : "none";
}

static const char *fault(Relaxed *self)
{
    return fault_from(self, &self->level.past[1]);
}

static void the_check_rejects_corrupted_states(void **state)
{
    Relaxed *self = *state;
    size_t front = fresh_copy(self)->front, moving = front + 2;
    assert_in_range(front, 10, state_layer_cells(&self->copy) - 5);
    assert_string_equal(fault(self), "none");

    fresh_copy(self)->excess[moving] *= 1.01;
    assert_contains(fault(self), "out of balance");
    fresh_copy(self)->excess[0] = 1e30; /* a runaway, which saturation hides from the slip */
    assert_contains(fault(self), "out of balance");
    fresh_copy(self)->excess[moving] = NAN;
    assert_contains(fault(self), "out of balance");
    fresh_copy(self)->load -= 1e-7; /* not relaxed to the end */
    assert_contains(fault(self), "out of balance");
    fresh_copy(self)->slip[moving] += 1e-6;
    assert_contains(fault(self), "does not match");

    /* Nothing moved, although the plateau's force exceeds its resistance. */
    state_copy(&self->copy, &self->level.past[1]);
    self->copy.load = self->level.past[0].load;
    assert_contains(fault(self), "exceed the resistance");

    /* The same state, reached from one with less slip beyond the front. */
    fresh_copy(self);
    State *from = &self->level.past[1];
    from->slip[moving] = self->copy.slip[moving] - 1e-5;
    assert_contains(fault_from(self, from), "against its force");
}

static void a_tighter_tolerance_is_met(void **state)
{
    (void)state;
    Problem problem = problem_of(PAPER, THEORY_FULL, &PEAK, 1, 5);
    problem.tolerance = 1e-7;
    Solution solution = solve(&problem);
    assert_true(solution.curves[0].meets_tolerance);
    assert_near(leg_end(&solution, 0)->stress, 0.002181666101399, 1e-7 * 1.0817e-3);
    solution_free(&solution);
}

/* The finest mesh alone is off by 5e-5 in the stress and 6e-5 in the stored energy. */
static void extrapolation_gains_a_digit_on_the_same_mesh(void **state)
{
    (void)state;
    Problem problem = problem_of(PAPER, THEORY_FULL, &PEAK, 1, 20);
    problem.loading.profiles = &PEAK;
    problem.loading.profile_count = 1;
    Solution plain = solve(&problem);
    problem.tolerance = 1e-5;
    Solution tight = solve(&problem),
             layer = solve_with(&problem, (SolveOptions){.method = METHOD_LAYER});
    const Curve *curve = tight.curves;
    assert_true(curve->meets_tolerance);
    assert_in_range(curve->cells, plain.curves[0].cells, 1.1 * (double)plain.curves[0].cells);
    for (size_t row = 0; row < tight.schedule.count; row++)
        assert_near(curve->steps[row].stress, layer.curves[0].steps[row].stress,
                    1e-6 * curve->hardening);

    const Step *step = leg_end(&tight, 0), *exact = leg_end(&layer, 0);
    assert_near(step->stored_energy, exact->stored_energy, 1e-6 * exact->stored_energy);
    assert_near(step->gnd_energy, exact->gnd_energy, 1e-6 * exact->gnd_energy);
    assert_near(step->layer_thickness, exact->layer_thickness, 5e-3 * exact->layer_thickness);
    assert_near(profile_at(curve->profiles, 5).beta, step->beta_center, 1e-16);
    solution_free(&plain);
    solution_free(&tight);
    solution_free(&layer);
}

/* Crystals whose meshes converge irregularly. Plain differences put the last one's error at 9e-6,
 * on a mesh where it is 1.3e-5. */
static void the_estimate_holds_where_extrapolation_does_not(void **state)
{
    (void)state;
    static const struct {
        CrystalSource *source;
        unsigned long seed;
    } cases[] = {{random_crystal, 1771},
                 {random_crystal, 1954},
                 {random_crystal, 2300},
                 {random_crystal, 2447},
                 {corner_crystal, 1085}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double path[RANDOM_LEGS];
        Problem problem = random_problem(cases[i].source, cases[i].seed, path);
        problem.tolerance = 1e-5;
        Solution solution = solve(&problem);
        Status status;
        assert_true(solution.curves[0].meets_tolerance);
        assert_near(layer_difference(&problem, &solution, 5, &status), 0, solution.curves[0].error);
        solution_free(&solution);
    }
}

static void the_second_opinion_does_not_follow_a_wrong_curve(void **state)
{
    (void)state;
    Route route = {THEORY_FULL, PAPER, &(Strain){.gamma = PEAK, .ends_leg = true}, .count = 1};
    Curve curve;
    Status status = {0};
    assert_succeeds(relaxation_solve(&route, 1e-4, &curve, &status), status);
    const double exact = 0.002181666101399, thickness = curve.steps->layer_thickness;
    const double factors[] = {0, 0.01, 1, 10, 1000};
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        curve.steps->layer_thickness = factors[i] * thickness;
        assert_succeeds(cross_check(&route, &curve, &status), status);
        assert_near(curve.steps->layer_stress, exact, 1e-7 * curve.hardening);
    }
    curve.steps->stress = exact + 1e-2 * curve.hardening;
    assert_succeeds(cross_check(&route, &curve, &status), status);
    assert_near(curve.error, 1e-2, 1e-8);
    curve_free(&curve);
}

static void a_missed_tolerance_is_reported_with_the_error_reached(void **state)
{
    (void)state;
    Problem problem = problem_of(PAPER, THEORY_NO_TAYLOR, &PEAK, 1, 1);
    problem.tolerance = 1e-12;
    Solution solution = solve(&problem);
    const Curve *curve = solution.curves;
    assert_false(curve->meets_tolerance);
    assert_near(leg_end(&solution, 0)->stress, 0.002079877366829,
                (curve->error + 1e-9) * curve->hardening);

    TextList warnings = {0};
    solution_warn(&solution, problem.tolerance, &warnings);
    assert_int_equal(warnings.count, 1);
    assert_contains(warnings.items[0], "no-taylor missed the tolerance");
    text_list_free(&warnings);
    solution_free(&solution);
}

static void a_failure_names_theory_strain_and_cause(void **state)
{
    (void)state;
    Crystal absurd = {.k = 1e-40, .a = 1e12, .xi = 1};
    Problem problem = problem_of(absurd, THEORY_FULL, &PEAK, 1, 1);
    Solution solution;
    Status status;
    assert_false(solution_compute(&solution, &problem, &(SolveOptions){0}, &status));
    assert_int_equal(status.code, STATUS_FAILED);
    assert_contains(status.message, "theory full, strain ");
    assert_contains(status.message, "likely cause");
}

static void a_report_gets_a_history_and_a_second_opinion_but_the_same_numbers(void **state)
{
    (void)state;
    static const double path[] = {0.1, 0.0975};
    Problem problem = problem_of(PAPER, THEORY_FULL, path, 2, 50);
    Solution plain = solve(&problem),
             full = solve_with(&problem, (SolveOptions){.for_report = true});
    for (size_t row = 0; row < plain.schedule.count; row++)
        assert_near(full.curves[0].steps[row].stress, plain.curves[0].steps[row].stress, 0);
    assert_near(leg_end(&full, 1)->layer_stress, -2.739298477283e-05, 1e-10);

    /* Far from the wall the overstress decays at unit rate, so each step divides it by 1 + Δτ. */
    const History *history = &full.curves[0].history;
    const RelaxationPoint *points = history->points;
    assert_in_range(history->count, 15, HISTORY_CAPACITY);
    assert_true(points[history->count - 1].residual < 1e-8 * points[0].residual);
    for (size_t i = 1; i < 10; i++)
        assert_near(points[i - 1].residual / points[i].residual,
                    1 + points[i].time - points[i - 1].time, 1e-2);
    solution_free(&plain);
    solution_free(&full);
}

static void both_methods_give_the_same_fields(void **state)
{
    (void)state;
    static const double path[] = {0.1, 0.0975, 0.05};
    Problem problem = problem_of(PAPER, THEORY_FULL, path, 3, 1);
    Solution relaxed = solve(&problem),
             layer = solve_with(&problem, (SolveOptions){.method = METHOD_LAYER});
    for (size_t leg = 0; leg < COUNT_OF(path); leg++) {
        const Step *step = leg_end(&relaxed, leg), *other = leg_end(&layer, leg);
        assert_near(step->yield_front, other->yield_front, 0.003);
        assert_near(step->stored_energy, other->stored_energy, 1e-3 * other->stored_energy);
        assert_near(step->gnd_energy, other->gnd_energy, 1e-3 * other->gnd_energy);
        assert_near(step->taylor_dissipation, other->taylor_dissipation,
                    1e-4 * other->taylor_dissipation);
        assert_true(step->pseudo_steps >= 2);
        assert_near(step->residual, 0, 1e-5 * relaxed.curves[0].hardening);
    }
    assert_true(leg_end(&relaxed, 1)->yield_front > 0.05);
    solution_free(&relaxed);
    solution_free(&layer);
}

/* In the plateau the back stress is the size effect's 2k/(a − 2l). */
static void profiles_carry_stress_back_stress_and_rotation(void **state)
{
    (void)state;
    static const double gamma = -0.05;
    Problem problem = problem_of(PAPER, THEORY_FULL, &gamma, 1, 3);
    problem.loading.profiles = &gamma;
    problem.loading.profile_count = 1;
    Solution solution = solve(&problem);
    ProfilePoint wall = profile_at(solution.curves[0].profiles, 0);
    ProfilePoint centre = profile_at(solution.curves[0].profiles, 5);
    assert_near(wall.stress, gamma, 0);
    assert_near(wall.rotation, gamma / 2, 0);
    assert_near(wall.back_stress, gamma + 1e-3 + 1e-3 * sqrt(0.93474108 + 0.01), 1e-7);
    assert_near(centre.back_stress, -2e-4 / (10 - 2 * 0.13379463), 1e-9);
    solution_free(&solution);
}

static void threads_do_not_change_the_result(void **state)
{
    (void)state;
    Problem problem = problem_of(PAPER, THEORY_FULL, &PEAK, 1, 30);
    for (problem.theory_count = 0; problem.theory_count < CONSTANT_SSD_THEORIES;
         problem.theory_count++)
        problem.theories[problem.theory_count] = problem.theory_count;
    Solution one = solve_with(&problem, (SolveOptions){.jobs = 1});
    Solution many = solve_with(&problem, (SolveOptions){.jobs = 4});
    for (size_t i = 0; i < CONSTANT_SSD_THEORIES; i++)
        for (size_t row = 0; row < one.schedule.count; row++)
            assert_near(many.curves[i].steps[row].stress, one.curves[i].steps[row].stress, 0);
    solution_free(&one);
    solution_free(&many);
}

static bool cancel_midway(void *context, const char *stage, size_t done, size_t total)
{
    (void)context;
    return !stage || done < total / 2;
}

static void cancelling_stops_the_solver(void **state)
{
    (void)state;
    Problem problem = problem_of(PAPER, THEORY_FULL, &PEAK, 1, 30);
    Solution solution;
    Status status;
    SolveOptions options = {.progress = &(Progress){.report = cancel_midway}};
    assert_false(solution_compute(&solution, &problem, &options, &status));
    assert_int_equal(status.code, STATUS_CANCELLED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_mesh_converges_at_second_order),
        cmocka_unit_test_setup_teardown(the_check_rejects_corrupted_states, relax_and_turn,
                                        release),
        cmocka_unit_test(a_tighter_tolerance_is_met),
        cmocka_unit_test(extrapolation_gains_a_digit_on_the_same_mesh),
        cmocka_unit_test(the_estimate_holds_where_extrapolation_does_not),
        cmocka_unit_test(the_second_opinion_does_not_follow_a_wrong_curve),
        cmocka_unit_test(a_missed_tolerance_is_reported_with_the_error_reached),
        cmocka_unit_test(a_failure_names_theory_strain_and_cause),
        cmocka_unit_test(a_report_gets_a_history_and_a_second_opinion_but_the_same_numbers),
        cmocka_unit_test(both_methods_give_the_same_fields),
        cmocka_unit_test(profiles_carry_stress_back_stress_and_rotation),
        cmocka_unit_test(threads_do_not_change_the_result),
        cmocka_unit_test(cancelling_stops_the_solver),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
