#include "solver/coupled/refinement.h"

enum {
    FIRST_CELLS = 24,
    SECOND_CELLS = 80,
};

/* Of the tolerance. */
#define MESH_AIM 0.45
#define STEP_AIM 0.35
#define BOTH_AIMS (MESH_AIM + STEP_AIM)

static StepLimits usual_limits(const RefinementGoal *goal, double precision)
{
    /* A straight line between two steps is off by an eighth of their surprise, or at a corner by a
     * quarter. */
    return (StepLimits){(goal->interpolates ? 1 : 5) * precision, 0.01 * precision};
}

Resolution resolution_first(const RefinementGoal *goal)
{
    double precision = fmax(goal->tolerance, 0.03);
    return (Resolution){goal->medium->families.held_count ? FIRST_CELLS : 1, precision,
                        usual_limits(goal, precision), .is_rough = true};
}

double resolution_allowance(const Resolution *self)
{
    return 0.01 * self->precision;
}

double resolution_error(const Resolution *self, const Refinement *found)
{
    return found->mesh_error + found->step_error + 2 * resolution_allowance(self);
}

/* The memory of a mesh grows with the square of the families. */
static double most_cells(const RefinementGoal *goal)
{
    return goal->medium->families.count > 4 ? 4000 : 16000;
}

/* In cells × steps × families; a million take about a second. */
static double most_work(const RefinementGoal *goal)
{
    return 4e6 * fmax((double)goal->legs, 2) * fmin(fmax(1e-3 / goal->tolerance, 1), 10);
}

typedef struct {
    double cells, steps;
} Factors;

/* The mesh's error is of an order between 1 and 2, and the steps' of order 1. */
static Factors wanted_factors(const RefinementGoal *goal, const Refinement *found)
{
    double mesh = found->mesh_error / goal->tolerance, step = found->step_error / goal->tolerance;
    double mesh_aim = fmax(MESH_AIM, BOTH_AIMS - step), step_aim = fmax(STEP_AIM, BOTH_AIMS - mesh);
    return (Factors){mesh > mesh_aim ? fmax(1.25, pow(mesh / mesh_aim, 0.55)) : 1,
                     step > step_aim ? fmax(1.25, pow(step / step_aim, 1.25)) : 1};
}

static void shorten_steps(const RefinementGoal *goal, Resolution *next, double factor,
                          double typical_loss)
{
    if (factor <= 1)
        return;
    double loss = typical_loss > 0 ? fmin(next->limits.slip, typical_loss) : next->limits.slip;
    next->limits.slip = loss / (factor * factor);
    next->limits.stress /= goal->medium->grows || typical_loss == 0 ? factor : sqrt(factor);
    next->steps *= factor;
}

Resolution resolution_next(const RefinementGoal *goal, const Resolution *last,
                           const Refinement *found, double typical_loss)
{
    Resolution next = {last->cells, goal->tolerance, last->limits,
                       .steps = (double)found->strain_steps};
    if (last->is_rough) {
        next.cells = last->cells > 1 ? (size_t)SECOND_CELLS : 1;
        next.limits = usual_limits(goal, goal->tolerance);
        return next;
    }
    Factors wanted = wanted_factors(goal, found);
    double cells = (double)last->cells, room = most_cells(goal) / cells;
    Factors taken = {fmin(fmin(wanted.cells, 4), room), fmin(wanted.steps, 16)};
    /* On a mesh that is still far too coarse, the steps' error says little. */
    if (wanted.cells > 2 * taken.cells && taken.cells < room)
        taken.steps = 1;
    double spare = most_work(goal) / (cells * next.steps * (double)goal->medium->families.count);
    if (taken.cells * taken.steps > spare) {
        double power = fmax(0, log(spare)) / log(fmax(taken.cells * taken.steps, 1.1));
        taken = (Factors){pow(taken.cells, power), pow(taken.steps, power)};
        next.is_last = true;
    }
    next.is_last |= wanted.cells > 1.3 * room && taken.cells == room && taken.steps == wanted.steps;
    if (last->cells > 1)
        next.cells = 2 * (size_t)ceil(cells * taken.cells / 2);
    shorten_steps(goal, &next, taken.steps, typical_loss);
    /* Steps that are finer than the mesh would only trace its jerks. */
    next.limits.stress *= goal->tolerance / last->precision;
    if (!next.is_last && wanted.cells > 1.5 * taken.cells)
        next.precision *= fmin(wanted.cells / taken.cells, 10);
    next.limits.stress *= next.precision / goal->tolerance;
    return next;
}
