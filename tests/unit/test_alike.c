/* The layer method on crystals whose systems slip alike. An argument sets how many random cases. */
#include "copper.h"
#include "layer_tables.h"
#include "model/slip.h"
#include "random_alike.h"
#include "solver/cross_check.h"

static const SolveOptions BY_LAYERS = {.method = METHOD_LAYER};
static const double CYCLE[] = {0.01, 0.007, 0.009, -0.004};

static unsigned long random_cases = 16;

/* The second system, if any, mirrors the first. */
static Crystal planar(TestId test, size_t systems, double degrees)
{
    Crystal crystal = COPPER;
    crystal.test = test;
    crystal.slip = (SlipGeometry){LATTICE_PLANAR, systems,
                                  .angles = {degrees * DEGREE, (180 - degrees) * DEGREE}};
    return crystal;
}

static Crystal cube_film(void)
{
    Crystal crystal = COPPER;
    crystal.test = TEST_BIAXIAL;
    crystal.slip = (SlipGeometry){LATTICE_FCC, .normal = {0, 0, 1}, .direction = {1, 0, 0}};
    return crystal;
}

static double friction(void)
{
    return thresholds_of(THEORY_FULL, &COPPER).friction;
}

/* With a profile at the peak. */
static Solution solve_cycle(Crystal crystal, size_t steps)
{
    Problem problem = problem_of(crystal, THEORY_FULL, CYCLE, COUNT_OF(CYCLE), steps);
    problem.loading.profiles = CYCLE;
    problem.loading.profile_count = 1;
    return solve_with(&problem, BY_LAYERS);
}

/* In one step a leg, with none added for the dissipation's sake. */
static void stride_along(const Problem *problem, double *stresses)
{
    StressQuery query = {problem->crystal, problem->theories[0], problem->loading.path,
                         problem->loading.leg_count, .tolerance = problem->tolerance};
    Accuracy accuracy;
    Status status;
    assert_succeeds(solution_stresses(&query, &BY_LAYERS, stresses, &accuracy, &status), status);
}

static void the_table_is_met(void **state)
{
    (void)state;
    FILE *file = table_open("layers-alike.csv");
    TablePath path;
    int paths = 0;
    for (; table_next_path(file, &path); paths++) {
        Problem problem = table_problem(&path, 20);
        Solution solution = solve_with(&problem, BY_LAYERS);
        assert_near(table_error(&path, &solution), 0, 1e-7);
        assert_near(solution.curves[0].hardening / path.hardening, 1, 5e-4); /* four digits */
        double stresses[TABLE_LEGS];
        stride_along(&problem, stresses);
        for (size_t leg = 0; leg < path.count; leg++)
            assert_near(stresses[leg], path.stresses[leg], 1e-7 * path.hardening);
        solution_free(&solution);
    }
    assert_int_equal(paths, 51);
    fclose(file);
}

/* The work that is neither stored nor dissipated, over the most work. */
static double work_imbalance(const Solution *solution, TestId test)
{
    const Strain *strains = solution->schedule.strains;
    double work = 0, most = 0, imbalance = 0, directions = test == TEST_BIAXIAL ? 2 : 1;
    for (size_t row = 1; row < solution->schedule.count; row++) {
        const Step *step = &solution->curves[0].steps[row];
        work += directions * (step->stress + step[-1].stress) / 2 *
                (strains[row].gamma - strains[row - 1].gamma);
        double left =
            work - step->stored_energy - step->peierls_dissipation - step->taylor_dissipation;
        assert_true(isfinite(left));
        most = fmax(most, work);
        imbalance = fmax(imbalance, fabs(left));
    }
    return imbalance / most;
}

/* Returns the imbalance of work. */
static double check_against_strides(const Problem *problem)
{
    double stresses[RANDOM_LEGS];
    stride_along(problem, stresses);
    Solution solution = solve_with(problem, BY_LAYERS);
    assert_true(solution.curves[0].meets_tolerance);
    for (size_t leg = 0; leg < problem->loading.leg_count; leg++)
        assert_near(leg_end(&solution, leg)->stress, stresses[leg],
                    1e-6 * solution.curves[0].hardening);
    double imbalance = work_imbalance(&solution, problem->crystal.test);
    solution_free(&solution);
    return imbalance;
}

