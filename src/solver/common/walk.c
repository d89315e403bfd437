#include "solver/common/walk.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "model/drive.h"
#include "model/law.h"
#include "model/symmetry.h"
#include "solver/common/fields.h"
#include "solver/common/hardening.h"

/* Dissipation against GNDs depends on the way taken, so it is summed over at least this many
 * steps between no load and the largest, however few were asked for. */
static const double DISSIPATION_STEPS = 64;

typedef struct {
    const Route *route;
    const Stepper *stepper;
    SlipSystems systems;
    Families families; /* one, or none */
    double stress_share, ssd_density;
    Law law;
    YieldStrain yield;
    Drive drive;
    double longest_step;
    size_t row;
    bool wants_energy;   /* at that row */
    int sign, direction; /* of the slip, and of its last step; 0 for none */
    double load;         /* on the law's scale, like `now` */
    double threshold;    /* the load at which slip starts and ends */
    Equilibrium now;
    double slip_travelled, gnd_dissipation;
    unsigned pseudo_steps;
} Walker;

size_t route_peak_row(const Route *self)
{
    size_t peak = 0;
    for (size_t row = 1; row < self->count; row++)
        if (fabs(self->strains[row].gamma) > fabs(self->strains[peak].gamma))
            peak = row;
    return peak;
}

double route_peak_load(const Route *self)
{
    Drive drive = drive_start(self->theory, &self->crystal);
    if (self->count > 0)
        drive_follow(&drive, self->strains[route_peak_row(self)].gamma);
    double load_factor = law_of(self->theory, &self->crystal).load_factor;
    return drive_slip_sign(&drive) ? load_factor * fabs(drive.value) : 0;
}

static double mean_slip(const Equilibrium *equilibrium)
{
    return equilibrium->plateau - equilibrium->deficit;
}

static void arrive(Walker *self, double load, const Equilibrium *reached)
{
    self->slip_travelled += fabs(mean_slip(reached) - mean_slip(&self->now));
    self->gnd_dissipation += reached->gnd_dissipation;
    self->pseudo_steps += reached->pseudo_steps;
    self->now = *reached;
    self->load = load;
}

static bool take_step(const Walker *self, const Move *move, Equilibrium *reached, Status *status)
{
    if (self->law.gnd_factor > 0)
        return self->stepper->move(self->stepper->self, move, reached, status);
    *reached = (Equilibrium){.plateau = move->load / self->law.mean_stiffness};
    return true;
}

/* Moves to `load`, or stops one step short of it. */
static bool move_towards(Walker *self, double load, bool arrives, History *history, Status *status)
{
    double from = self->load;
    size_t steps = (size_t)fmax(1, ceil(fabs(load - from) / self->longest_step));
    self->direction = load > from ? 1 : -1;
    for (size_t step = 1; step < steps + arrives; step++) {
        bool is_last = step == steps;
        Move move = {is_last ? load : from + (load - from) * (double)step / (double)steps,
                     self->direction, is_last ? history : NULL, self->row,
                     is_last && self->wants_energy};
        Equilibrium reached;
        if (!progress_poll(self->route->progress, status) ||
            !take_step(self, &move, &reached, status))
            return false;
        arrive(self, move.load, &reached);
    }
    return true;
}

static bool annihilate(Walker *self, Status *status)
{
    if (!move_towards(self, self->threshold, false, NULL, status))
        return false;
    self->stepper->clear(self->stepper->self);
    arrive(self, self->threshold, &(Equilibrium){0});
    self->sign = self->direction = 0;
    return true;
}

static bool follow(Walker *self, double gamma, History *history, Status *status)
{
    self->direction = 0;
    self->pseudo_steps = 0;
    if (self->families.count == 0 || !drive_follow(&self->drive, gamma))
        return true;
    int sign = drive_slip_sign(&self->drive);
    if (self->sign && sign != self->sign && !annihilate(self, status))
        return false;
    self->sign = sign;
    double load = self->law.load_factor * fabs(self->drive.value);
    return !sign || move_towards(self, load, true, history, status);
}

/* The stress that does work on the strain. */
static double working_stress(const Walker *self, double gamma, const Equilibrium *state)
{
    double relief = self->sign * self->law.load_factor;
    return self->systems.modulus * gamma - relief * state->plateau + relief * state->deficit;
}

