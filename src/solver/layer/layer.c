#include "solver/layer/layer.h"

#include <float.h>

#include "base/memory.h"
#include "solver/layer/contact.h"

static const double ROUGH_PRECISION = 10 * LAYER_PRECISION;

/* Profiles but the paper's are read along straight lines, so their layer gets this many at least.
 */
static const double PROFILE_INTERVALS = 256;

typedef struct {
    Law law;
    Contact contact;
    int direction;
    bool is_papers;
    const double *guesses;
    Outline frozen; /* when the slip last turned */
    Outline before, now;
    double resting; /* from the wall up to here, `before` was still frozen */
} Layer;

/* The arc as far as the front, then the frozen profile. */
static void join(Layer *self)
{
    const Outline *arc = &self->contact.arc;
    double front = self->contact.front;
    self->now.count = 0;
    for (size_t i = 0; i < arc->count && arc->knots[i].x > front; i++)
        outline_add(&self->now, arc->knots[i]);
    outline_add(&self->now, outline_at(arc, &self->law, front));
    if (front <= 0)
        return;
    outline_add(&self->now, outline_at(&self->frozen, &self->law, front));
    for (size_t i = 0; i < self->frozen.count; i++)
        if (self->frozen.knots[i].x < front)
            outline_add(&self->now, self->frozen.knots[i]);
    if (self->frozen.count == 0)
        outline_add(&self->now, (Knot){0});
}

static void add_sample(const Layer *self, Knot knot, double weight, Equilibrium *sum)
{
    double deficit = sum->plateau - knot.slip;
    sum->deficit += weight * deficit;
    sum->squared_deficit += weight * deficit * deficit;
    sum->gnd_energy += weight * law_energy(&self->law, knot.excess);
}

/* Half the mean of the resistance of `outline` times the slip's change to or from `other`. Where Ā
 * is small, slip loses its old density almost as soon as it starts to move. So what was resting
 * counts `resting_weight` times: twice for the new outline, and not at all for the old. */
static double half_dissipation(const Layer *self, const Outline *outline, const Outline *other,
                               double resting_weight)
{
    const Law *law = &self->law;
    double sum = 0, outer = 0;
    for (size_t i = 1; i < outline->count; i++) {
        const Knot *knot = &outline->knots[i];
        double moved = fabs(knot->slip - outline_at(other, law, knot->x).slip);
        double inner = law_taylor(law, knot->density) * moved;
        double width = knot[-1].x - knot->x, rested = fmin(fmax(self->resting - knot->x, 0), width);
        sum += (width + (resting_weight - 1) * rested) * (inner + outer) / 2;
        outer = inner;
    }
    return sum / (2 * law->half_width);
}

/* By Simpson's rule between the knots. */
static Equilibrium measure(const Layer *self)
{
    const Law *law = &self->law;
    const Knot *knots = self->now.knots;
    Equilibrium sum = {
        .plateau = knots[0].slip,
        .thickness = knots[0].x,
        .wall_density = knots[self->now.count - 1].density,
        .front = self->contact.front,
        .residual = NAN,
    };
    for (size_t i = 1; i < self->now.count; i++) {
        const Knot *outer = &knots[i - 1], *inner = &knots[i];
        double weight = (outer->x - inner->x) / (6 * law->half_width);
        add_sample(self, *outer, weight, &sum);
        add_sample(self, knot_between(law, outer, inner, (outer->x + inner->x) / 2), 4 * weight,
                   &sum);
        add_sample(self, *inner, weight, &sum);
    }
    /* The stress can be far smaller than the deficit, so the forces must balance with this very
     * deficit, and not with that from before the arc was pinned to the wall. */
    sum.plateau += law_deficit_share(law) * sum.deficit - self->contact.lift;
    if (law->xi > 0)
        sum.gnd_dissipation = half_dissipation(self, &self->now, &self->before, 2) +
                              half_dissipation(self, &self->before, &self->now, 0);
    return sum;
}

