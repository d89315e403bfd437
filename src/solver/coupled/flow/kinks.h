/* A row of kinks, as an interior-point method sees them. A quantity X is split into two positive
 * parts, X = x⁺ − x⁻. The force F on it is limited to ±G, so that the slacks y± = G ∓ F are
 * positive too. The kink is met when each part's product with its slack is zero.
 *
 * Newton's method, aiming at given products, leaves for each kink
 *     δF = stiffness (δX − net_push) + lean δG
 *     δ(x⁺ + x⁻) = sum_push + lean (δX − net_push) − play δG. */
#ifndef CDT_SOLVER_COUPLED_FLOW_KINKS_H
#define CDT_SOLVER_COUPLED_FLOW_KINKS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double *part, *slack;
    double *part_change, *slack_change;
    double *per_slack, *push;
} KinkHalf;

typedef struct {
    size_t count;       /* from index 1 */
    KinkHalf halves[2]; /* the positive one first */
    double *stiffness, *lean, *play;
    double *block;
} Kinks;

void kinks_init(Kinks *self, size_t count);
void kinks_free(Kinks *self);

/* Makes them stand for a quantity on which no force acts, and that has no parts. */
void kinks_switch_off(Kinks *self);

/* Sets one's parts from X, and leaves its slacks. */
static inline void kinks_set_net(Kinks *self, size_t i, double x)
{
    self->halves[0].part[i] = x > 0 ? x : 0;
    self->halves[1].part[i] = x < 0 ? -x : 0;
}

/* Sets one's slacks from G: the force is at its limit if X is not zero, and else there is none. */
static inline void kinks_set_limit(Kinks *self, size_t i, double limit)
{
    double net = self->halves[0].part[i] - self->halves[1].part[i];
    double force = net > 0 ? limit : net < 0 ? -limit : 0;
    self->halves[0].slack[i] = limit - force;
    self->halves[1].slack[i] = limit + force;
}

static inline void kinks_copy(Kinks *self, size_t to, size_t from)
{
    for (KinkHalf *half = self->halves; half < self->halves + 2; half++) {
        half->part[to] = half->part[from];
        half->slack[to] = half->slack[from];
    }
}

/* Makes all values positive, with products of `gap`, and keeps each part's lead over its slack
 * times `compliance`. Both are for slacks divided by their `shares`, unless that is NULL. */
void kinks_centre(Kinks *self, double gap, double compliance, const double *shares);

void kinks_linearise(Kinks *self);

/* Aims at products of `gap`; if it `corrects`, also at undoing those of the last changes. */
void kinks_aim(Kinks *self, double gap, bool corrects);

/* Finds the changes from those of X and G. Returns the largest share that any value would lose. */
double kinks_follow(Kinks *self, const double *x_change, const double *limit_change);

/* As advance_positive(). */
void kinks_advance(Kinks *self, double fraction, double kept);

/* The sums of the products of the values, and of their changes. */
double kinks_gap(const Kinks *self);
double kinks_cross_gap(const Kinks *self);

static inline double kinks_net(const Kinks *self, size_t i)
{
    return self->halves[0].part[i] - self->halves[1].part[i];
}

static inline double kinks_sum(const Kinks *self, size_t i)
{
    return self->halves[0].part[i] + self->halves[1].part[i];
}

static inline double kinks_force(const Kinks *self, size_t i)
{
    return (self->halves[1].slack[i] - self->halves[0].slack[i]) / 2;
}

static inline double kinks_limit(const Kinks *self, size_t i)
{
    return (self->halves[1].slack[i] + self->halves[0].slack[i]) / 2;
}

static inline double kinks_net_push(const Kinks *self, size_t i)
{
    return self->halves[0].push[i] - self->halves[1].push[i];
}

static inline double kinks_sum_push(const Kinks *self, size_t i)
{
    return self->halves[0].push[i] + self->halves[1].push[i];
}

/* After aiming at products of zero: whether both parts are on their way there. */
static inline bool kinks_vanishes(const Kinks *self, size_t i)
{
    const KinkHalf *plus = &self->halves[0], *minus = &self->halves[1];
    return 2 * plus->part_change[i] < -plus->part[i] && 2 * minus->part_change[i] < -minus->part[i];
}

#endif
