/* The coupled solver's check passes a true equilibrium, and refuses each way of spoiling it. */
#include <stdlib.h>

#include "copper.h"
#include "solver/coupled/march.h"
#include "solver/coupled/spacing.h"
#include "solving.h"

enum {
    CELLS = 60
};

static const double ALLOWANCE = 1e-9, LOAD = 0.004, STEP = 1e-4;

/* A step in which both families slip. The relaxer holds its start, and its end as the trial. */
typedef struct {
    Medium medium;
    Grid grid;
    March march;
    Snapshot *from, *state;
} Bench;

static int set_up(void **state)
{
    Bench *self = *state = memory_alloc(1, sizeof *self);
    Crystal crystal = copper_with_angles(TEST_PLANE_SHEAR, 20, 80);
    medium_init(&self->medium, THEORY_FULL, &crystal);
    spacing_build_grid(&self->medium, NULL, 0, CELLS, &self->grid);
    march_init(&self->march, &self->medium, &self->grid, &(RelaxerOptions){ALLOWANCE, 1e-3, NULL},
               (StepLimits){1e-5, 1e-6, INFINITY});
    Status status = {0};
    assert_succeeds(march_to(&self->march, LOAD, &status), status);
    assert_true(relaxer_try(&self->march.relaxer, LOAD + STEP, &status));
    self->from = &self->march.relaxer.now;
    self->state = &self->march.relaxer.trial;
    return 0;
}

static int tear_down(void **state)
{
    Bench *self = *state;
    march_free(&self->march);
    grid_free(&self->grid);
    free(self);
    return 0;
}

/* The worse family's, over the allowance. */
static double fault(Bench *self)
{
    Auditor *auditor = &self->march.relaxer.interior.auditor;
    AuditTerms terms = {.least_slip = ALLOWANCE / 16};
    snapshot_update(self->state, self->from);
    return fmax(audit_family(auditor, self->from, self->state, 0, &terms),
                audit_family(auditor, self->from, self->state, 1, &terms)) /
           ALLOWANCE;
}

static void an_equilibrium_passes(void **state)
{
    Bench *self = *state;
    assert_true(self->state->slip[0][CELLS] > self->from->slip[0][CELLS]);
    assert_true(self->state->slip[1][CELLS] > self->from->slip[1][CELLS]);
    assert_true(fault(self) <= 1);
}

static void any_one_node_out_of_place_is_refused(void **state)
{
    Bench *self = *state;
    for (size_t family = 0; family < 2; family++)
        for (size_t node = 0; node <= CELLS; node++) {
            double *slip = &self->state->slip[family][node], right = *slip;
            *slip += 0.03 * STEP;
            assert_true(fault(self) > 1);
            *slip = right;
        }
}

static void a_load_out_of_balance_is_refused_either_way(void **state)
{
    Bench *self = *state;
    for (int way = -1; way <= 1; way += 2) {
        self->state->load = LOAD + STEP + way * 20 * ALLOWANCE;
        assert_true(fault(self) > 1);
    }
}

static void slip_that_should_have_moved_is_refused(void **state)
{
    Bench *self = *state;
    snapshot_copy(self->state, self->from);
    assert_true(fault(self) <= 1);
    self->state->load += 20 * ALLOWANCE;
    assert_true(fault(self) > 1);
}

/* The state is the same, and in balance; only the way to it is wrong. */
static void slip_against_its_force_is_refused(void **state)
{
    Bench *self = *state;
    for (size_t node = CELLS / 2; node <= CELLS; node++)
        self->from->slip[1][node] = self->state->slip[1][node] + STEP;
    assert_true(fault(self) > 1);
}

static void slip_below_its_resistance_is_refused(void **state)
{
    Bench *self = *state;
    self->medium.friction *= 1.01;
    assert_true(fault(self) > 1);
}

static void saturation_and_nan_are_refused(void **state)
{
    Bench *self = *state;
    self->state->slip[0][1] = 10 * self->grid.width[1];
    assert_true(isinf(fault(self)));
    self->state->slip[0][1] = NAN;
    assert_true(isinf(fault(self)));
}

#define ON_BENCH(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BENCH(an_equilibrium_passes),
        ON_BENCH(any_one_node_out_of_place_is_refused),
        ON_BENCH(a_load_out_of_balance_is_refused_either_way),
        ON_BENCH(slip_that_should_have_moved_is_refused),
        ON_BENCH(slip_against_its_force_is_refused),
        ON_BENCH(slip_below_its_resistance_is_refused),
        ON_BENCH(saturation_and_nan_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
