#include "solver/coupled/refinement.h"

enum {
    FIRST_CELLS = 24,
    SECOND_CELLS = 80,
    WAKE_CELLS = 800,
};

/* Of the tolerance: what each error aims at, if the other needs its own share. The steps' is the
 * harder to foresee, and a narrow miss costs a whole round. */
static const double MESH_AIM = 0.45, STEP_AIM = 0.27;
/* From one walk to the next, at most. Beyond these, the errors' orders are not to be trusted. */
static const double CELL_FACTOR = 4, STEP_FACTOR = 16;
static const double NARROW_MISS = 1.6, NARROW_GRANT = 2.5;
static const double ROUGH_PRECISION = 0.03;

static StepLimits usual_limits(const RefinementGoal *goal, double precision)
{
    /* A straight line between two steps is off by an eighth of their surprise, or at a corner by a
     * quarter. */
    return (StepLimits){(goal->interpolates ? 1 : 5) * precision, 0.01 * precision, INFINITY};
}

Resolution resolution_first(const RefinementGoal *goal)
{
    double precision = fmax(goal->tolerance, ROUGH_PRECISION);
    return (Resolution){goal->medium->families.held_count ? FIRST_CELLS : 1, 0, precision,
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

/* In cells × iterations × lanes: about six seconds a leg, the estimate of the errors included. */
static double most_work(const RefinementGoal *goal)
{
    return 2.5e7 * fmax((double)goal->legs, 2) * fmin(fmax(1e-3 / goal->tolerance, 1), 10);
}

/* After a narrow miss, more is worth spending, since it is likely to meet the tolerance. */
static double work_after(const RefinementGoal *goal, const Refinement *found)
{
    bool is_narrow = found->mesh_error + found->step_error < NARROW_MISS * goal->tolerance;
    return (is_narrow ? NARROW_GRANT : 1) * most_work(goal);
}

/* All walks take twice the work of the first, and forecasts are rough. A round is never cut short
 * unless one before it can stand. */
double resolution_budget(const RefinementGoal *goal, const Resolution *last,
                         const Refinement *found)
{
    return last->is_rough ? INFINITY : 4 * work_after(goal, found);
}

typedef struct {
    double cells, steps;
} Factors;

/* The mesh's error is of an order between 1 and 2, and the steps' of order 1 or a little less. */
static Factors wanted_factors(const RefinementGoal *goal, const Refinement *found)
{
    double mesh = found->mesh_error / goal->tolerance, step = found->step_error / goal->tolerance;
    double mesh_aim = fmax(MESH_AIM, MESH_AIM + STEP_AIM - step),
           step_aim = fmax(STEP_AIM, MESH_AIM + STEP_AIM - mesh);
    /* Where the steps' error is large, part of it shows between the meshes too. */
    bool has_many_steps = found->strain_steps > 500;
    double mesh_power = has_many_steps && step > mesh / 2 ? 0.3 : 0.55,
           step_power = has_many_steps ? 1 : 1.25;
    return (Factors){mesh > mesh_aim ? fmax(1.4, pow(mesh / mesh_aim, mesh_power)) : 1,
                     step > step_aim ? fmax(1.4, pow(step / step_aim, step_power)) : 1};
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

static double spare_work(const RefinementGoal *goal, const Resolution *last,
                         const Refinement *found, Effort effort)
{
    return work_after(goal, found) /
           ((double)(last->cells * found->strain_steps) * effort.iterations);
}

/* As much of what is wanted as can be afforded. `spare` is how many times the last work that is.
 * Returns whether any finer walk could be. */
static bool afford(const RefinementGoal *goal, const Resolution *last, double spare, Factors wanted,
                   Factors *taken)
{
    double cells = (double)last->cells, room = most_cells(goal) / cells;
    *taken =
        (Factors){fmin(fmin(wanted.cells, CELL_FACTOR), room), fmin(wanted.steps, STEP_FACTOR)};
    /* On a mesh that is still far too coarse, the steps' error says little. */
    if (wanted.cells > 2 * taken->cells && taken->cells < room)
        taken->steps = 1;
    if (taken->cells * taken->steps <= spare)
        return wanted.cells <= 1.3 * room || taken->cells < room || taken->steps < wanted.steps;
    double power = fmax(0, log(spare)) / log(fmax(taken->cells * taken->steps, 1.1));
    *taken = (Factors){pow(taken->cells, power), pow(taken->steps, power)};
    return false;
}

Resolution resolution_second(const RefinementGoal *goal)
{
    return (Resolution){goal->medium->families.held_count ? SECOND_CELLS : 1, 0, goal->tolerance,
                        usual_limits(goal, goal->tolerance), .is_rough = false};
}

Resolution resolution_next(const RefinementGoal *goal, const Resolution *last,
                           const Refinement *found, Effort effort)
{
    Resolution next = last->is_rough ? resolution_second(goal) : *last;
    next.steps = (double)found->strain_steps;
    if (last->is_rough)
        return next;
    Factors wanted = wanted_factors(goal, found), taken;
    next.is_last = !afford(goal, last, spare_work(goal, last, found, effort), wanted, &taken);
    if (last->cells > 1)
        next.cells = 2 * (size_t)ceil((double)last->cells * taken.cells / 2);
    /* A wake is missing where no difference has shown yet, so its cells and steps keep pace. */
    next.graded_cells = (size_t)((double)last->graded_cells * taken.cells);
    next.limits.joint_advance /= taken.cells;
    shorten_steps(goal, &next, taken.steps, effort.typical_loss);
    /* Steps that are finer than the mesh would only trace its jerks. */
    bool falls_short = !next.is_last && wanted.cells > 1.5 * taken.cells;
    next.precision = goal->tolerance * (falls_short ? fmin(wanted.cells / taken.cells, 10) : 1);
    next.limits.stress *= next.precision / last->precision;
    return next;
}

bool resolution_proves_last(const RefinementGoal *goal, const Resolution *last,
                            const Refinement *found, Effort effort)
{
    double spare = spare_work(goal, last, found, effort);
    return last->is_last ? spare < 2 || (double)last->cells >= most_cells(goal) : spare < 1.2;
}

Resolution resolution_for_wake(const RefinementGoal *goal, const Resolution *last)
{
    Resolution next = *last;
    next.cells = (size_t)fmin((double)(last->cells + WAKE_CELLS), most_cells(goal));
    next.graded_cells = WAKE_CELLS;
    next.limits.joint_advance = 1.0 / WAKE_CELLS;
    next.steps += WAKE_CELLS;
    return next;
}

bool resolution_affords_wake(const RefinementGoal *goal, const Resolution *last, size_t steps,
                             Effort effort)
{
    size_t cells = resolution_for_wake(goal, last).cells;
    return (double)(cells * (steps + WAKE_CELLS)) * effort.iterations <= 2 * most_work(goal);
}
