#include "solver/coupled/campaign.h"

#include <stdlib.h>

#include "base/memory.h"

/* Against creep, the allowance is that many times less; but not below that share of the strain,
 * where the iteration starts to fail by rounding. */
static const double CREEP_MARGIN = 50, CREEP_FLOOR = 3e-9;

static bool report_share(void *context, const char *stage, size_t done, size_t total)
{
    const Campaign *self = context;
    const Route *route = self->route;
    double share =
        self->shown_from + (self->shown_to - self->shown_from) * (double)done / (double)total;
    (void)stage;
    return !route->progress ||
           route->progress->report(route->progress->context, theory_get(route->theory)->name,
                                   (size_t)lround(share * (double)route->count), route->count);
}

Route route_thin(const Route *route, size_t every, size_t rest)
{
    Strain *strains = memory_alloc(route->count, sizeof *strains);
    size_t count = 0;
    bool keeps_last = true;
    for (size_t row = 0; row < route->count; row++) {
        double load = route->strains[row].gamma, last = count ? strains[count - 1].gamma : 0;
        if (load == last)
            continue;
        count -=
            !keeps_last && (load - last) * (last - (count > 1 ? strains[count - 2].gamma : 0)) > 0;
        strains[count++].gamma = load;
        keeps_last = row % every == rest;
    }
    return (Route){
        .theory = route->theory, .crystal = route->crystal, .strains = strains, .count = count};
}

/* In a wide layer H is so small that even a trace of lost slip shows. */
double campaign_slip_scale(const Campaign *self)
{
    double elastic = self->hardening / slip_elastic_modulus(&self->medium.systems);
    double scale = fmax(self->plastic_range, elastic);
    return self->medium.is_delicate ? fmin(scale, 300 * elastic) : scale;
}

/* Where the stress follows the elastic line, lost slip shows in it in full. Uniform slip stops
 * seldom, so there it can be held to the stress's own limit; with no resistance, it does not
 * matter. */
static StepLimits limits_of(const Campaign *self, const Resolution *resolution, const Grid *grid)
{
    const Medium *medium = &self->medium;
    StepLimits limits = {resolution->limits.stress * self->hardening,
                         resolution->limits.slip * campaign_slip_scale(self),
                         resolution->limits.joint_advance};
    if (grid->cells > 1)
        return limits;
    double least = 4e-3 * limits.stress / slip_elastic_modulus(&medium->systems);
    bool resists = medium->friction > 0 || medium->xi * medium->kappa > 0 || medium->grows;
    return (StepLimits){limits.stress, resists ? fmin(limits.slip, least) : INFINITY, INFINITY};
}

/* A family that stays all but at yield would creep within the usual allowance, step after step and
 * on every mesh alike. */
static double allowance_of(const Campaign *self, const Resolution *resolution)
{
    double usual = resolution_allowance(resolution);
    if (!self->medium.is_delicate || resolution->is_rough)
        return usual;
    double least = CREEP_FLOOR * (self->plastic_range + self->yield_stress) / self->hardening;
    return fmin(usual, fmax(usual / CREEP_MARGIN, least));
}

PassPlan campaign_plan_pass(Campaign *self, const Resolution *resolution, const Grid *grid,
                            double share)
{
    self->shown_from = self->shown_to;
    self->shown_to += share * (1 - self->shown_to);
    return (PassPlan){
        &self->medium,
        grid,
        {self->leverage * allowance_of(self, resolution) * self->hardening,
         self->leverage * (self->yield_stress + self->hardening), self->route->progress},
        limits_of(self, resolution, grid),
        &self->meter,
        &self->work_left,
    };
}

static bool find_bulk_stress(Campaign *self, Status *status)
{
    Route bulk = self->turns;
    bulk.count = route_peak_row(&bulk) + 1;
    bulk.crystal.walls = WALLS_NONE;
    bulk.crystal.eta = bulk.crystal.ssd_recovery = 0;
    Medium medium;
    medium_init(&medium, bulk.theory, &bulk.crystal);
    Grid grid;
    spacing_build_grid(&medium, NULL, 0, 1, &grid);
    Resolution resolution = resolution_second(&self->goal);
    PassPlan plan = campaign_plan_pass(self, &resolution, &grid, 0);
    plan.medium = &medium;
    Record record = {0};
    bool done = pass_walk(&plan, &bulk, &(PassResults){.record = &record}, status);
    self->bulk_stress = record_peak_stress(&record);
    record_free(&record);
    grid_free(&grid);
    return done;
}

bool campaign_start(Campaign *self, const Route *route, double tolerance, Status *status)
{
    *self = (Campaign){route, route_thin(route, 1, 1), .leverage = 1, .work_left = INFINITY,
                       .meter = {report_share, self}};
    medium_init(&self->medium, route->theory, &route->crystal);
    self->goal = (RefinementGoal){&self->medium, tolerance, self->turns.count,
                                  route->stress_only && route->count > self->turns.count};
    YieldStrain yield = theory_yield_strain(route->theory, &route->crystal);
    double peak = self->turns.count ? fabs(route->strains[route_peak_row(route)].gamma) : 0;
    if (peak > yield.total) {
        self->plastic_range = peak - yield.total;
        self->leverage = fmin(1, 2 * fabs(self->medium.systems.items[yield.system].schmid));
    }
    self->yield_stress = yield.modulus * fmax(fmin(peak, yield.total), 1e-6 * peak) + DBL_MIN;
    self->hardening = fmax(1e-3 * self->yield_stress, 1e-6 * self->plastic_range);
    if (peak > 0 && !find_bulk_stress(self, status))
        return false;
    if (self->plastic_range > 0)
        self->hardening =
            fmax(self->hardening, fmax(1e-3 * fabs(self->bulk_stress), yield.modulus * yield.size));
    return true;
}

void campaign_free(Campaign *self)
{
    free((void *)self->turns.strains);
}
