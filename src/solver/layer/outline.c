#include "solver/layer/outline.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solver/common/cubic.h"

void outline_add(Outline *self, Knot knot)
{
    if (self->count == self->capacity) {
        self->capacity = 2 * self->capacity + 256;
        self->knots = memory_resize(self->knots, self->capacity, sizeof *self->knots);
    }
    self->knots[self->count++] = knot;
}

void outline_copy(Outline *self, const Outline *original)
{
    self->count = 0;
    for (size_t i = 0; i < original->count; i++)
        outline_add(self, original->knots[i]);
}

void outline_free(Outline *self)
{
    free(self->knots);
    *self = (Outline){0};
}

Knot knot_between(const Law *law, const Knot *outer, const Knot *inner, double x)
{
    double width = outer->x - inner->x;
    if (width <= 0)
        return *inner;
    double t = (x - inner->x) / width;
    double excess = cubic_between(inner->excess, outer->excess, width * inner->excess_slope,
                                  width * outer->excess_slope, t);
    return (Knot){
        .x = x,
        .slip = cubic_between(inner->slip, outer->slip, width * inner->density,
                              width * outer->density, t),
        .density = law_density(law, excess),
        .excess = excess,
        .excess_slope = inner->excess_slope + t * (outer->excess_slope - inner->excess_slope),
    };
}

Knot outline_at(const Outline *self, const Law *law, double x)
{
    if (self->count < 2 || x >= self->knots[0].x)
        return (Knot){.x = x, .slip = self->count ? self->knots[0].slip : 0};
    size_t outer = 0, inner = self->count - 1;
    while (inner - outer > 1) {
        size_t middle = (outer + inner) / 2;
        *(self->knots[middle].x > x ? &outer : &inner) = middle;
    }
    return knot_between(law, &self->knots[outer], &self->knots[inner], x);
}

double outline_deficit(const Outline *self, const Law *law, double from, double to)
{
    double sum = 0;
    for (size_t i = 1; i < self->count && self->knots[i - 1].x > from; i++) {
        const Knot *outer = &self->knots[i - 1], *inner = &self->knots[i];
        double high = fmin(outer->x, to), low = fmax(inner->x, from), plateau = self->knots[0].slip;
        if (high <= low)
            continue;
        /* Simpson's rule, which is exact for a cubic. */
        double ends = (high < outer->x ? knot_between(law, outer, inner, high) : *outer).slip +
                      (low > inner->x ? knot_between(law, outer, inner, low) : *inner).slip;
        double middle = knot_between(law, outer, inner, (low + high) / 2).slip;
        sum += (high - low) * (plateau - (ends + 4 * middle) / 6);
    }
    return sum;
}
