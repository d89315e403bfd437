#include "solver/coupled/flow/fronts.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum {
    NEIGHBOURS = 3 /* on each side, among which a front's earlier self is sought */
};

/* A front that is further from its forecast than this share of the cells is a new one. */
static const double FARTHEST_MISS = 0.07;
/* A miss within this many cells is mostly rounding, and only a share of it is heeded. */
static const double ROUNDED_MISS = 1.2, PLACE_GAIN = 0.6, SPEED_GAIN = 0.4;
/* Near a front that moves, a kink gets this share of the part or the slack across the front. */
static const double DOUBT = 0.03;

void fronts_free(Fronts *self)
{
    free(self->items);
    *self = (Fronts){0};
}

static int sign_of(double value)
{
    return (value > 0) - (value < 0);
}

static double forecast(const Front *front, double strain)
{
    return front->place + front->speed * strain;
}

/* A resting node between two senses of slip comes and goes, so one side alike is enough. */
static bool are_alike(const Front *one, const Front *other)
{
    return (one->signs[0] != 0 && one->signs[0] == other->signs[0]) ||
           (one->signs[1] != 0 && one->signs[1] == other->signs[1]);
}

/* Among those around `near`; NULL if there is none. */
static const Front *find_earlier(const Fronts *earlier, size_t near, const Front *front,
                                 size_t cells, double travelled)
{
    const Front *best = NULL;
    double least_miss = FARTHEST_MISS * (double)cells + 3;
    for (size_t i = near > NEIGHBOURS ? near - NEIGHBOURS : 0;
         i <= near + NEIGHBOURS && i < earlier->count; i++) {
        double miss = fabs((double)front->at - forecast(&earlier->items[i], travelled));
        if (miss < least_miss && are_alike(&earlier->items[i], front)) {
            least_miss = miss;
            best = &earlier->items[i];
        }
    }
    return best;
}

static void take_speed(Front *front, const Front *earlier, double travelled)
{
    double miss = (double)front->at - forecast(earlier, travelled);
    bool is_rounding = fabs(miss) < ROUNDED_MISS;
    front->miss = fabs(miss);
    front->place -= is_rounding ? (1 - PLACE_GAIN) * miss : 0;
    front->speed = earlier->speed + (is_rounding ? SPEED_GAIN : 1) * miss / travelled;
}

void fronts_follow(Fronts *self, const double *before, const double *after, size_t cells,
                   double travelled)
{
    Fronts earlier = *self;
    *self = (Fronts){0};
    size_t near = 0;
    for (size_t i = 2; i <= cells; i++) {
        int inner = sign_of(after[i - 2] - before[i - 2]),
            outer = sign_of(after[i - 1] - before[i - 1]);
        if (inner == outer)
            continue;
        Front *front = MEMORY_APPEND(self->items, self->count);
        *front = (Front){i, {inner, outer}, .place = (double)i};
        while (near < earlier.count && forecast(&earlier.items[near], travelled) < (double)i)
            near++;
        const Front *same = find_earlier(&earlier, near, front, cells, travelled);
        if (same && travelled > 0)
            take_speed(front, same, travelled);
    }
    fronts_free(&earlier);
}

static size_t destination(const Front *front, const Kinks *kinks, double strain)
{
    return (size_t)fmax(1, fmin(round(forecast(front, strain)), (double)kinks->count + 1));
}

/* Leaves the kinks within `reach` of where a front arrived undecided, so that they change sides
 * easily. */
static void blur(const Front *front, Kinks *kinks, size_t at, size_t reach)
{
    if (at <= reach + 1 || at + reach > kinks->count)
        return;
    const size_t ends[] = {at - reach - 1, at + reach};
    for (size_t side = 0; side < 2; side++) {
        if (front->signs[side] == 0)
            continue;
        const KinkHalf *half = &kinks->halves[front->signs[side] < 0];
        double part = half->part[ends[side]], slack = half->slack[ends[1 - side]];
        for (size_t i = ends[0] + 1; i < ends[1]; i++) {
            bool has_part = (i >= at) == side;
            half->part[i] = fmax(half->part[i], (has_part ? 1 : DOUBT) * part);
            half->slack[i] = fmax(half->slack[i], (has_part ? DOUBT : 1) * slack);
        }
    }
}

/* The kinks that a front passes become like the one behind it. In each sense the leading front goes
 * first, so that the next can pass over its trail. */
void fronts_carry(const Fronts *self, Kinks *kinks, double strain)
{
    for (size_t n = 0; n < self->count; n++) {
        const Front *inward = &self->items[n], *outward = &self->items[self->count - 1 - n];
        for (size_t i = destination(inward, kinks, strain); i < inward->at; i++)
            kinks_copy(kinks, i, inward->at);
        for (size_t i = destination(outward, kinks, strain); i > outward->at; i--)
            kinks_copy(kinks, i - 1, outward->at - 1);
    }
    for (size_t n = 0; n < self->count; n++) {
        const Front *front = &self->items[n];
        size_t at = destination(front, kinks, strain);
        double shift = fabs((double)at - (double)front->at);
        if (shift > 0)
            blur(front, kinks, at, (size_t)(0.75 + 0.3 * shift + fmin(front->miss, shift)));
    }
}
