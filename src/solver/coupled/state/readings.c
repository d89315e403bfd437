#include "solver/coupled/state/readings.h"

double reading_cell_mean(const Grid *grid, const double *values)
{
    return sum_of_products(grid->width, values, grid->cells) / grid->x[grid->cells];
}

double reading_mean_density(const Snapshot *state)
{
    return reading_cell_mean(state->grid, state->total_density);
}

static double gnd_energy(const Snapshot *state)
{
    double sum = 0;
    for (size_t j = 1; j <= state->grid->cells; j++)
        sum += state->grid->width[j] * medium_energy(state->medium, state->total_density[j]);
    return sum / state->medium->half_width;
}

/* Half the work of the stresses on the load, less that on the slips. */
double reading_stored_energy(const Snapshot *state, double *scratch)
{
    const Medium *medium = state->medium;
    double twice =
        state->load * snapshot_stress(state) / test_get(medium->systems.test)->stress_share;
    for (size_t a = 0; a < medium->families.count; a++) {
        snapshot_resolve(state, a, scratch);
        for (size_t i = 1; i <= state->grid->cells; i++)
            scratch[i] *= state->slip[a][i];
        twice -= medium->families.items[a].size *
                 grid_mean(state->grid, a < medium->families.held_count, scratch);
    }
    return fmax(twice, 0) / 2 + gnd_energy(state);
}

/* On the line through the centres of the nearest two cells; nothing where it is flat beyond. */
static double at_node(const Grid *grid, const double *densities, size_t node)
{
    if (node == grid->cells || grid->cells < 2 || densities[node + 1] == 0)
        return 0;
    size_t cell = node > 0 ? node : 1;
    double slope = (densities[cell + 1] - densities[cell]) / grid->span[cell];
    return fmax(0,
                densities[cell] + slope * (grid->x[node] - grid->x[cell] + grid->width[cell] / 2));
}

/* With saturation it is φ′ that is nearly linear at the wall. */
static double wall_density(const Snapshot *state)
{
    const double *total = state->total_density;
    if (!state->medium->saturates || state->grid->cells < 2)
        return at_node(state->grid, total, 0);
    double excess = at_node(
        state->grid, (const double[]){0, total[1] / (1 - total[1]), total[2] / (1 - total[2])}, 0);
    return excess / (1 + excess);
}

/* Where the density's last slope would bring it to zero, within a cell of the last that has any. */
static double thickness(const Grid *grid, const double *density)
{
    size_t last = grid->cells;
    double noise = 1e-6 * sum_of_products(grid->width, density, grid->cells);
    for (double beyond = 0; last > 0 && (beyond += grid->width[last] * density[last]) <= noise;)
        last--;
    if (last < 2 || density[last] >= density[last - 1])
        return grid->x[last];
    double beyond = grid->span[last - 1] * density[last] / (density[last - 1] - density[last]);
    return grid->x[last] + fmin(beyond - grid->width[last] / 2, grid->width[last + 1] / 2);
}

static double yield_front(const StateReading *self)
{
    const Grid *grid = self->state->grid;
    for (size_t i = 1; self->sign && i <= grid->cells; i++)
        if (self->moved[i] != 0)
            return grid->x[i - 1];
    return NAN;
}

static double mean_ssds(const Snapshot *state)
{
    const Grid *grid = state->grid;
    if (!state->medium->grows)
        return state->medium->kappa;
    return (sum_of_products(grid->side[0][0], state->ssds[0], grid->cells) +
            sum_of_products(grid->side[0][1], state->ssds[1], grid->cells)) /
           grid->x[grid->cells];
}

Step reading_step(const StateReading *self)
{
    const Snapshot *state = self->state;
    const Grid *grid = state->grid;
    return (Step){
        .stress = snapshot_stress(state),
        .beta_center = self->sign ? self->sign * state->slip[self->family][grid->cells] + 0.0 : 0,
        .layer_thickness = self->sign ? thickness(grid, state->density[self->family]) : 0,
        .wall_density = wall_density(state),
        .mean_density = reading_mean_density(state),
        .ssd_density = mean_ssds(state),
        .yield_front = yield_front(self),
        .stored_energy = reading_stored_energy(state, self->scratch),
        .gnd_energy = gnd_energy(state),
        .layer_stress = NAN,
    };
}

static double at_both_sides(const Grid *grid, size_t node, double inner, double outer)
{
    return node < grid->cells ? inner + (outer - inner) * grid->width[node] / (2 * grid->span[node])
                              : inner;
}

/* Where the slip moves, −m′ is what the resolved stress has to spare. */
static double back_stress(const StateReading *self, size_t node)
{
    size_t i = node > 0 ? node : 1;
    if (!self->sign || self->moved[i] == 0)
        return NAN;
    double resistance =
        at_both_sides(self->state->grid, i, snapshot_resistance(self->state, self->family, i, 0),
                      snapshot_resistance(self->state, self->family, i, 1));
    return self->sign * (self->scratch[node] - copysign(resistance, self->moved[i]));
}

static void read_systems(const Snapshot *state, size_t node, SystemPoint *points)
{
    const Medium *medium = state->medium;
    double scale = node == 0 && state->total_density[1] > 0
                       ? wall_density(state) / state->total_density[1]
                       : 0;
    for (size_t a = 0; a < medium->systems.count; a++) {
        if (!medium->families.sign[a])
            continue;
        size_t family = medium->families.family[a];
        bool reaches_wall = node == 0 && family >= medium->families.held_count;
        points[a].slip =
            medium->families.sign[a] * state->slip[family][reaches_wall ? 1 : node] + 0.0;
        points[a].density = node > 0 ? at_node(state->grid, state->density[family], node)
                                     : scale * state->density[family][1];
    }
}

void reading_profile(const StateReading *self, Profile *profile)
{
    const Snapshot *state = self->state;
    const Medium *medium = state->medium;
    if (self->sign)
        snapshot_resolve(state, self->family, self->scratch);
    for (size_t node = 0; node < profile->count; node++) {
        ProfilePoint *point = &profile->points[node];
        size_t i = node > 0 ? node : 1;
        point->x = state->grid->x[node];
        point->back_stress = back_stress(self, node);
        point->ssd_density = at_both_sides(state->grid, i, state->ssds[0][i], state->ssds[1][i]);
        if (node == 0 && medium->families.held_count == medium->families.count)
            point->ssd_density = medium->kappa; /* nothing slips at the wall */
        read_systems(state, node, &profile->systems[node * profile->system_count]);
    }
}
