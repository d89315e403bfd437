#include "solver/layer/contact.h"

#include <gsl/gsl_errno.h>

enum {
    MAX_TRIALS = 200
};

typedef struct {
    double logit, height;
} Trial;

typedef struct {
    Contact *contact;
    const Outline *frozen;
    double load;
    int direction;
    Trial last, earlier; /* the contact's arc is that of the last */
} Search;

/* How far the slip at x has moved along its direction, and that distance's slope. */
typedef struct {
    double x, advance, slope;
} Clearance;

void contact_init(Contact *self, const Law *law, double precision)
{
    *self = (Contact){
        .root_finder = gsl_root_fsolver_alloc(gsl_root_fsolver_brent),
        .precision = precision,
        .logit = log(fmin(1, sqrt(law->k / law->local_stiffness) / law->half_width)),
        .logit_change = 1,
    };
    arc_tracer_init(&self->tracer, law, precision);
}

void contact_free(Contact *self)
{
    arc_tracer_free(&self->tracer);
    gsl_root_fsolver_free(self->root_finder);
    outline_free(&self->arc);
}

void contact_expect(Contact *self, double thickness)
{
    double plateau = self->tracer.law.half_width - thickness;
    if (thickness > 0 && plateau > 0) {
        self->logit = log(thickness / plateau);
        self->logit_change = 1e-3;
    }
}

static Clearance clearance_at(const Search *search, Knot knot)
{
    Knot frozen = outline_at(search->frozen, &search->contact->tracer.law, knot.x);
    return (Clearance){knot.x, search->direction * (knot.slip - frozen.slip),
                       search->direction * (knot.density - frozen.density)};
}

/* The least clearance between two knots, over which its slope changes sign. */
static Clearance tangent_between(const Search *search, const Knot *outer, const Knot *inner)
{
    double low = inner->x, high = outer->x;
    Clearance found = {0};
    for (int halving = 0; halving < 36; halving++) {
        double middle = (low + high) / 2;
        found =
            clearance_at(search, knot_between(&search->contact->tracer.law, outer, inner, middle));
        *(found.slope < 0 ? &low : &high) = middle;
    }
    return found;
}

static double frozen_plateau(const Search *search)
{
    return search->frozen->count ? search->frozen->knots[0].slip : 0;
}

static Clearance least_clearance(const Search *search)
{
    const Outline *arc = &search->contact->arc;
    Clearance outer = clearance_at(search, arc->knots[0]), least = outer;
    for (size_t i = 1; i < arc->count; i++) {
        Clearance inner = clearance_at(search, arc->knots[i]);
        if (inner.advance <= least.advance)
            least = inner;
        if (inner.slope < 0 && outer.slope >= 0) {
            Clearance tangent = tangent_between(search, &arc->knots[i - 1], &arc->knots[i]);
            if (tangent.advance < least.advance)
                least = tangent;
        }
        outer = inner;
    }
    /* The frozen profile may still rise beyond the arc's edge. */
    double advance = search->direction * (arc->knots[0].slip - frozen_plateau(search));
    return advance < least.advance ? (Clearance){arc->knots[0].x, advance, 0} : least;
}

/* Of the profile that the arc would make with the frozen one, if it were lowered to touch it. */
static double mean_deficit(const Search *search, double lowering)
{
    const Contact *contact = search->contact;
    const Outline *arc = &contact->arc;
    const Law *law = &contact->tracer.law;
    double front = contact->front < arc->knots[0].x ? contact->front : law->half_width;
    double rise = arc->knots[0].slip - lowering - frozen_plateau(search);
    return (outline_deficit(arc, law, front, law->half_width) +
            outline_deficit(search->frozen, law, 0, front) + rise * front) /
           law->half_width;
}

/* How far the arc, once lifted, must be lowered to touch: the load that is left over, divided by B̄.
 * It falls as the layer thickens. NaN on failure. */
