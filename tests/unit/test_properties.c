/* The model's exact properties (docs/model.md), on the paper's crystal in every theory and on
 * seeded random crystals. */
#include "random_case.h"
#include "solving.h"

enum {
    RANDOM_CASES = 40,
    TIGHTER_BELOW = 20, /* of the first ones, half are tried at a tolerance that extrapolates too */
};

typedef struct {
    Problem problem;
    Thresholds yield;
    double peak; /* positive, and beyond yield */
} Sample;

static void for_each_sample(void (*check)(const Sample *))
{
    for (unsigned i = 0; i < CONSTANT_SSD_THEORIES + RANDOM_CASES; i++) {
        double path[RANDOM_LEGS] = {0.1, -0.03, 0.06};
        Sample sample = {.problem = i < CONSTANT_SSD_THEORIES
                                        ? problem_of(PAPER, i, path, 3, 20)
                                        : random_problem(random_crystal, i, path)};
        sample.yield = thresholds_of(sample.problem.theories[0], &sample.problem.crystal);
        sample.peak = fabs(path[0]);
        check(&sample);
        if (i < CONSTANT_SSD_THEORIES || (i < TIGHTER_BELOW && i % 2 == 0)) {
            sample.problem.tolerance = 1e-5;
            check(&sample);
        }
    }
}

static Solution solve_along(const Sample *sample, const double *path, size_t legs, size_t steps)
{
    Problem problem = sample->problem;
    problem.loading = (Loading){.path = path, .leg_count = legs, .steps = steps};
    return solve(&problem);
}

static void check_threshold(const Sample *sample)
{
    double yield = sample->yield.total, path[] = {yield, -yield, yield + 1e-3 * sample->yield.size};
    Solution solution = solve_along(sample, path, 3, 3);
    for (size_t leg = 0; leg < 2; leg++) {
        assert_near(leg_end(&solution, leg)->beta_center, 0, 0);
        assert_near(leg_end(&solution, leg)->stress, path[leg], 0);
    }
    assert_true(leg_end(&solution, 2)->beta_center > 0);
    solution_free(&solution);
}

/* The plateau's overstress, times its width, is the microstress k at its edge. That edge is read
 * from the profile, where it lies within a cell of the last point that has GNDs. */
static void check_plateau(const Sample *sample)
{
    Problem problem = sample->problem;
    problem.loading = (Loading){&sample->peak, 1, 5, &sample->peak, .profile_count = 1};
    Solution solution = solve(&problem);
    const Profile *profile = solution.curves[0].profiles;
    const ProfilePoint *centre = &profile->points[profile->count - 1], *flat = centre;
    while (flat[-1].density == 0)
        flat--;
    for (const ProfilePoint *point = flat; point < centre; point++)
        assert_near(point->beta, centre->beta, 0);

    double overstress = sample->peak - sample->yield.friction - centre->beta;
    double edge = sample->yield.half_width - problem.crystal.k / overstress;
    double cell = flat->x - flat[-1].x;
    assert_near(edge, flat[-1].x, 2 * cell);
    assert_near(leg_end(&solution, 0)->layer_thickness, flat[-1].x, 2 * cell);
    solution_free(&solution);
}

/* Without the GNDs' Taylor term, φ*(m) − ½(γ − f − β)² is the same at every x, where φ* is φ's
 * conjugate; and m at the wall carries the overstress of the whole half width. */
static void check_first_integral(const Sample *sample)
{
    Problem problem = problem_of(sample->problem.crystal, THEORY_SSD_ONLY, &sample->peak, 1, 1);
    Thresholds yield = thresholds_of(THEORY_SSD_ONLY, &problem.crystal);
    double peak = yield.total + sample->peak - sample->yield.total, k = problem.crystal.k;
    problem.loading.path = &peak;
    problem.tolerance = 1e-6; /* the plateau has no tolerance of its own */
    Solution solution = solve(&problem);
    const Step *step = leg_end(&solution, 0);
    double load = peak - yield.friction, m = yield.half_width * (step->stress - yield.friction);
    double conjugate = m - k - k * log(m / k);
    assert_near(conjugate, step->beta_center * (load - step->beta_center / 2), 3e-4 * (m - k));
    solution_free(&solution);
}