static bool move(void *context, const Move *move, Equilibrium *reached, Status *status)
{
    Layer *self = context;
    outline_copy(&self->before, &self->now);
    if (move->direction != self->direction)
        outline_copy(&self->frozen, &self->now);
    if (self->is_papers || self->now.count == 0)
        self->resting = 0; /* the plain trapezoid rule, as in the paper's relaxation */
    else
        self->resting =
            move->direction == self->direction ? self->contact.front : self->now.knots[0].x;
    self->direction = move->direction;
    if (self->guesses)
        contact_expect(&self->contact, self->guesses[move->row]);
    if (!contact_find(&self->contact, &self->frozen, move->load, move->direction))
        return status_fail(status, "the layer method found no boundary layer that fits");
    join(self);
    *reached = measure(self);
    return true;
}

static void clear(void *context)
{
    Layer *self = context;
    self->now.count = 0;
    self->direction = 0;
}

static void add_point(Profile *profile, Knot knot)
{
    *MEMORY_APPEND(profile->points, profile->count) =
        (ProfilePoint){.x = knot.x, .beta = knot.slip, .density = knot.density};
}

static void sample(const void *context, Profile *profile)
{
    const Layer *self = context;
    const Knot *edge = self->now.knots;
    double longest = self->is_papers ? INFINITY : edge->x / PROFILE_INTERVALS;
    *profile = (Profile){0};
    for (const Knot *inner = &edge[self->now.count - 1]; inner > edge; inner--) {
        double width = inner[-1].x - inner->x;
        size_t parts = (size_t)fmax(1, ceil(width / longest));
        add_point(profile, *inner);
        for (size_t part = 1; part < parts; part++)
            add_point(profile, knot_between(&self->law, inner - 1, inner,
                                            inner->x + width * (double)part / (double)parts));
    }
    add_point(profile, *edge);
    add_point(profile, (Knot){.x = self->law.half_width, .slip = edge->slip});
    profile->points[0].beta = 0;
}

bool layer_walk(const Route *route, double precision, const double *guesses, Curve *curve,
                Status *status)
{
    Layer layer = {.law = law_of(route->theory, &route->crystal),
                   .is_papers = crystal_is_papers(&route->crystal),
                   .guesses = guesses};
    contact_init(&layer.contact, &layer.law, precision);
    bool done = walk(route, &(Stepper){&layer, move, clear, sample}, curve, status);
    contact_free(&layer.contact);
    outline_free(&layer.frozen);
    outline_free(&layer.before);
    outline_free(&layer.now);
    return done;
}

static bool estimate_error(const Route *route, Curve *curve, Status *status)
{
    Progress silent = progress_silent(route->progress);
    Route peak = {route->theory,       route->crystal,     &route->strains[curve->peak_row], 1,
                  .stress_only = true, .progress = &silent};
    Curve rough;
    if (!layer_walk(&peak, ROUGH_PRECISION, NULL, &rough, status))
        return false;
    double modulus = theory_yield_strain(route->theory, &route->crystal).modulus;
    double rounding = 2 * DBL_EPSILON * modulus * fabs(peak.strains->gamma);
    double difference = rough.steps->stress - curve->steps[curve->peak_row].stress;
    curve->error = (fabs(difference) + rounding) / curve->hardening;
    curve_free(&rough);
    return true;
}

bool layer_applies(TheoryId theory, const Crystal *crystal, Status *status)
{
    if (theory_slips_alike(theory, crystal))
        return true;
    if (theory_get(theory)->grows_ssds)
        return status_reject(status,
                             "the layer method does not apply to theory %s: it needs a constant "
                             "density of SSDs. Leave out `--method layer`, or that theory",
                             theory_get(theory)->name);
    return status_reject(
        status, "the layer method does not apply to this crystal: it needs slip systems that by "
                "symmetry slip alike, and these feel different forces. Leave out `--method layer`");
}

bool layer_solve(const Route *route, Curve *curve, Status *status)
{
    if (!layer_walk(route, LAYER_PRECISION, NULL, curve, status))
        return false;
    for (size_t row = 0; row < route->count; row++)
        curve->steps[row].residual = NAN;
    bool is_exact = curve->hardening == 0 || curve->steps[curve->peak_row].layer_thickness == 0;
    if (is_exact || estimate_error(route, curve, status))
        return true;
    curve_free(curve);
    return false;
}