/* As a sum of squares, which cannot cancel. */
static double elastic_energy(const Walker *self, double gamma)
{
    const Law *law = &self->law;
    const Equilibrium *now = &self->now;
    double modulus = self->systems.modulus, stress = working_stress(self, gamma, now);
    double locked = fmax(0, law->mean_stiffness - law->load_factor * law->load_factor / modulus);
    double variance = fmax(0, now->squared_deficit - now->deficit * now->deficit);
    return (stress * stress / modulus + locked * mean_slip(now) * mean_slip(now) +
            law->local_stiffness * variance) /
           2;
}

static void describe_systems(const Walker *self, SystemStep *row)
{
    const Law *law = &self->law;
    double density = law->gnd_factor * law->slip_factor * self->now.plateau / law->half_width;
    for (size_t a = 0; a < self->systems.count; a++) {
        int sign = self->families.sign[a];
        if (sign)
            row[a] = (SystemStep){sign * self->sign * law->slip_factor * mean_slip(&self->now),
                                  law->slip_factor * self->slip_travelled, density};
    }
}

/* Of the system that "the slip" is said of. */
static int lead_sign(const Walker *self, const SystemStep *row)
{
    return self->sign * self->families.sign[fields_lead(row, self->systems.count)];
}

static Step describe_step(const Walker *self, double gamma, const SystemStep *row)
{
    const Law *law = &self->law;
    const Equilibrium *now = &self->now;
    /* The parts of the yield strain are infinite if nothing can slip. */
    double travelled = law->load_factor * self->slip_travelled;
    YieldStrain yield = travelled > 0 ? self->yield : (YieldStrain){0};
    Step step = {
        .stress = self->stress_share * working_stress(self, gamma, now),
        .beta_center = lead_sign(self, row) * law->slip_factor * now->plateau,
        .layer_thickness = now->thickness,
        .wall_density = now->wall_density,
        .mean_density = law->gnd_factor > 0 ? now->plateau / law->half_width : 0,
        .ssd_density = self->ssd_density,
        .yield_front = self->direction ? now->front : NAN,
        .stored_energy = elastic_energy(self, gamma) + now->gnd_energy,
        .gnd_energy = now->gnd_energy,
        .peierls_dissipation = yield.peierls * travelled,
        .taylor_dissipation = yield.ssd * travelled + self->gnd_dissipation,
        .residual = self->direction ? now->residual : 0,
        .layer_stress = NAN,
        .pseudo_steps = self->pseudo_steps,
    };
    fields_complete_step(&self->systems, row, &step);
    return step;
}

/* The caller frees its points. */
static Profile sample_field(const Walker *self)
{
    Profile field = {.count = 2};
    if (self->sign && self->law.gnd_factor > 0) {
        self->stepper->sample(self->stepper->self, &field);
        return field;
    }
    field.points = memory_alloc(field.count, sizeof *field.points);
    field.points[0].beta = field.points[1].beta = self->now.plateau;
    field.points[1].x = self->law.half_width;
    return field;
}

/* Of a system that slips the way that the field does. */
static double back_stress(const Walker *self, const ProfilePoint *field)
{
    const Law *law = &self->law;
    if (!self->direction || field->x < self->now.front)
        return NAN;
    double force = self->load -
                   (law->mean_stiffness - law->local_stiffness) * mean_slip(&self->now) -
                   law->local_stiffness * field->beta;
    return law->gnd_factor * (force - self->direction * law_taylor(law, field->density));
}

static void describe_point(const Walker *self, const ProfilePoint *field, SystemPoint *own)
{
    const Law *law = &self->law;
    for (size_t a = 0; a < self->systems.count; a++) {
        int sign = self->families.sign[a];
        if (sign)
            own[a] = (SystemPoint){.slip = sign * self->sign * law->slip_factor * field->beta,
                                   .density = field->density / self->families.items[0].size};
    }
}

/* There the mean slip drops out of the stress, and its rounding should too. */
static void mark_as_papers(Profile *profile, double gamma)
{
    profile->is_papers = true;
    for (size_t i = 0; i < profile->count; i++) {
        ProfilePoint *point = &profile->points[i];
        point->stress = profile->systems[i].resolved_stress = gamma - point->beta;
        point->rotation = point->rotations[2] = point->stress / 2;
    }
}

