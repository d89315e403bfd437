#include "solver/coupled/coupled.h"

#include "solver/coupled/round.h"

enum {
    MAX_ROUNDS = 10,
    MAX_MESHES = 3,
};

static bool is_final(const Round *round, double tolerance)
{
    const Resolution *resolution = &round->resolution;
    return round->number == MAX_ROUNDS || resolution->is_last ||
           (!resolution->is_rough && resolution->precision == tolerance &&
            round_error(round) <= tolerance);
}

static bool run_to_rows(Round *round, Campaign *campaign, Status *status)
{
    *status = (Status){0};
    return round_run(round, campaign, status) &&
           (!is_final(round, campaign->goal.tolerance) || round_fill_rows(round, campaign, status));
}

/* Slip that breaks into patches can defeat the iteration. More upwinding damps those, at the cost
 * of an error that the estimate sees. */
static bool run_somehow(Round *round, Campaign *campaign, Status *status)
{
    Medium *medium = &campaign->medium;
    while (!run_to_rows(round, campaign, status)) {
        if (status->code != STATUS_FAILED || medium->xi == 0 || medium->upwinding == 1 ||
            campaign->work_left <= 0)
            return false;
        medium->upwinding = fmin(1, 0.3 + 2 * medium->upwinding);
    }
    return true;
}

/* With no round to fall back on. What defeats the iteration seldom recurs on another mesh. */
static bool run_on_any_mesh(Round *round, Campaign *campaign, Status *status)
{
    double upwinding = campaign->medium.upwinding;
    for (int meshes = 1; !run_somehow(round, campaign, status); meshes++) {
        if (status->code != STATUS_FAILED || round->grid.cells == 1 || meshes == MAX_MESHES)
            return false;
        campaign->medium.upwinding = upwinding;
        round_remesh(round, campaign);
    }
    return true;
}

/* If a finer round fails or runs out of work, the last one stands, with its error. */
static bool refine(Round *round, Campaign *campaign, Status *status)
{
    bool done = run_on_any_mesh(round, campaign, status);
    while (done && !is_final(round, campaign->goal.tolerance)) {
        double upwinding = campaign->medium.upwinding;
        Round next;
        round_init(&next, campaign, round);
        campaign->work_left = resolution_budget(&campaign->goal, &round->resolution, &round->found);
        if (!(round->resolution.is_rough ? run_on_any_mesh : run_somehow)(&next, campaign,
                                                                          status)) {
            round_free(&next);
            if (status->code != STATUS_FAILED || round->resolution.is_rough)
                return false;
            *status = (Status){0};
            campaign->medium.upwinding = upwinding;
            return round_fill_rows(round, campaign, status);
        }
        round_free(round);
        *round = next;
    }
    return done;
}

/* The stress that is lost where the SSDs have fallen to their saturation, over H. */
static double whole_softening(const Campaign *campaign)
{
    const Medium *medium = &campaign->medium;
    if (!medium->grows || medium->recovery == 0)
        return 0;
    double softening = medium->xi * (sqrt(medium->kappa) - medium->eta / medium->recovery);
    return fmax(softening, 0) / (campaign->leverage * campaign->hardening);
}

/* Under softening, slip that makes no GNDs can gather in a band as thin as the mesh allows, once it
 * is uneven at all. The band softens at once, which bounds the difference. */
static void doubt_bands(const Round *round, const Campaign *campaign, Curve *curve)
{
    double softening = whole_softening(campaign);
    curve->may_band = softening > 0 && round->free_slip != FREE_SLIP_NONE;
    if (round->free_slip == FREE_SLIP_UNEVEN)
        curve->error = fmax(curve->error, softening);
}

static Curve take_curve(Round *round, const Campaign *campaign)
{
    Curve curve = round->curve;
    round->curve = (Curve){0};
    curve.bulk_stress = campaign->bulk_stress;
    curve.refinement = round->found;
    if (campaign->plastic_range > 0) {
        curve.hardening = campaign->hardening;
        curve.error = round_error(round);
        doubt_bands(round, campaign, &curve);
        curve.cells = round->grid.cells > 1 ? round->grid.cells : 0;
    }
    return curve;
}

bool coupled_solve(const Route *route, double tolerance, Curve *curve, Status *status)
{
    const char *name = theory_get(route->theory)->name;
    Campaign campaign;
    Round round;
    Status outcome = {0};
    bool done = campaign_start(&campaign, route, tolerance, &outcome);
    round_init(&round, &campaign, NULL);
    done = done &&
           (campaign.plastic_range > 0 ? refine : round_fill_rows)(&round, &campaign, &outcome) &&
           progress_report(route->progress, name, route->count, route->count, &outcome);
    if (done)
        *curve = take_curve(&round, &campaign);
    else
        *status = outcome;
    if (outcome.code == STATUS_FAILED)
        status_prefix(status, "theory %s, ", name);
    round_free(&round);
    campaign_free(&campaign);
    return done;
}
