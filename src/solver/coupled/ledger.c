#include "solver/coupled/ledger.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/vector.h"
#include "solver/common/fields.h"
#include "solver/coupled/state/readings.h"

void ledger_init(Ledger *self, const Snapshot *fresh, Curve *curve)
{
    *self = (Ledger){.curve = curve};
    double **arrays[1 + MAX_SYSTEMS] = {&self->stress};
    for (size_t a = 0; a < MAX_SYSTEMS; a++)
        arrays[1 + a] = &self->moved[a];
    memory_alloc_arrays(arrays, 1 + fresh->medium->families.count, fresh->grid->stride);
}

void ledger_free(Ledger *self)
{
    free(self->stress);
    *self = (Ledger){0};
}

static double peierls_dissipation(const Ledger *self, const Medium *medium)
{
    double slip = 0;
    for (size_t a = 0; a < medium->families.count; a++)
        slip += medium->families.items[a].size * self->travelled[a];
    return medium->peierls * slip;
}

/* By the trapezoidal rule in the step; but slip that starts within it, behind a front, never met
 * the resistance of before. */
static void add_slip(Ledger *self, const Snapshot *from, const Snapshot *to, size_t a)
{
    const Medium *medium = to->medium;
    double *const *shares = to->grid->side[a < medium->families.held_count];
    double travelled = 0, dissipated = 0;
    for (size_t i = 1; i <= to->grid->cells; i++) {
        double moved = to->slip[a][i] - from->slip[a][i];
        const Snapshot *start = moved * self->moved[a][i] > 0 ? from : to;
        self->moved[a][i] = moved;
        for (size_t side = 0; moved != 0 && side < 2; side++) {
            double resistance =
                (snapshot_resistance(start, a, i, side) + snapshot_resistance(to, a, i, side)) / 2;
            travelled += shares[side][i] * fabs(moved);
            dissipated += shares[side][i] * fabs(moved) * larger(0, resistance - medium->peierls);
        }
    }
    self->travelled[a] += travelled / medium->half_width;
    self->taylor_dissipation += medium->families.items[a].size * dissipated / medium->half_width;
}

static void add_corner(Ledger *self, CornerKind kind, double way, const Snapshot *state)
{
    *MEMORY_APPEND(self->curve->corners, self->curve->corner_count) =
        (Corner){kind, (int)way, self->row, state->load, snapshot_stress(state)};
}

static bool has_slip(const Snapshot *state)
{
    for (size_t a = 0; a < state->medium->families.count; a++)
        if (state->mean_slip[a] != 0)
            return true;
    return false;
}

static void note_corners(Ledger *self, const Relaxer *relaxer, double way)
{
    const Snapshot *from = &relaxer->now, *to = &relaxer->trial;
    if (relaxer->way != way && (way != self->slip_way || !self->keeps_slipping))
        add_corner(self,
                   !has_slip(from)         ? CORNER_YIELD
                   : way == self->slip_way ? CORNER_RESUMED_YIELD
                                           : CORNER_REVERSE_YIELD,
                   way, from);
    if (reading_mean_density(from) > 0 && reading_mean_density(to) == 0)
        add_corner(self, CORNER_ANNIHILATION, way, to);
    self->slip_way = way;
}

/* One that starts while others slip does so somewhere in the step, which is short there. */
static void note_onsets(Ledger *self, const Relaxer *relaxer)
{
    const Medium *medium = relaxer->now.medium;
    double from = relaxer->now.load,
           onset = relaxer->way != 0 ? (from + relaxer->trial.load) / 2 : from;
    for (size_t a = 0; a < medium->systems.count; a++)
        if (medium->families.sign[a] && isnan(self->curve->onsets[a]) &&
            self->travelled[medium->families.family[a]] > 0)
            self->curve->onsets[a] = onset;
}

void ledger_add_step(Ledger *self, const Relaxer *relaxer)
{
    const Snapshot *from = &relaxer->now, *to = &relaxer->trial;
    const Medium *medium = to->medium;
    double change = to->load - from->load;
    for (size_t a = 0; a < medium->families.count; a++)
        add_slip(self, from, to, a);
    if (relaxer->found.slips) {
        note_corners(self, relaxer, copysign(1, change));
        note_onsets(self, relaxer);
    }
    self->keeps_slipping =
        relaxer->found.slips || (self->keeps_slipping && change * self->slip_way > 0 &&
                                 fabs(change) < 100 * relaxer->interior.allowance);
    self->residual = relaxer->found.residual;
    self->pseudo_steps += relaxer->found.pseudo_steps;
    self->strain_travelled += fabs(change);
    self->work += change * (snapshot_stress(from) + snapshot_stress(to)) / 2 /
                  test_get(medium->systems.test)->stress_share;
    double spent = reading_stored_energy(to, self->stress) + peierls_dissipation(self, medium) +
                   self->taylor_dissipation;
    self->largest_work = fmax(self->largest_work, self->work);
    self->largest_imbalance = fmax(self->largest_imbalance, fabs(self->work - spent));
}

double ledger_share_unaccounted(const Ledger *self, double allowance)
{
    bool is_noise = self->largest_work <= 100 * allowance * self->strain_travelled;
    return is_noise ? NAN : self->largest_imbalance / self->largest_work;
}

static void describe_systems(const Ledger *self, const Snapshot *state, SystemStep *row)
{
    const Medium *medium = state->medium;
    for (size_t a = 0; a < medium->systems.count; a++) {
        size_t family = medium->families.family[a];
        if (medium->families.sign[a])
            row[a] = (SystemStep){medium->families.sign[a] * state->mean_slip[family] + 0.0,
                                  self->travelled[family],
                                  reading_cell_mean(state->grid, state->density[family])};
    }
}

void ledger_add_row(Ledger *self, const Snapshot *state, bool has_profile)
{
    const Medium *medium = state->medium;
    Step *step = &self->curve->steps[self->row];
    SystemStep *systems = curve_systems(self->curve, self->row);
    describe_systems(self, state, systems);
    size_t lead = fields_lead(systems, medium->systems.count);
    StateReading reading = {state, medium->families.family[lead], medium->families.sign[lead], NULL,
                            self->stress};
    reading.moved = self->moved[reading.family];
    *step = reading_step(&reading);
    step->peierls_dissipation = peierls_dissipation(self, medium);
    step->taylor_dissipation = self->taylor_dissipation;
    step->residual = self->residual;
    step->pseudo_steps = self->pseudo_steps;
    fields_complete_step(&medium->systems, systems, step);
    if (has_profile) {
        Profile *profile = curve_add_profile(self->curve, self->row, state->grid->cells + 1);
        reading_profile(&reading, profile);
        fields_complete_profile(&medium->systems, state->load, systems, profile);
    }
    self->pseudo_steps = 0;
    self->row++;
}
