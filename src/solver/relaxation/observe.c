#include "solver/relaxation/observe.h"

#include "base/memory.h"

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

static double gnd_dissipation(const Law *law, const Mesh *mesh, const State *from,
                              const State *state)
{
    double sum = 0;
    for (size_t cell = state->front; cell < state->cells; cell++) {
        double before = cell < from->cells ? from->excess[cell] : 0;
        double resistance = law_taylor(law, law_density(law, before)) +
                            law_taylor(law, law_density(law, state->excess[cell]));
        double moved = state->slip[cell] + state->slip[cell + 1] - state_slip(from, cell) -
                       state_slip(from, cell + 1);
        sum += mesh->width[cell] * resistance * fabs(moved);
    }
    return sum / (4 * law->half_width);
}

Equilibrium observe(const Law *law, const Mesh *mesh, const State *from, const State *state)
{
    double plateau = state->slip[state->cells], squares = 0, energy = 0;
    for (size_t cell = 0; cell < state->cells; cell++) {
        double inner = plateau - state->slip[cell], outer = plateau - state->slip[cell + 1];
        squares += mesh->width[cell] * (inner * inner + outer * outer) / 2;
        energy += mesh->width[cell] * law_energy(law, state->excess[cell]);
    }
    return (Equilibrium){
        .plateau = plateau,
        .deficit = state->deficit,
        .squared_deficit = squares / law->half_width,
        .gnd_energy = energy / law->half_width,
        .thickness = observe_thickness(law, state),
        .wall_density = state->cells > 1 ? law_density(law, excess_at(mesh, state, 0, 0)) : 0,
        .front = mesh->x[state->front],
        .gnd_dissipation = law->xi > 0 ? gnd_dissipation(law, mesh, from, state) : 0,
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
