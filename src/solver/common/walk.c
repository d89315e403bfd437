#include "solver/common/walk.h"

#include <math.h>

#include "base/memory.h"
#include "base/number.h"
#include "model/drive.h"
#include "model/law.h"

/* Dissipation against GNDs depends on the way taken, so it is summed over at least this many
 * steps between no load and the largest, however few were asked for. */
static const double DISSIPATION_STEPS = 64;

typedef struct {
    const Route *route;
    const Stepper *stepper;
    Law law;
    YieldStrain yield;
    Drive drive;
    double longest_step;
    int sign, direction; /* of the slip, and of its last step; 0 for none */
    double load;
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
    return drive_slip_sign(&drive) ? fabs(drive.value) : 0;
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

/* Moves to `load`, or stops one step short of it. */
static bool move_towards(Walker *self, double load, bool arrives, History *history, Status *status)
{
    double from = self->load;
    size_t steps = (size_t)fmax(1, ceil(fabs(load - from) / self->longest_step));
    self->direction = load > from ? 1 : -1;
    for (size_t step = 1; step < steps + arrives; step++) {
        bool is_last = step == steps;
        Move move = {is_last ? load : from + (load - from) * (double)step / (double)steps,
                     self->direction, is_last ? history : NULL};
        Equilibrium reached;
        if (!progress_poll(self->route->progress, status) ||
            !self->stepper->move(self->stepper->self, &move, &reached, status))
            return false;
        arrive(self, move.load, &reached);
    }
    return true;
}

static bool annihilate(Walker *self, Status *status)
{
    if (!move_towards(self, self->drive.threshold, false, NULL, status))
        return false;
    self->stepper->clear(self->stepper->self);
    arrive(self, self->drive.threshold, &(Equilibrium){0});
    self->sign = self->direction = 0;
    return true;
}

static bool follow(Walker *self, double gamma, History *history, Status *status)
{
    self->direction = 0;
    self->pseudo_steps = 0;
    if (!drive_follow(&self->drive, gamma))
        return true;
    int sign = drive_slip_sign(&self->drive);
    if (self->sign && sign != self->sign && !annihilate(self, status))
        return false;
    self->sign = sign;
    return !sign || move_towards(self, fabs(self->drive.value), true, history, status);
}

static Step describe_step(const Walker *self, double gamma)
{
    const Equilibrium *now = &self->now;
    double stress = gamma - self->sign * now->plateau + self->sign * now->deficit;
    double variance = fmax(0, now->squared_deficit - now->deficit * now->deficit);
    return (Step){
        .stress = stress,
        .beta_center = self->sign * now->plateau,
        .layer_thickness = now->thickness,
        .wall_density = now->wall_density,
        .mean_density = now->plateau / self->law.half_width,
        .yield_front = self->direction ? now->front : NAN,
        .stored_energy = (stress * stress + variance) / 2 + now->gnd_energy,
        .gnd_energy = now->gnd_energy,
        .peierls_dissipation = self->yield.peierls * self->slip_travelled,
        .taylor_dissipation = self->yield.ssd * self->slip_travelled + self->gnd_dissipation,
        .residual = self->direction ? now->residual : 0,
        .layer_stress = NAN,
        .pseudo_steps = self->pseudo_steps,
    };
}

static Profile describe_profile(const Walker *self, size_t row)
{
    Profile profile = {.row = row, .is_papers = true};
    if (self->sign) {
        self->stepper->sample(self->stepper->self, &profile);
    } else {
        profile.count = 2;
        profile.points = memory_alloc(profile.count, sizeof *profile.points);
        profile.points[1].x = self->law.half_width;
    }
    for (ProfilePoint *point = profile.points; point < profile.points + profile.count; point++) {
        double resistance = self->direction * law_taylor(&self->law, point->density);
        bool moves = self->direction && point->x >= self->now.front;
        point->back_stress = moves ? self->sign * (self->load - point->beta - resistance) : NAN;
        point->beta *= self->sign;
        point->stress = self->route->strains[row].gamma - point->beta;
        point->rotation = point->stress / 2;
    }
    return profile;
}

static Walker walker_start(const Route *route, const Stepper *stepper)
{
    Walker self = {
        .route = route,
        .stepper = stepper,
        .law = law_of(route->theory, &route->crystal),
        .yield = theory_yield_strain(route->theory, &route->crystal),
        .drive = drive_start(route->theory, &route->crystal),
        .longest_step = INFINITY,
    };
    self.load = self.drive.threshold;
    if (self.law.xi > 0 && !route->stress_only)
        self.longest_step = (route_peak_load(route) - self.drive.threshold) / DISSIPATION_STEPS;
    return self;
}

bool walk(const Route *route, const Stepper *stepper, Curve *curve, Status *status)
{
    const char *name = theory_get(route->theory)->name;
    Walker walker = walker_start(route, stepper);
    size_t peak = route_peak_row(route);
    *curve = curve_start(route->theory, route->count, 1);
    curve->peak_row = curve->history.row = peak;

    for (size_t row = 0; row < route->count; row++) {
        double gamma = route->strains[row].gamma;
        History *history = route->keeps_history && row == peak ? &curve->history : NULL;
        if (!follow(&walker, gamma, history, status) ||
            !progress_report(route->progress, name, row + 1, route->count, status)) {
            if (status->code == STATUS_FAILED)
                status_prefix(status, "theory %s, strain %s: ", name, number_short(gamma, 6).text);
            curve_free(curve);
            return false;
        }
        curve->steps[row] = describe_step(&walker, gamma);
        if (route->strains[row].has_profile)
            *MEMORY_APPEND(curve->profiles, curve->profile_count) = describe_profile(&walker, row);
        if (row == peak && walker.sign)
            curve->hardening = walker.load - walker.now.plateau + walker.now.deficit;
    }
    return true;
}
