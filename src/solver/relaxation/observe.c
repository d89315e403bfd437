#include "solver/relaxation/observe.h"

#include <float.h>

#include "base/memory.h"
#include "base/vector.h"

double observe_thickness(const Law *law, const State *state)
{
    return state->overstress > 0 ? fmax(0, law->half_width - law->k / state->overstress) : 0;
}

/* The microstress at a node, on the line through the centres of `cell` and the next one. */
static double excess_at(const Mesh *mesh, const State *state, size_t cell, size_t node)
{
    double centre = mesh->x[cell] + mesh->width[cell] / 2;
    double spacing = (mesh->width[cell] + mesh->width[cell + 1]) / 2;
    double slope = (state->excess[cell + 1] - state->excess[cell]) / spacing;
    return state->excess[cell] + slope * (mesh->x[node] - centre);
}

/* law_taylor() of law_density(), written without branches. */
VECTOR_FUNCTION static void list_resistances(const Law *law, const State *state, size_t first,
                                             double *resistances)
{
    const double *excess = state->excess;
    const double k = law->k, saturation = law->saturates, xi = law->xi;
    const double kappa = law->kappa + DBL_MIN, root_kappa = law->root_kappa;
    const size_t end = state->cells;
    VECTOR_LOOP
    for (size_t cell = first; cell < end; cell++) {
        double positive = excess[cell] > 0 ? excess[cell] : 0;
        double density = positive / (k + saturation * positive);
        resistances[cell] = xi * density / (sqrt(density + kappa) + root_kappa);
    }
}

static double gnd_dissipation(const Scheme *scheme, const State *from, const State *state)
{
    double *moved = scheme->terms[0], *before = scheme->terms[1], *terms = scheme->terms[2];
    const double *width = scheme->mesh->width;
    const size_t first = state->front, end = state->cells;
    state_measure_advance(state, from, 1, moved);
    list_resistances(scheme->law, from, first, before);
    for (size_t cell = from->cells; cell < end; cell++)
        before[cell] = 0;
    list_resistances(scheme->law, state, first, terms);
    VECTOR_LOOP
    for (size_t cell = first; cell < end; cell++)
        terms[cell] =
            width[cell] * (before[cell] + terms[cell]) * fabs(moved[cell] + moved[cell + 1]);
    return vector_sum(terms, first, end) / (4 * scheme->law->half_width);
}

/* The mean of law_energy(). */
VECTOR_FUNCTION static double gnd_energy(const Scheme *scheme, const State *state)
{
    const double *width = scheme->mesh->width, *excess = state->excess;
    const double k = scheme->law->k;
    const size_t end = state->cells;
    double *terms = scheme->terms[0];
    VECTOR_LOOP
    for (size_t cell = 0; cell < end; cell++)
        terms[cell] = (excess[cell] > 0 ? excess[cell] : 0) / k;
    if (scheme->law->saturates) {
        VECTOR_LOOP
        for (size_t cell = 0; cell < end; cell++)
            terms[cell] = width[cell] * vector_log(1 + terms[cell]);
    } else {
        VECTOR_LOOP
        for (size_t cell = 0; cell < end; cell++)
            terms[cell] *= width[cell] * (1 + terms[cell] / 2);
    }
    return k * vector_sum(terms, 0, end) / scheme->law->half_width;
}

VECTOR_FUNCTION static double squared_deficit(const Scheme *scheme, const State *state)
{
    const double *width = scheme->mesh->width, *slip = state->slip;
    const size_t end = state->cells;
    const double plateau = slip[end];
    double *terms = scheme->terms[0];
    VECTOR_LOOP
    for (size_t cell = 0; cell < end; cell++) {
        double inner = plateau - slip[cell], outer = plateau - slip[cell + 1];
        terms[cell] = width[cell] * (inner * inner + outer * outer);
    }
    return vector_sum(terms, 0, end) / (2 * scheme->law->half_width);
}

Equilibrium observe(const Scheme *scheme, const State *from, const State *state, bool wants_energy)
{
    const Law *law = scheme->law;
    const Mesh *mesh = scheme->mesh;
    return (Equilibrium){
        .plateau = state->slip[state->cells],
        .deficit = state->deficit,
        .squared_deficit = wants_energy ? squared_deficit(scheme, state) : NAN,
        .gnd_energy = wants_energy ? gnd_energy(scheme, state) : NAN,
        .thickness = observe_thickness(law, state),
        .wall_density = state->cells > 1 ? law_density(law, excess_at(mesh, state, 0, 0)) : 0,
        .front = mesh->x[state->front],
        .gnd_dissipation = law->xi > 0 ? gnd_dissipation(scheme, from, state) : 0,
    };
}

void observe_profile(const Law *law, const Mesh *mesh, const State *state, double wall_density,
                     Profile *profile)
{
    size_t last = state->cells;
    ProfilePoint *points = memory_alloc(last + 2, sizeof *points);
    for (size_t node = 1; node <= last; node++) {
        points[node] = (ProfilePoint){.x = mesh->x[node], .beta = state->slip[node]};
        if (node < last)
            points[node].density = law_density(law, excess_at(mesh, state, node - 1, node));
    }
    points[0].density = wall_density;
    points[last + 1] = (ProfilePoint){.x = law->half_width, .beta = state->slip[last]};
    profile->points = points;
    profile->count = last + 1 + (mesh->x[last] < law->half_width);
}