/* The points A, C and D that a curve carries. */
static void check_landmarks(const Sample *sample)
{
    const Thresholds *expected = &sample->yield;
    double path[] = {sample->peak, -sample->peak}, rounding = 1e-14 * sample->peak;
    Solution solution = solve_along(sample, path, 2, 3);
    const Curve *curve = &solution.curves[0];
    assert_near(curve->yield.strain, expected->total, rounding);
    assert_near(curve->yield.stress, expected->total, rounding);
    assert_near(curve->yield.size, expected->size, rounding);
    assert_near(curve->yield.peierls + curve->yield.ssd, expected->friction, rounding);
    assert_near(curve_find_corner(curve, CORNER_REVERSE_YIELD, 0)->gamma,
                sample->peak - 2 * expected->friction, rounding);
    assert_near(curve_find_corner(curve, CORNER_ANNIHILATION, 0)->gamma,
                expected->size - expected->friction, rounding);
    assert_near(solution.schedule.strains[curve->reversal.turn_row].gamma, sample->peak, 0);
    assert_near(curve->reversal.elastic_range, 2 * expected->friction, rounding);
    solution_free(&solution);
}

static void check_frozen_range(const Sample *sample)
{
    double thaw = sample->peak - 2 * sample->yield.friction;
    double path[] = {sample->peak, thaw, thaw - (sample->peak - sample->yield.total) / 10};
    Solution solution = solve_along(sample, path, 3, 4);
    const Step *peak = leg_end(&solution, 0);
    assert_near(leg_end(&solution, 1)->beta_center, peak->beta_center, 0);
    assert_near(leg_end(&solution, 1)->stress, peak->stress - 2 * sample->yield.friction, 1e-15);
    assert_true(leg_end(&solution, 2)->beta_center < peak->beta_center);
    solution_free(&solution);
}

static void check_annihilation(const Sample *sample)
{
    double gone = sample->yield.size - sample->yield.friction;
    double margin = (sample->peak - sample->yield.total) / 20;
    double path[] = {sample->peak, gone + margin, gone, -sample->yield.total,
                     -sample->yield.total - margin};
    Solution solution = solve_along(sample, path, 5, 2);
    assert_true(leg_end(&solution, 1)->wall_density > 0);
    assert_near(leg_end(&solution, 2)->mean_density, 0, 0);
    assert_near(leg_end(&solution, 3)->mean_density, 0, 0);
    assert_true(leg_end(&solution, 4)->beta_center < 0);
    solution_free(&solution);
}

static void check_step_independence(const Sample *sample)
{
    const Loading *loading = &sample->problem.loading;
    Solution few = solve_along(sample, loading->path, loading->leg_count, 1);
    Solution many = solve_along(sample, loading->path, loading->leg_count, 37);
    for (size_t leg = 0; leg < loading->leg_count; leg++)
        assert_near(leg_end(&few, leg)->stress, leg_end(&many, leg)->stress,
                    1e-4 * few.curves[0].hardening);
    solution_free(&few);
    solution_free(&many);
}

static void check_symmetry_and_memory(const Sample *sample)
{
    double dip = 2 * sample->yield.friction + (sample->peak - sample->yield.total) / 5;
    double path[] = {sample->peak, sample->peak - dip, sample->peak};
    double negated[] = {-path[0], -path[1], -path[2]};
    Solution loop = solve_along(sample, path, 3, 7), mirror = solve_along(sample, negated, 3, 7);
    assert_int_equal(loop.schedule.count, mirror.schedule.count);
    for (size_t row = 0; row < loop.schedule.count; row++)
        assert_near(mirror.curves[0].steps[row].stress, -loop.curves[0].steps[row].stress, 0);

    const Step *left = leg_end(&loop, 0), *back = leg_end(&loop, 2);
    assert_true(leg_end(&loop, 1)->beta_center < left->beta_center);
    assert_near(back->stress, left->stress, 1e-5 * loop.curves[0].hardening);
    assert_near(back->layer_thickness, left->layer_thickness, 1e-3 * left->layer_thickness);
    solution_free(&loop);
    solution_free(&mirror);
}

static double dissipation(const Step *step)
{
    return step->peierls_dissipation + step->taylor_dissipation;
}

static void check_energy_balance(const Sample *sample)
{
    double path[] = {sample->peak, -sample->peak / 2, 0};
    Solution solution = solve_along(sample, path, 3, 300);
    const Strain *strains = solution.schedule.strains;
    const Step *steps = solution.curves[0].steps;
    double work = 0, scale = sample->peak * solution.curves[0].hardening;
    for (size_t row = 1; row < solution.schedule.count; row++) {
        const Step *step = &steps[row];
        work +=
            (step->stress + step[-1].stress) / 2 * (strains[row].gamma - strains[row - 1].gamma);
        assert_near(step->stored_energy + dissipation(step), work, 2e-3 * scale);
        assert_true(step->peierls_dissipation >= step[-1].peierls_dissipation);
        assert_true(step->taylor_dissipation >= step[-1].taylor_dissipation);
    }
    solution_free(&solution);
}

