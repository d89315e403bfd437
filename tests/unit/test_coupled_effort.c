/* The coupled solver's work, counted in iterations and steps and so the same on every machine. */
#include "copper.h"
#include "random_layers.h"
#include "solver/coupled/march.h"
#include "solver/coupled/spacing.h"
#include "solving.h"

enum {
    ROW = 200,
    STEPS = 100,
};

/* A quantity that is positive from kink `first` to before `end`, and else zero. */
static void follow_band(Fronts *fronts, size_t first, size_t end, double travelled)
{
    double zeros[ROW] = {0}, values[ROW] = {0};
    for (size_t i = first; i < end; i++)
        values[i - 1] = 1;
    fronts_follow(fronts, zeros, values, ROW, travelled);
}

/* Frees the fronts. */
static void assert_band_is_carried(Fronts *fronts, double strain, size_t first, size_t end)
{
    Kinks kinks;
    kinks_init(&kinks, ROW);
    for (size_t i = 1; i <= ROW; i++) {
        kinks_set_net(&kinks, i, i >= fronts->items[0].at && i < fronts->items[1].at);
        kinks_set_limit(&kinks, i, 1);
    }
    fronts_carry(fronts, &kinks, strain);
    for (size_t i = 1; i <= ROW; i++)
        assert_int_equal(kinks_net(&kinks, i) > 0.5, i >= first && i < end);
    kinks_free(&kinks);
    fronts_free(fronts);
}

static void fronts_keep_their_speeds(void **state)
{
    (void)state;
    static const struct {
        size_t before[2], now[2], next[2];
    } bands[] = {
        {{80, 100}, {74, 104}, {62, 112}},    /* it widens */
        {{60, 120}, {65, 117}, {75, 111}},    /* narrows */
        {{60, 72}, {68, 80}, {84, 96}},       /* moves by more than its width, outward */
        {{140, 152}, {132, 144}, {116, 128}}, /* and inward */
        {{14, 190}, {6, 197}, {1, ROW + 1}},  /* runs out at both ends */
    };
    for (size_t i = 0; i < COUNT_OF(bands); i++) {
        Fronts fronts = {0};
        follow_band(&fronts, bands[i].before[0], bands[i].before[1], 0);
        follow_band(&fronts, bands[i].now[0], bands[i].now[1], 1e-3);
        assert_band_is_carried(&fronts, 2e-3, bands[i].next[0], bands[i].next[1]);
    }
}

static void fronts_start_afresh_when_the_load_turns(void **state)
{
    (void)state;
    Fronts fronts = {0};
    follow_band(&fronts, 80, 100, 0);
    follow_band(&fronts, 74, 104, 1e-3);
    follow_band(&fronts, 70, 108, 0);
    assert_band_is_carried(&fronts, 1e-3, 70, 108);
}

/* Uneven double slip to 1 %, in equal steps. Returns the work that was left. */
static double spend(size_t cells, double work, Status *status)
{
    Crystal crystal = copper_with_angles(TEST_PLANE_SHEAR, 20, 80);
    crystal.latent_hardening = 1;
    Medium medium;
    medium_init(&medium, THEORY_FULL, &crystal);
    Grid grid;
    spacing_build_grid(&medium, NULL, 0, cells, &grid);
    March march;
    march_init(&march, &medium, &grid, &(RelaxerOptions){5e-9, 7e-4, NULL},
               (StepLimits){INFINITY, INFINITY, INFINITY});
    march.work_left = &work;
    for (int step = 1; step <= STEPS && status->code == STATUS_OK; step++)
        march_to(&march, 0.01 * step / STEPS, status);
    march_free(&march);
    grid_free(&grid);
    return work;
}

/* Its fronts pass several cells in a step on the finer mesh. */
static void ten_times_the_cells_take_less_than_twice_the_iterations(void **state)
{
    (void)state;
    Status status = {0};
    double plenty = 1e9, coarse = plenty - spend(100, plenty, &status),
           fine = plenty - spend(1000, plenty, &status);
    assert_succeeds(status.code == STATUS_OK, status);
    assert_true(coarse > 100 * STEPS);
    assert_true(fine < 20 * coarse);
}

static void a_march_ends_when_its_work_is_spent(void **state)
{
    (void)state;
    Status status = {0};
    double allowed = 100 * STEPS, left = spend(100, allowed, &status);
    assert_int_equal(status.code, STATUS_FAILED);
    assert_true(left <= 0 && left > -allowed);
}

static void assert_few_steps_in_bulk(GeometrySource *source, unsigned long seed)
{
    double path[RANDOM_LEGS];
    Problem problem = random_layer_problem(source, seed, path);
    problem.crystal.walls = WALLS_NONE;
    path[0] = 0.02;
    problem.loading.leg_count = 1;
    problem.loading.steps = 200;
    Solution solution = solve(&problem);
    assert_true(solution.curves[0].meets_tolerance);
    assert_in_range(solution.curves[0].refinement.strain_steps, 200, 600);
    solution_free(&solution);
}

/* The lattices have more systems at yield than strains to make; the planar pairs nearly cancel. */
static void slip_that_no_stress_shows_keeps_no_step_short(void **state)
{
    (void)state;
    assert_few_steps_in_bulk(random_lattice, 355);
    assert_few_steps_in_bulk(random_lattice, 1702);
    assert_few_steps_in_bulk(random_lattice, 2542);
    assert_few_steps_in_bulk(random_angles, 3229);
    assert_few_steps_in_bulk(random_angles, 4054);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fronts_keep_their_speeds),
        cmocka_unit_test(fronts_start_afresh_when_the_load_turns),
        cmocka_unit_test(ten_times_the_cells_take_less_than_twice_the_iterations),
        cmocka_unit_test(a_march_ends_when_its_work_is_spent),
        cmocka_unit_test(slip_that_no_stress_shows_keeps_no_step_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