/* The work is summed over the rows, and a sharp bend needs more of them. */
static void random_cases_hold_at_any_steps(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= random_cases; seed++) {
        double path[RANDOM_LEGS];
        Problem problem = random_alike_problem(seed, path);
        for (problem.loading.steps = 20; check_against_strides(&problem) > 1e-3;
             problem.loading.steps *= 4)
            if (problem.loading.steps > 1000)
                fail_msg("seed %lu: the work does not balance", seed);
    }
}

/* τ + m′ = g sign(β) with m = c k sign(β)/(1 − ρ), between two points where slip grows. */
static void check_flow_rule(const Profile *profile, size_t point, size_t a, double c)
{
    const ProfilePoint *from = &profile->points[point], *to = from + 1;
    double x = (from->x + to->x) / 2, total = profile_at(profile, x).density;
    SystemPoint own = profile_system_at(profile, a, x);
    double felt = own.density + COPPER.latent_hardening * (total - own.density);
    double resistance = COPPER.gamma0 + COPPER.xi * sqrt(COPPER.kappa + felt);
    double back =
        c * COPPER.k * (1 / (1 - from->density) - 1 / (1 - to->density)) / (to->x - from->x);
    assert_near(copysign(1, own.slip) * own.resolved_stress - back, resistance, 1e-3 * resistance);
    assert_near(profile_at(profile, x).back_stress, copysign(back, to->beta), 1e-3 * resistance);
}

static void check_system(const Curve *curve, size_t a, const SlipSystem *system)
{
    const Profile *profile = curve->profiles;
    const SystemStep *mean = &curve_systems(curve, profile->row)[a];
    double slip = 0, density = 0;
    for (size_t i = 0; i + 1 < profile->count; i++) {
        const ProfilePoint *point = &profile->points[i];
        SystemPoint own = profile_system_at(profile, a, (point->x + point[1].x) / 2);
        slip += own.slip * (point[1].x - point->x) / (COPPER.a / 2);
        density += own.density * (point[1].x - point->x) / (COPPER.a / 2);
        if (system->load_factor != 0 && i + 2 < profile->count)
            check_flow_rule(profile, i, a, system->gnd_factor);
    }
    assert_near(slip, mean->slip, 1e-4 * fabs(mean->slip));
    assert_near(density, mean->density, 1e-4 * mean->density);
    assert_near(mean->travelled, fabs(mean->slip), 1e-14);
    if (system->load_factor == 0)
        assert_true(isnan(curve->onsets[a]) && mean->slip == 0);
    else
        assert_near(curve->onsets[a],
                    (friction() + 2 * COPPER.k * system->gnd_factor / COPPER.a) /
                        fabs(system->load_factor),
                    1e-15);
}

static void every_system_obeys_the_theory(void **state)
{
    (void)state;
    const Crystal crystals[] = {cube_film(), planar(TEST_PLANE_SHEAR, 2, 60),
                                planar(TEST_TENSION, 1, 30)};
    for (const Crystal *crystal = crystals; crystal < crystals + COUNT_OF(crystals); crystal++) {
        SlipSystems systems;
        slip_systems_build(&systems, crystal);
        Solution solution = solve_cycle(*crystal, 400);
        const Curve *curve = solution.curves;
        const Step *peak = &curve->steps[curve->peak_row];
        double slips[MAX_SYSTEMS];
        for (size_t a = 0; a < systems.count; a++) {
            check_system(curve, a, &systems.items[a]);
            slips[a] = curve_systems(curve, curve->peak_row)[a].slip;
        }
        assert_false(curve->profiles->is_papers);
        assert_near(peak->stress, slip_stress(&systems, CYCLE[0], slips), 1e-15);
        assert_near(peak->beta_center, profile_at(curve->profiles, COPPER.a / 2).beta, 1e-10);
        assert_near(hypot(peak->screw_density, peak->edge_density), peak->mean_density, 1e-14);
        assert_near(peak->ssd_density, COPPER.kappa, 0);
        assert_near(peak->stress - curve->bulk_stress, curve->hardening, 1e-15);
        assert_near(work_imbalance(&solution, crystal->test), 0, 2e-4);
        solution_free(&solution);
    }
}

