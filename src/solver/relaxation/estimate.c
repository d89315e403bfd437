/* A kink's place is known only to within its cell. That error is of first order, and nested meshes
 * can all share it, so it is bounded here and not left to their differences. */
#include "solver/relaxation/estimate.h"

#include <float.h>

#include "solver/relaxation/extrapolation.h"
#include "solver/relaxation/observe.h"

static double mean_slip(const Level *level)
{
    const State *state = &level->past[0];
    return state->slip[state->cells] - state->deficit;
}

/* The cell's width over that of the corner which Taylor hardening gives the slip. */
static double taylor_sharpness(const Law *law, double width)
{
    return law->xi * width / (4 * law->k * law->root_kappa + DBL_MIN);
}

static double edge_width(const Level *level)
{
    size_t layer = state_layer_cells(&level->past[0]);
    return level->mesh.width[layer > 0 ? layer - 1 : 0];
}

/* At second order the finest mesh's error is a third of its difference from the next, and about
 * a twelfth of the difference after that. Both are taken, since one can vanish by chance, and with
 * a margin that is wider under upwinding, where coarse meshes fall short of that order. */
static void update_mesh_errors(ErrorEstimate *self, const Level *levels)
{
    double fine = mean_slip(levels), middle = mean_slip(levels + 1), coarse = mean_slip(levels + 2);
    double margin = 1.5 + fmin(taylor_sharpness(levels->law, edge_width(levels)), 1);
    double error = fmax(fabs(fine - middle) / 3, fabs(middle - coarse) / 15);
    self->regular = fmax(self->regular, margin * error);
    /* What extrapolation leaves is not smooth, so no higher order is assumed of it. */
    double left = fabs(extrapolated(fine, middle) - extrapolated(middle, coarse)) / 3;
    self->irregular = fmax(self->irregular, margin * left);

    self->extrapolated.mesh = fmax(self->regular / self->gain, self->irregular);
    /* Tight tolerances reach meshes that begin to resolve a corner, and converge slowly for a
     * while. That shows as an irregularity which the kinks do not account for. */
    double unexplained = self->gain > 1 ? fmax(0, self->irregular - self->plain.kink) : 0;
    self->plain.mesh = self->regular + unexplained;
}

/* How far off the plateau's edge may be. A layer or a plateau of few cells makes it sharp too. */
static double edge_doubt(const Level *level)
{
    const State *state = &level->past[0];
    size_t layer = state_layer_cells(state);
    double width = edge_width(level);
    double sharpness = taylor_sharpness(level->law, width) + 1 / (double)(2 * layer + 1) +
                       state->overstress * width / level->law->k;
    return (level->direction > 0 ? 0.25 : 0.5) * fmin(sharpness, 1) * width;
}

/* A displaced edge changes the plateau's overstress, as far as the layer's slope lets it. */
static double edge_error(const Law *law, const Equilibrium *reached, double doubt)
{
    double plateau = law->half_width - reached->thickness + doubt;
    double compliance = plateau * plateau / law->k + 1 / (reached->wall_density + DBL_MIN);
    return doubt / compliance * plateau / law->half_width;
}

/* Slip that grows again starts from the corner that shrinking left, and all of it is displaced
 * with that corner. */
static double front_error(const Level *level)
{
    const Law *law = level->law;
    const State *state = &level->past[0];
    size_t front = state->front;
    if (level->direction < 0 || front == 0 || front + 1 >= state->cells)
        return 0;
    double frozen = law_density(law, state->excess[front > 1 ? front - 2 : 0]);
    double moving = law_density(law, state->excess[front + 1]);
    double kink = frozen > moving ? 1 - moving / frozen : 0, width = level->mesh.width[front];
    double doubt = fmin(taylor_sharpness(law, width), 1) * kink * width;
    return doubt * (state->slip[state->cells] - state->slip[front]) / law->half_width;
}

void estimate_update(ErrorEstimate *self, const Level *levels, const Equilibrium *reached)
{
    const Law *law = levels->law;
    double doubt = edge_doubt(levels);
    double at_edge = edge_error(law, reached, doubt), at_front = front_error(levels);
    if (at_edge + at_front > self->plain.kink) {
        self->plain.kink = at_edge + at_front;
        /* Four thirds of the finest mesh's, and a third of the next one's, which is twice as large.
         */
        self->extrapolated.kink = 2 * self->plain.kink;
        self->kink_place = at_edge > at_front ? reached->thickness : reached->front;
    }
    update_mesh_errors(self, levels);

    doubt = fmax(doubt, fabs(reached->thickness - observe_thickness(law, &levels[1].past[0])) / 3);
    self->thickness_error = fmax(self->thickness_error, doubt / (reached->thickness + doubt));
    self->thickness = fmax(self->thickness, reached->thickness);

    double load = levels->past[0].load;
    self->hardening = fmax(self->hardening, load - mean_slip(levels));
    self->load = fmax(self->load, load);
}

double estimate_relative_error(const ErrorEstimate *self, bool extrapolates)
{
    StressError error = extrapolates ? self->extrapolated : self->plain;
    double rounding = 2 * DBL_EPSILON * self->load;
    return (error.mesh + error.kink + rounding) / self->hardening;
}

bool estimate_favours_extrapolation(const ErrorEstimate *self)
{
    return self->extrapolated.mesh + self->extrapolated.kink <
           0.6 * (self->regular + self->plain.kink);
}