static void add_profile(const Walker *self, size_t row, Curve *curve)
{
    const SystemStep *systems = curve_systems(curve, row);
    double gamma = self->route->strains[row].gamma;
    int sign = lead_sign(self, systems);
    Profile field = sample_field(self), *profile = curve_add_profile(curve, row, field.count);
    for (size_t i = 0; i < field.count; i++) {
        const ProfilePoint *point = &field.points[i];
        profile->points[i] = (ProfilePoint){.x = point->x,
                                            .ssd_density = self->ssd_density,
                                            .back_stress = sign * back_stress(self, point)};
        describe_point(self, point, &profile->systems[i * profile->system_count]);
    }
    free(field.points);
    fields_complete_profile(&self->systems, gamma, systems, profile);
    if (crystal_is_papers(&self->route->crystal))
        mark_as_papers(profile, gamma);
}

static void note_onsets(const Walker *self, Curve *curve)
{
    for (size_t a = 0; a < self->systems.count; a++)
        if (self->sign && self->families.sign[a] && isnan(curve->onsets[a]))
            curve->onsets[a] = self->sign * self->yield.total;
}

/* Without walls the same drive has no threshold, and all of it turns into uniform slip. */
static void note_peak(const Walker *self, Curve *curve)
{
    const Law *law = &self->law;
    const Route *route = self->route;
    double gamma = route->strains[curve->peak_row].gamma;
    double bulk_slip = law->load_factor * self->drive.value / law->mean_stiffness;
    curve->bulk_stress =
        self->stress_share * (self->systems.modulus * gamma - law->load_factor * bulk_slip);
    if (!self->sign)
        return;
    double held_back = fabs(bulk_slip) - self->now.plateau + self->now.deficit;
    curve->hardening = hardening_of(route->theory, &route->crystal,
                                    self->stress_share * law->load_factor * held_back,
                                    curve->steps[curve->peak_row].stress);
}

static void walker_start(Walker *self, const Route *route, const Stepper *stepper)
{
    const Crystal *crystal = &route->crystal;
    *self = (Walker){
        .route = route,
        .stepper = stepper,
        .stress_share = test_get(crystal->test)->stress_share,
        .ssd_density = theory_get(route->theory)->has_ssds ? crystal->kappa : 0,
        .law = law_of(route->theory, crystal),
        .yield = theory_yield_strain(route->theory, crystal),
        .drive = drive_start(route->theory, crystal),
        .longest_step = INFINITY,
    };
    slip_systems_build(&self->systems, crystal);
    families_find(&self->families, &self->systems, crystal->walls);
    if (self->law.gnd_factor > 0)
        self->load = self->threshold = self->law.load_factor * self->drive.threshold;
    if (self->law.xi > 0 && !route->stress_only)
        self->longest_step = (route_peak_load(route) - self->threshold) / DISSIPATION_STEPS;
}

bool walk(const Route *route, const Stepper *stepper, Curve *curve, Status *status)
{
    const char *name = theory_get(route->theory)->name;
    Walker walker;
    walker_start(&walker, route, stepper);
    size_t peak = route_peak_row(route);
    *curve = curve_start(route->theory, route->count, walker.systems.count);
    curve->peak_row = curve->history.row = peak;

    for (size_t row = 0; row < route->count; row++) {
        double gamma = route->strains[row].gamma;
        History *history = route->keeps_history && row == peak ? &curve->history : NULL;
        walker.row = row;
        walker.wants_energy = !route->stress_only && (!route->summarises || row == peak);
        if (!follow(&walker, gamma, history, status) ||
            !progress_report(route->progress, name, row + 1, route->count, status)) {
            if (status->code == STATUS_FAILED)
                status_prefix(status, "theory %s, strain %s: ", name, number_short(gamma, 6).text);
            curve_free(curve);
            return false;
        }
        describe_systems(&walker, curve_systems(curve, row));
        curve->steps[row] = describe_step(&walker, gamma, curve_systems(curve, row));
        note_onsets(&walker, curve);
        if (route->strains[row].has_profile && !route->skips_profiles)
            add_profile(&walker, row, curve);
        if (row == peak)
            note_peak(&walker, curve);
    }
    return true;
}
