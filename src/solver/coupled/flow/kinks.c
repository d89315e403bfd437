#include "solver/coupled/flow/kinks.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/vector.h"
#include "solver/coupled/state/grid.h"

enum {
    ARRAYS = 15
};

void kinks_init(Kinks *self, size_t count)
{
    KinkHalf *plus = &self->halves[0], *minus = &self->halves[1];
    double **arrays[ARRAYS] = {&plus->part,          &plus->slack,      &plus->part_change,
                               &plus->slack_change,  &plus->per_slack,  &plus->push,
                               &minus->part,         &minus->slack,     &minus->part_change,
                               &minus->slack_change, &minus->per_slack, &minus->push,
                               &self->stiffness,     &self->lean,       &self->play};
    self->count = count;
    self->block = memory_alloc_arrays(arrays, ARRAYS, count + 2);
    kinks_switch_off(self);
}

void kinks_free(Kinks *self)
{
    free(self->block);
    *self = (Kinks){0};
}

void kinks_switch_off(Kinks *self)
{
    memset(self->block, 0, ARRAYS * (self->count + 2) * sizeof(double));
    for (size_t i = 0; i < self->count + 2; i++)
        self->halves[0].slack[i] = self->halves[1].slack[i] = 1;
}

VECTOR_FUNCTION static void centre(const KinkHalf *self, size_t end, double gap, double compliance)
{
    double *part = self->part, *slack = self->slack;
    const double product = gap * compliance, stiffness = 1 / compliance;
    VECTOR_LOOP
    for (size_t i = 1; i < end; i++) {
        double lead = part[i] - compliance * slack[i];
        double greater = (fabs(lead) + sqrt(lead * lead + 4 * product)) / 2,
               lesser = product / greater;
        part[i] = lead > 0 ? greater : lesser;
        slack[i] = (lead > 0 ? lesser : greater) * stiffness;
    }
}

void kinks_centre(Kinks *self, double gap, double compliance, const double *shares)
{
    for (KinkHalf *half = self->halves; half < self->halves + 2; half++) {
        for (size_t i = 1; shares && i <= self->count; i++)
            half->slack[i] /= shares[i];
        centre(half, self->count + 1, gap, compliance);
        if (shares)
            multiply_by(half->slack, shares, self->count);
    }
}

VECTOR_FUNCTION static void linearise(const Kinks *self)
{
    const KinkHalf plus = self->halves[0], minus = self->halves[1];
    double *stiffness = self->stiffness, *lean = self->lean, *play = self->play;
    const size_t end = self->count + 1;
    VECTOR_LOOP
    for (size_t i = 1; i < end; i++) {
        double per_plus = 1 / plus.slack[i], per_minus = 1 / minus.slack[i];
        double up = plus.part[i] * per_plus, down = minus.part[i] * per_minus;
        double per_sum = 1 / (up + down);
        plus.per_slack[i] = per_plus;
        minus.per_slack[i] = per_minus;
        stiffness[i] = per_sum;
        lean[i] = (up - down) * per_sum;
        play[i] = 4 * up * down * per_sum;
    }
}

void kinks_linearise(Kinks *self)
{
    linearise(self);
}

/* Not by a factor of zero: the last changes may be those of an attempt that overflowed. */
VECTOR_FUNCTION static void aim(const KinkHalf *self, size_t end, double gap, bool corrects)
{
    const KinkHalf half = *self;
    if (corrects) {
        VECTOR_LOOP
        for (size_t i = 1; i < end; i++)
            half.push[i] = (gap - half.part_change[i] * half.slack_change[i]) * half.per_slack[i] -
                           half.part[i];
    } else {
        VECTOR_LOOP
        for (size_t i = 1; i < end; i++)
            half.push[i] = gap * half.per_slack[i] - half.part[i];
    }
}

void kinks_aim(Kinks *self, double gap, bool corrects)
{
    aim(&self->halves[0], self->count + 1, gap, corrects);
    aim(&self->halves[1], self->count + 1, gap, corrects);
}

VECTOR_FUNCTION static double follow(const Kinks *self, const double *x_change,
                                     const double *limit_change)
{
    const KinkHalf plus = self->halves[0], minus = self->halves[1];
    const double *stiffness = self->stiffness;
    const size_t end = self->count + 1;
    double loss = 0;
    VECTOR_LOOP_FOR_MAXIMUM(loss)
    for (size_t i = 1; i < end; i++) {
        double up = plus.part[i] * plus.per_slack[i], down = minus.part[i] * minus.per_slack[i];
        double spare = plus.push[i] - minus.push[i] - x_change[i];
        double plus_slack = (2 * down * limit_change[i] + spare) * stiffness[i];
        double minus_slack = (2 * up * limit_change[i] - spare) * stiffness[i];
        double plus_part = plus.push[i] - up * plus_slack,
               minus_part = minus.push[i] - down * minus_slack;
        plus.slack_change[i] = plus_slack;
        minus.slack_change[i] = minus_slack;
        plus.part_change[i] = plus_part;
        minus.part_change[i] = minus_part;
        double slacks = larger(-plus_slack * plus.per_slack[i], -minus_slack * minus.per_slack[i]);
        double parts = larger(-plus_part / plus.part[i], -minus_part / minus.part[i]);
        loss = larger(loss, larger(slacks, parts));
    }
    return loss;
}

double kinks_follow(Kinks *self, const double *x_change, const double *limit_change)
{
    return follow(self, x_change, limit_change);
}

void kinks_advance(Kinks *self, double fraction, double kept)
{
    for (KinkHalf *half = self->halves; half < self->halves + 2; half++) {
        advance_positive(half->part, fraction, half->part_change, kept, self->count);
        advance_positive(half->slack, fraction, half->slack_change, kept, self->count);
    }
}

double kinks_gap(const Kinks *self)
{
    return sum_of_products(self->halves[0].part, self->halves[0].slack, self->count) +
           sum_of_products(self->halves[1].part, self->halves[1].slack, self->count);
}

double kinks_cross_gap(const Kinks *self)
{
    return sum_of_products(self->halves[0].part_change, self->halves[0].slack_change, self->count) +
           sum_of_products(self->halves[1].part_change, self->halves[1].slack_change, self->count);
}
