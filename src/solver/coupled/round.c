#include "solver/coupled/round.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solver/common/hardening.h"
#include "solver/coupled/wake.h"

enum {
    SAMPLED_ROWS = 40 /* at least, for each leg */
};

/* The sums of work are cruder than the stress, so they need balance only to within this many times
 * the tolerance. */
static const double WORK_SLACK = 5;
/* Halving measures an error of first order exactly, and some converge a little more slowly. */
static const double ORDER_DOUBT = 1.2;
/* The first mesh that is checked was laid out from the rough walk, and may miss a thin layer that
 * its half misses too. Before it ends the refinement, its error is taken this many times. */
static const double FIRST_MESH_DOUBT = 3;
/* A wake converges only about as the root of the cells' width. */
static const double WAKE_MESH_DOUBT = 2;
/* Of H. None that was measured reached this. */
static const double LARGEST_WAKE = 2e-2;

static Resolution resolution_after(const RefinementGoal *goal, const Round *last)
{
    if (!last)
        return resolution_first(goal);
    return last->lacks_wake ? resolution_for_wake(goal, &last->resolution)
                            : resolution_next(goal, &last->resolution, &last->found, last->effort);
}

void round_init(Round *self, const Campaign *campaign, const Round *last)
{
    *self =
        (Round){last ? last->number + 1 : 0, .resolution = resolution_after(&campaign->goal, last)};
    spacing_build_grid(&campaign->medium, last ? &last->seen : NULL, self->resolution.graded_cells,
                       self->resolution.cells, &self->grid);
}

void round_free(Round *self)
{
    grid_free(&self->grid);
    record_free(&self->record);
    spacing_free(&self->seen);
    curve_free(&self->curve);
    *self = (Round){0};
}

void round_remesh(Round *self, const Campaign *campaign)
{
    self->resolution.cells *= 2;
    grid_free(&self->grid);
    spacing_build_grid(&campaign->medium, NULL, 0, self->resolution.cells, &self->grid);
}

static void start_curve(Round *self, const Campaign *campaign)
{
    const Route *route = campaign->route;
    curve_free(&self->curve);
    self->curve = curve_start(route->theory, route->count, campaign->medium.systems.count);
    self->curve.peak_row = self->curve.history.row = route_peak_row(route);
}

/* Along the campaign's own route it fills in the rows. */
static bool walk_along(Round *self, Campaign *campaign, const Route *route, double share,
                       Status *status)
{
    PassPlan plan = campaign_plan_pass(campaign, &self->resolution, &self->grid, share);
    PassResults results = {&self->record, .spacing = NULL};
    if (self->resolution.is_rough) {
        spacing_watch(&self->seen, &self->grid);
        results.spacing = &self->seen;
    }
    if (route == campaign->route) {
        start_curve(self, campaign);
        results.curve = &self->curve;
    }
    bool done = pass_walk(&plan, route, &results, status);
    self->effort =
        (Effort){results.typical_loss / campaign_slip_scale(campaign), results.iterations};
    self->free_slip = results.free_slip;
    self->found.strain_steps = self->record.count;
    self->found.work_imbalance = self->curve.refinement.work_imbalance;
    double imbalance = results.imbalance / campaign->hardening / WORK_SLACK;
    if (imbalance > campaign->goal.tolerance)
        self->found.step_error = fmax(self->found.step_error, imbalance);
    return done;
}

/* Rows that are many beside the steps get a walk of their own at the end. Until then each round
 * takes a different sample of them, since a mesh is at its best just where the last one stopped. */
static bool walk_sample(Round *self, Campaign *campaign, Status *status)
{
    const Route *route = campaign->route;
    double share = self->number < 2 ? 0.05 : 0.3;
    if (route->stress_only || self->resolution.is_rough)
        return walk_along(self, campaign, &campaign->turns, share, status);
    double enough = fmax(self->resolution.steps, (double)(SAMPLED_ROWS * campaign->turns.count));
    size_t every = (size_t)((double)route->count / enough);
    if (every < 2)
        return walk_along(self, campaign, route, share, status);
    Route sample = route_thin(route, every, (size_t)self->number * (every / 3 + 1) % every);
    bool done = walk_along(self, campaign, &sample, share, status);
    free((void *)sample.strains);
    return done;
}

double round_error(const Round *self)
{
    return resolution_error(&self->resolution, &self->found);
}

static bool meets_tolerance(const Round *self, const Campaign *campaign)
{
    return round_error(self) <= campaign->goal.tolerance;
}

/* The round's steps again, on half its cells. */
typedef struct {
    Grid grid;
    double *coarse; /* the stress at each of the record's points */
    double *hasty;  /* the same in steps twice as long */
    double largest_gap;
} Halving;