/* β = β_m − u (cosh((l − x)/√k) − 1), with u = k/(a/2 − l), for a thickness chosen in advance. */
static void check_linear_closed_form(const Sample *sample)
{
    const Crystal *crystal = &sample->problem.crystal;
    double half_width = sample->yield.half_width, length = sqrt(crystal->k);
    double thickness = fmin(3 * length, half_width / 3), z = thickness / length;
    double overstress = crystal->k / (half_width - thickness);
    double gamma = crystal->gamma0 + overstress * cosh(z);
    double hardening = overstress * (1 + (length * sinh(z) - thickness) / half_width);

    Problem problem = problem_of(*crystal, THEORY_LINEAR, &gamma, 1, 3);
    Solution solution = solve(&problem);
    const Step *step = leg_end(&solution, 0);
    double wall_density = overstress * sinh(z) / length;
    assert_near(step->stress, crystal->gamma0 + hardening, 1e-4 * hardening);
    assert_near(step->layer_thickness, thickness, 2e-3 * thickness);
    assert_near(step->wall_density, wall_density, 2e-3 * wall_density);
    solution_free(&solution);
}

static void check_one_wall(const Sample *sample)
{
    Problem film = sample->problem, layer = sample->problem;
    film.crystal.walls = WALLS_ONE;
    layer.crystal.walls = WALLS_BOTH;
    layer.crystal.a = 2 * film.crystal.a;
    Solution half = solve(&film), whole = solve(&layer);
    assert_near(leg_end(&half, 0)->stress, leg_end(&whole, 0)->stress, 0);
    solution_free(&half);
    solution_free(&whole);
}

static void check_methods_agree(const Sample *sample)
{
    Solution solution = solve(&sample->problem);
    Status status;
    assert_true(solution.curves[0].meets_tolerance);
    assert_near(layer_difference(&sample->problem, &solution, 15, &status), 0,
                sample->problem.tolerance);
    solution_free(&solution);
}

/* A trial front at the plateau's edge can leave the slip above the load. */
static void a_reversal_succeeds_in_the_hardest_corner(void **state)
{
    (void)state;
    static const Crystal crystals[] = {{.k = 1e-6, .a = 1000, .xi = 0.018},
                                       {.k = 1e-6, .a = 1000, .xi = 0.02, .walls = WALLS_ONE},
                                       {.k = 4.39e-6, .a = 1000, .xi = 0.016}};
    static const double peaks[] = {0.3169, 0.04128, 0.5};
    for (size_t i = 0; i < COUNT_OF(crystals); i++) {
        double path[] = {peaks[i], -peaks[i], 0};
        check_methods_agree(
            &(Sample){.problem = problem_of(crystals[i], THEORY_FULL, path, 3, 20)});
    }
}

#define PROPERTY(name, check)                                                                      \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        for_each_sample(check);                                                                    \
    }

PROPERTY(no_slip_below_the_threshold, check_threshold)
PROPERTY(the_plateau_is_flat_and_in_balance, check_plateau)
PROPERTY(the_layer_keeps_its_first_integral, check_first_integral)
PROPERTY(a_curve_carries_its_landmarks, check_landmarks)
PROPERTY(slip_is_frozen_after_a_reversal, check_frozen_range)
PROPERTY(gnds_vanish_and_reappear_where_they_should, check_annihilation)
PROPERTY(the_step_count_does_not_matter, check_step_independence)
PROPERTY(negation_mirrors_and_a_minor_loop_closes, check_symmetry_and_memory)
PROPERTY(work_is_stored_or_dissipated, check_energy_balance)
PROPERTY(the_linear_theory_has_its_closed_form, check_linear_closed_form)
PROPERTY(one_wall_is_half_of_two, check_one_wall)
PROPERTY(the_methods_agree, check_methods_agree)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_slip_below_the_threshold),
        cmocka_unit_test(the_plateau_is_flat_and_in_balance),
        cmocka_unit_test(the_layer_keeps_its_first_integral),
        cmocka_unit_test(a_curve_carries_its_landmarks),
        cmocka_unit_test(slip_is_frozen_after_a_reversal),
        cmocka_unit_test(gnds_vanish_and_reappear_where_they_should),
        cmocka_unit_test(the_step_count_does_not_matter),
        cmocka_unit_test(negation_mirrors_and_a_minor_loop_closes),
        cmocka_unit_test(work_is_stored_or_dissipated),
        cmocka_unit_test(the_linear_theory_has_its_closed_form),
        cmocka_unit_test(one_wall_is_half_of_two),
        cmocka_unit_test(the_methods_agree),
        cmocka_unit_test(a_reversal_succeeds_in_the_hardest_corner),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