static double trace_height(const Search *search, double logit)
{
    Contact *contact = search->contact;
    const Law *law = &contact->tracer.law;
    ArcStart start = {
        .load = search->load,
        .direction = search->direction,
        .thickness = law->half_width / (1 + exp(-logit)),
        .overstress = law->k / law->half_width * (1 + exp(logit)),
    };
    if (!arc_trace(&contact->tracer, &start, &contact->arc))
        return NAN;
    Clearance least = least_clearance(search);
    contact->front = least.x;
    double lowering = search->direction * least.advance, share = law_deficit_share(law);
    /* A growing arc that was cut short is far too low, and has no deficit to speak of. */
    bool is_cut = search->direction > 0 && contact->arc.knots[contact->arc.count - 1].x > 0;
    contact->lift = share == 0 || is_cut ? 0 : share * mean_deficit(search, lowering);
    return lowering + contact->lift;
}

static double try_logit(Search *search, double logit)
{
    if (logit != search->last.logit) {
        search->earlier = search->last;
        search->last = (Trial){logit, trace_height(search, logit)};
    }
    return search->last.height;
}

/* GSL asks again for both ends of the bracket. */
static double height(double logit, void *context)
{
    Search *search = context;
    return logit == search->earlier.logit ? search->earlier.height : try_logit(search, logit);
}

/* Whether the secant through two close trials puts the root at the last, well within the precision.
 * Closing the bracket from its other side would take more arcs, and change nothing. */
static bool has_hit_root(const Search *search)
{
    Trial last = search->last, earlier = search->earlier;
    double step = fabs(last.logit - earlier.logit), fall = fabs(last.height - earlier.height);
    return step < 1e-3 && fabs(last.height) * step < 0.1 * search->contact->precision * fall;
}

static bool bracket(Search *search, double *low, double *high)
{
    double near = search->contact->logit, near_height = height(near, search);
    double step =
        copysign(fmin(fmax(2 * fabs(search->contact->logit_change), 1e-3), 1), near_height);
    for (int trial = 0; trial < 20 && !isnan(near_height); trial++) {
        double far = near + step, far_height = height(far, search);
        if (near_height == 0 || (near_height > 0 ? far_height <= 0 : far_height >= 0)) {
            *low = fmin(near, far);
            *high = fmax(near, far);
            return true;
        }
        near = far;
        near_height = far_height;
        step = copysign(fmin(3 * fabs(step), 8), step);
    }
    return false;
}

/* Over a long tail the integrator's error adds up to a small displacement of the whole layer,
 * which differs from trial to trial, so that no root can remove it. This slides it away. */
static void pin_to_wall(Outline *arc)
{
    Knot wall = arc->knots[arc->count - 1];
    double slide = wall.slip / wall.density;
    if (!(fabs(slide) < 1e-6 * arc->knots[0].x))
        return;
    arc->count--;
    while (arc->knots[arc->count - 1].x + slide <= 0)
        arc->count--;
    for (size_t i = 0; i < arc->count; i++)
        arc->knots[i].x += slide;
    wall.slip = 0;
    outline_add(arc, wall);
}

bool contact_find(Contact *self, const Outline *frozen, double load, int direction)
{
    Search search = {self, frozen, load, direction, .last.logit = NAN, .earlier.logit = NAN};
    gsl_function function = {height, &search};
    gsl_root_fsolver *finder = self->root_finder;
    double low, high;
    if (!bracket(&search, &low, &high) ||
        gsl_root_fsolver_set(finder, &function, low, high) != GSL_SUCCESS)
        return false;
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
        if (gsl_root_fsolver_iterate(finder) != GSL_SUCCESS)
            return false;
        double width = gsl_root_fsolver_x_upper(finder) - gsl_root_fsolver_x_lower(finder);
        if (width > 10 * self->precision && !has_hit_root(&search))
            continue;
        double root = gsl_root_fsolver_root(finder);
        self->logit_change = root - self->logit;
        self->logit = root;
        /* A bracket closes on a jump as well as on a root. */
        if (!(fabs(try_logit(&search, root)) <= 1e-3 * load / self->tracer.law.mean_stiffness))
            return false;
        for (size_t i = 0; i < self->arc.count; i++)
            self->arc.knots[i].slip += self->lift;
        if (self->front == 0)
            pin_to_wall(&self->arc);
        return true;
    }
    return false;
}