/* Where the two errors are largest at different rows, they share the largest sum. */
static void count_gaps(Round *self, const Campaign *campaign, Halving *half)
{
    CoarseMesh mesh = {half->grid.cells, self->resolution.graded_cells > 0};
    Gaps gaps = record_gaps(&self->record, campaign->route, mesh, half->coarse, half->hasty);
    if (gaps.both < half->largest_gap)
        return;
    half->largest_gap = gaps.both;
    double scale =
        ORDER_DOUBT * gaps.both / (gaps.mesh + gaps.steps + DBL_MIN) / campaign->hardening;
    self->found.mesh_error = scale * gaps.mesh;
    self->found.step_error = fmax(self->found.step_error, scale * gaps.steps);
    if (mesh.follows_wake)
        self->found.mesh_error *= WAKE_MESH_DOUBT;
    if (self->number == 1 && meets_tolerance(self, campaign))
        self->found.mesh_error *= FIRST_MESH_DOUBT;
}

/* Steps twice as long may find no state where the round's own did. That says that those are far too
 * long, and not that the round has failed. */
static bool compare_hasty(Round *self, Campaign *campaign, Halving *half, Skipping skipping,
                          Status *status)
{
    PassPlan plan = campaign_plan_pass(campaign, &self->resolution, &half->grid, 0.05);
    if (!pass_repeat(&plan, &self->record, skipping, NULL, half->hasty, status)) {
        if (status->code != STATUS_FAILED || campaign->work_left <= 0)
            return false;
        *status = (Status){0};
        memcpy(half->hasty, half->coarse, self->record.count * sizeof *half->hasty);
        self->found.step_error = fmax(self->found.step_error, 1);
    }
    count_gaps(self, campaign, half);
    return true;
}

/* Walks the same steps on half the cells, and then every other step too. An error of first order is
 * as large as the difference that it makes; one of second order is a third of it. Slip that stops
 * within a step is lost from that step's start, which a longer step from the same start cannot
 * show. So a round passes only when each point has been left out once. */
static bool estimate_errors(Round *self, Campaign *campaign, Status *status)
{
    const Record *record = &self->record;
    Halving half = {0};
    double *block = memory_alloc_arrays((double **[]){&half.coarse, &half.hasty}, 2, record->count);
    grid_coarsen(&half.grid, &self->grid);
    spacing_watch(&self->seen, &half.grid);
    for (size_t i = 0; i < record->count; i++)
        half.coarse[i] = record->points[i].stress;
    PassPlan plan = campaign_plan_pass(campaign, &self->resolution, &half.grid, 0.1);
    bool done = (self->grid.cells == 1 ||
                 pass_repeat(&plan, record, SKIP_NONE, &self->seen, half.coarse, status)) &&
                compare_hasty(self, campaign, &half, SKIP_ODD, status);
    if (done && meets_tolerance(self, campaign))
        done = compare_hasty(self, campaign, &half, SKIP_EVEN, status);
    grid_free(&half.grid);
    free(block);
    return done;
}

/* Only for a round that would pass otherwise. A probe that fails leaves the question open. */
static bool look_for_wake(Round *self, Campaign *campaign, Status *status)
{
    if (campaign->route->stress_only || campaign->goal.tolerance >= LARGEST_WAKE ||
        self->resolution.graded_cells > 0 || !meets_tolerance(self, campaign))
        return true;
    PassPlan plan = campaign_plan_pass(campaign, &self->resolution, &self->grid, 0.05);
    plan.work_left = NULL;
    double allowed = campaign->goal.tolerance * campaign->hardening, error;
    if (!wake_estimate(&plan, &self->record, allowed, &error, status)) {
        if (status->code != STATUS_FAILED)
            return false;
        *status = (Status){0};
        error = 2 * allowed;
    }
    self->found.step_error = fmax(self->found.step_error, error / campaign->hardening);
    self->lacks_wake = !meets_tolerance(self, campaign);
    if (self->lacks_wake)
        self->resolution.is_last = !resolution_affords_wake(&campaign->goal, &self->resolution,
                                                            self->record.count, self->effort);
    return true;
}

bool round_run(Round *self, Campaign *campaign, Status *status)
{
    const Route *route = campaign->route;
    self->found = (Refinement){0};
    curve_free(&self->curve);
    if (!walk_sample(self, campaign, status))
        return false;
    double stress = record_peak_stress(&self->record);
    /* Without any resistance H is zero, and the tolerance would ask for less than the rounding. */
    campaign->hardening =
        fmax(hardening_of(route->theory, &route->crystal, stress - campaign->bulk_stress, stress),
             1e-8 * campaign->plastic_range);
    if (self->resolution.is_rough)
        return true;
    if (!estimate_errors(self, campaign, status))
        return false;
    self->resolution.is_last =
        resolution_proves_last(&campaign->goal, &self->resolution, &self->found, self->effort);
    return look_for_wake(self, campaign, status);
}

bool round_fill_rows(Round *self, Campaign *campaign, Status *status)
{
    campaign->work_left = INFINITY;
    if (self->curve.steps)
        return true;
    if (campaign->route->stress_only && self->record.count > 0) {
        start_curve(self, campaign);
        record_interpolate(&self->record, campaign->route, &self->curve);
        return true;
    }
    Record checked = self->record;
    self->record = (Record){0};
    bool done = walk_along(self, campaign, campaign->route, 0.9, status);
    if (done)
        self->found.step_error =
            fmax(self->found.step_error,
                 record_gap_at_turns(&checked, &self->record) / campaign->hardening);
    else
        curve_free(&self->curve);
    record_free(&checked);
    return done;
}
