/* With z the distance from the edge, d = plateau − u, o the overstress and T the GNDs' resistance,
 *     dd/dz = u′,    de/dz = o + Ā d ∓ T.
 * Without SSDs, T grows as √e from the edge, which no integrator likes. So the unknown is
 * r = √(e/k + κ) − √κ, and the variable is t, with dz/dt = 2k(r + √κ). Then all is smooth. */
#include "solver/layer/arc.h"

#include <gsl/gsl_errno.h>
#include <string.h>

enum {
    DEPTH,   /* z */
    DEFICIT, /* d */
    ROOT,    /* r */
    UNKNOWNS,
};

enum {
    EXPLICIT_STEPS = 4000, /* more than this many show that the equation is stiff */
    MAX_STEPS = 200000,
};

typedef struct {
    double excess, density, taylor;
    double pace; /* dz/dt */
} Local;

static inline Local local_at(const Law *law, double root)
{
    if (root <= 0)
        return (Local){.taylor = law->xi * root, .pace = 2 * law->k * law->root_kappa};
    double excess = law->k * root * (root + 2 * law->root_kappa);
    double density = law_density(law, excess);
    return (Local){excess, density, law_taylor(law, density),
                   2 * law->k * (root + law->root_kappa)};
}

/* The force on the slip at a point, without that of the microstress. */
static double push(const ArcTracer *self, const double *y)
{
    return self->start.overstress + self->law.local_stiffness * y[DEFICIT];
}

static int rates(double t, const double *y, double *rate, void *context)
{
    (void)t;
    const ArcTracer *self = context;
    Local local = local_at(&self->law, y[ROOT]);
    rate[DEPTH] = local.pace;
    rate[DEFICIT] = local.pace * local.density;
    rate[ROOT] = push(self, y) - self->start.direction * local.taylor;
    return GSL_SUCCESS;
}

static int jacobian(double t, const double *y, double *by_y, double *by_t, void *context)
{
    (void)t;
    const ArcTracer *self = context;
    const Law *law = &self->law;
    Local local = local_at(law, y[ROOT]);
    double softening = law->saturates ? 1 - local.density : 1;
    double density_slope = local.pace / law->k * softening * softening;
    double taylor_slope = local.density > 0
                              ? law->xi * density_slope / (2 * sqrt(local.density + law->kappa))
                              : law->xi;
    memset(by_y, 0, sizeof *by_y * UNKNOWNS * UNKNOWNS);
    memset(by_t, 0, sizeof *by_t * UNKNOWNS);
    by_y[DEPTH * UNKNOWNS + ROOT] = 2 * law->k;
    by_y[DEFICIT * UNKNOWNS + ROOT] = 2 * law->k * local.density + local.pace * density_slope;
    by_y[ROOT * UNKNOWNS + DEFICIT] = law->local_stiffness;
    by_y[ROOT * UNKNOWNS + ROOT] = -self->start.direction * taylor_slope;
    return GSL_SUCCESS;
}

void arc_tracer_init(ArcTracer *self, const Law *law, double precision)
{
    *self = (ArcTracer){.law = *law, .system = {rates, jacobian, UNKNOWNS, self}};
    /* Absolute allowances far below the sizes that matter; they only ease the start from zero. */
    double threshold = law->k / law->half_width, stiffness = law->local_stiffness;
    double length = fmin(sqrt(law->k / stiffness), law->half_width);
    double root =
        fmin(sqrt(threshold * length / law->k), threshold / (law->xi + sqrt(law->k * stiffness)));
    double scales[UNKNOWNS] = {
        [DEPTH] = length, [DEFICIT] = threshold / law->mean_stiffness, [ROOT] = root};
    self->explicit_driver = gsl_odeiv2_driver_alloc_scaled_new(
        &self->system, gsl_odeiv2_step_rkck, 1, 1e-3 * precision, precision, 1, 0, scales);
    self->stiff_driver = gsl_odeiv2_driver_alloc_scaled_new(
        &self->system, gsl_odeiv2_step_msbdf, 1, 1e-3 * precision, precision, 1, 0, scales);
}

void arc_tracer_free(ArcTracer *self)
{
    gsl_odeiv2_driver_free(self->explicit_driver);
    gsl_odeiv2_driver_free(self->stiff_driver);
}

static Knot knot_at(const ArcTracer *self, const double *y)
{
    const ArcStart *start = &self->start;
    Local local = local_at(&self->law, y[ROOT]);
    return (Knot){
        .x = start->thickness - y[DEPTH],
        .slip = (start->load - start->overstress) / self->law.mean_stiffness - y[DEFICIT],
        .density = local.density,
        .excess = local.excess,
        .excess_slope = start->direction * local.taylor - start->overstress -
                        self->law.local_stiffness * y[DEFICIT],
    };
}

/* A step in t short enough for cubics to join the knots, even where the integrator is exact. */
static double longest_step(const ArcTracer *self, const double *y)
{
    const Law *law = &self->law;
    double stride = self->start.thickness / 16, pace = local_at(law, y[ROOT]).pace;
    return pace > 0 ? stride / pace : sqrt(stride / (law->k * (push(self, y) + law->xi))) / 16;
}

/* The slip is concave, so its mean deficit is at most its mean, and that at most load/B̄. Even
 * when it is lifted by its share of the deficit, an arc this low is far from fitting. */
static double lowest_slip(const ArcTracer *self)
{
    const Law *law = &self->law;
    return -(0.5 + fmax(0, law_deficit_share(law))) * self->start.load / law->mean_stiffness;
}

static bool integrate(ArcTracer *self, gsl_odeiv2_driver *driver, size_t max_steps, Outline *arc)
{
    double y[UNKNOWNS] = {0}, t = 0, step = 1e-3 * longest_step(self, y);
    gsl_odeiv2_driver_reset(driver);
    arc->count = 0;
    outline_add(arc, knot_at(self, y));
    while (arc->count < max_steps) {
        step = fmin(step, longest_step(self, y));
        if (gsl_odeiv2_evolve_apply(driver->e, driver->c, driver->s, &self->system, &t, INFINITY,
                                    &step, y) != GSL_SUCCESS)
            return false;
        Knot knot = knot_at(self, y);
        if (!isfinite(knot.slip))
            return false;
        if (knot.x <= 0)
            knot = knot_between(&self->law, &arc->knots[arc->count - 1], &knot, 0);
        outline_add(arc, knot);
        if (knot.x <= 0 || knot.slip < lowest_slip(self))
            return true;
    }
    return false;
}

bool arc_trace(ArcTracer *self, const ArcStart *start, Outline *arc)
{
    self->start = *start;
    if (start->direction < 0 || self->law.xi == 0)
        return integrate(self, self->explicit_driver, MAX_STEPS, arc);
    if (!self->is_stiff && integrate(self, self->explicit_driver, EXPLICIT_STEPS, arc))
        return true;
    self->is_stiff = true;
    return integrate(self, self->stiff_driver, MAX_STEPS, arc) ||
           integrate(self, self->explicit_driver, MAX_STEPS, arc);
}
