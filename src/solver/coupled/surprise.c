#include "solver/coupled/surprise.h"

/* Of the last step's slip: with less, a family may have stopped, and with far less, it likely did.
 */
static const double STEADY = 0.995, SHARP = 0.75;
static const double PEEK = 0.1; /* of the step */

static bool plateau_slows(const Relaxer *relaxer, size_t a, double continued)
{
    size_t centre = relaxer->now.grid->cells;
    return fabs(relaxer->trial.slip[a][centre] - relaxer->now.slip[a][centre]) <
           STEADY * fabs(continued * relaxer->interior.trend.rate[a][centre]);
}

/* A family that stops late in a step still ends it with some slip, so one that slows down sharply
 * is suspect as a whole. So is one that joins the others: its first fronts may have passed within
 * the step, and a step twice as long would end in the same state, so no estimate would see that. */
static void add_surprise(const Relaxer *relaxer, size_t a, double continued, Surprise *sum)
{
    const Snapshot *now = &relaxer->now;
    const Families *families = &now->medium->families;
    const double *rate = relaxer->interior.trend.rate[a],
                 *share = now->grid->share[a < families->held_count];
    double loss = 0, worst = 0, travel = 0, expected_travel = 0;
    double per_width = families->items[a].size / now->medium->half_width;
    for (size_t i = 1; i <= now->grid->cells; i++) {
        double weight = share[i] * per_width;
        double moved = weight * (relaxer->trial.slip[a][i] - now->slip[a][i]),
               expected = weight * continued * rate[i];
        double lost = moved * expected > 0 ? 0 : fabs(expected);
        sum->stress += families->items[a].load_factor * (moved - expected);
        travel += fabs(moved);
        expected_travel += fabs(expected);
        loss += lost;
        worst = larger(worst, lost);
    }
    bool is_uniform = now->grid->cells == 1,
         slows = travel < (is_uniform ? STEADY : SHARP) * expected_travel;
    bool was_idle = expected_travel <= (now->medium->is_delicate ? 0.1 * travel : 0);
    bool joins = !is_uniform && continued != 0 && was_idle;
    double suspect = slows ? expected_travel - travel : joins ? travel : 0;
    sum->loss += loss;
    sum->wide_loss += fmax(is_uniform ? loss : loss - worst, suspect);
    if (!is_uniform && travel < STEADY * expected_travel && plateau_slows(relaxer, a, continued))
        sum->shortfall[a] = expected_travel - travel;
}

/* Uniform slip can be shared among the systems in ways that no stress tells apart, and rounding
 * picks among those anew in each step. This is the size of the surprise without them: the root of
 * its elastic energy, and what it adds to the SSDs' slip. */
static double telling_surprise(const Relaxer *relaxer, double continued)
{
    const Medium *medium = relaxer->now.medium;
    const Families *families = &medium->families;
    double extra[MAX_SYSTEMS], energy = 0, travel = 0;
    for (size_t a = 0; a < families->count; a++) {
        double moved = relaxer->trial.slip[a][1] - relaxer->now.slip[a][1],
               expected = continued * relaxer->interior.trend.rate[a][1];
        extra[a] = families->items[a].size * (moved - expected);
        travel += families->items[a].size * (fabs(moved) - fabs(expected));
    }
    for (size_t a = 0; a < families->count; a++)
        for (size_t b = 0; b < families->count; b++)
            energy += extra[a] * families->mean[a][b] * extra[b];
    return sqrt(fmax(energy, 0)) + (medium->grows ? fabs(travel) : 0);
}

Surprise surprise_measure(const Relaxer *relaxer)
{
    const Medium *medium = relaxer->now.medium;
    double change = relaxer->trial.load - relaxer->now.load;
    double continued = relaxer->way * change > 0 ? change : 0;
    Surprise sum = {0};
    for (size_t a = 0; a < medium->families.count; a++)
        add_surprise(relaxer, a, continued, &sum);
    if (relaxer->now.grid->cells == 1)
        sum.wide_loss = fmin(sum.wide_loss, telling_surprise(relaxer, continued));
    sum.stress = fabs(sum.stress) * test_get(medium->systems.test)->stress_share;
    return sum;
}

/* A step gives a family that stopped within it less slip the further it goes on. */
double surprise_handover(const Surprise *self, Relaxer *relaxer, double harmless, Status *status)
{
    const Snapshot *now = &relaxer->now, *trial = &relaxer->trial;
    size_t count = now->medium->families.count, centre = now->grid->cells;
    double all = 0, stopped = 0;
    for (size_t a = 0; a < count; a++)
        all += self->shortfall[a];
    if (all <= harmless ||
        !relaxer_peek(relaxer, trial->load + PEEK * (trial->load - now->load), status))
        return all;
    for (size_t a = 0; a < count; a++) {
        double moved = trial->slip[a][centre] - now->slip[a][centre],
               further = relaxer->aside.slip[a][centre] - trial->slip[a][centre];
        stopped += moved * further > 0 ? 0 : self->shortfall[a];
    }
    return stopped;
}