static void check_perfectly_plastic(Crystal crystal, double schmid)
{
    Solution solution = solve_cycle(crystal, 3);
    const Curve *curve = solution.curves;
    double stress = friction() / schmid;
    for (size_t leg = 0; leg < COUNT_OF(CYCLE); leg++) {
        assert_near(leg_end(&solution, leg)->stress, leg % 2 ? -stress : stress, 1e-16);
        assert_near(leg_end(&solution, leg)->mean_density, 0, 0);
    }
    assert_near(curve->bulk_stress, stress, 1e-16);
    assert_near(curve->hardening, 1e-3 * stress, 1e-18);
    assert_near(profile_at(curve->profiles, 0).beta, leg_end(&solution, 0)->beta_center, 0);
    assert_near(work_imbalance(&solution, crystal.test), 0, 1e-12);
    assert_true(curve->meets_tolerance);
    solution_free(&solution);
}

static void slip_that_no_wall_holds_is_uniform(void **state)
{
    (void)state;
    check_perfectly_plastic(planar(TEST_PLANE_SHEAR, 1, 0), 1);
    Crystal bulk = cube_film();
    bulk.walls = WALLS_NONE;
    check_perfectly_plastic(bulk, 1 / sqrt(6));
}

static void check_elastic(double degrees)
{
    Solution solution = solve_cycle(planar(TEST_TENSION, 1, degrees), 3);
    double young = 2 * (1 + COPPER.poisson_ratio);
    assert_near(leg_end(&solution, 3)->stress, young * CYCLE[3], 1e-16);
    assert_near(solution.curves[0].bulk_stress, young * CYCLE[0], 1e-16);
    assert_near(solution.curves[0].hardening, 0, 0);
    assert_near(work_imbalance(&solution, TEST_TENSION), 0, 1e-12);
    solution_free(&solution);
}

static void a_crystal_that_feels_no_load_stays_elastic(void **state)
{
    (void)state;
    check_elastic(90);
    check_elastic(90 - 1e-6);
}

static void the_cross_check_finds_a_wrong_stress(void **state)
{
    (void)state;
    Solution solution = solve_cycle(cube_film(), 1);
    Curve *curve = solution.curves;
    Route route = {THEORY_FULL, cube_film(), solution.schedule.strains, solution.schedule.count,
                   .stress_only = true};
    curve->steps[route.count - 1].stress += 0.01 * curve->hardening;
    Status status;
    assert_succeeds(cross_check(&route, curve, &status), status);
    assert_near(curve->error, 0.01, 1e-7);
    solution_free(&solution);
}

static void check_refusal(Crystal crystal, TheoryId theory, const char *reason)
{
    Problem problem = problem_of(crystal, theory, CYCLE, 1, 1);
    Solution solution;
    Status status;
    assert_false(solution_compute(&solution, &problem, &BY_LAYERS, &status));
    assert_int_equal(status.code, STATUS_BAD_INPUT);
    assert_contains(status.message, reason);
}

static void other_cases_are_refused_with_the_reason(void **state)
{
    (void)state;
    Crystal uneven = planar(TEST_PLANE_SHEAR, 2, 20);
    uneven.slip.angles[1] = 80 * DEGREE;
    check_refusal(uneven, THEORY_FULL, "slip alike");
    check_refusal(cube_film(), THEORY_SSD_GROWTH, "constant density of SSDs");
}

int main(int count, char **arguments)
{
    if (count > 1)
        random_cases = strtoul(arguments[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_is_met),
        cmocka_unit_test(random_cases_hold_at_any_steps),
        cmocka_unit_test(every_system_obeys_the_theory),
        cmocka_unit_test(slip_that_no_wall_holds_is_uniform),
        cmocka_unit_test(a_crystal_that_feels_no_load_stays_elastic),
        cmocka_unit_test(the_cross_check_finds_a_wrong_stress),
        cmocka_unit_test(other_cases_are_refused_with_the_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
