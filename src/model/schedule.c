#include "model/schedule.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "model/drive.h"

/* The share of a leg's steps that crowd in behind its corners, where the curves bend. */
static const double BEND_SHARE = 0.3;

/* Follows one theory along the path. */
typedef struct {
    TheoryId theory;
    Drive drive;
    int way;          /* that the drive last moved */
    bool moving;      /* at the end of the last leg */
    bool slips_alike; /* else the drive is exact only up to the first yield */
    bool has_yielded;
} Tracker;

typedef struct {
    TheoryId theory;
    CornerKind kind;
    double gamma;
    bool is_exact; /* else it only draws the steps to it */
} Bend;

typedef struct {
    unsigned number;
    double from, to, length;
    int way;
    double rounding;
    double bend_length;           /* how far behind a corner the steps stay dense */
    Bend bends[3 * THEORY_COUNT]; /* a theory can unfreeze, annihilate and yield in one leg */
    size_t bend_count;
} Leg;

static double distance_along(const Leg *leg, double gamma)
{
    return leg->way * (gamma - leg->from);
}

static void add_bend(Leg *leg, const Tracker *tracker, CornerKind kind, double gamma)
{
    size_t place = leg->bend_count++;
    for (; place > 0 && leg->way * (leg->bends[place - 1].gamma - gamma) > 0; place--)
        leg->bends[place] = leg->bends[place - 1];
    leg->bends[place] =
        (Bend){tracker->theory, kind, gamma, tracker->slips_alike || !tracker->has_yielded};
}

static void find_bends(Leg *leg, Tracker *tracker)
{
    Drive *drive = &tracker->drive;
    double start = drive->value + leg->way * drive->friction;
    int sign_before = drive_slip_sign(drive);
    int way = drive_follow(drive, leg->to);
    int sign_after = drive_slip_sign(drive);
    /* Slip that makes no GNDs passes through zero without a corner. */
    if (drive->threshold == 0 && tracker->has_yielded)
        sign_before = sign_after = 1;

    if (way && sign_before && !(tracker->moving && way == tracker->way))
        add_bend(leg, tracker, way == tracker->way ? CORNER_RESUMED_YIELD : CORNER_REVERSE_YIELD,
                 start);
    if (sign_before && sign_after != sign_before)
        add_bend(leg, tracker, CORNER_ANNIHILATION, way * (drive->friction - drive->threshold));
    if (sign_after && sign_after != sign_before)
        add_bend(leg, tracker, CORNER_YIELD, way * (drive->friction + drive->threshold));

    tracker->has_yielded |= sign_after != 0;
    if (way)
        tracker->way = way;
    if (leg->length > 0)
        tracker->moving = way != 0;
}

/* Grows with the distance along the leg; steps are evenly spaced in it. */
static double step_measure(const Leg *leg, double distance, double bend_weight)
{
    double measure = distance / leg->length;
    for (size_t i = 0; i < leg->bend_count; i++) {
        double past = distance - distance_along(leg, leg->bends[i].gamma);
        if (past > 0)
            measure += bend_weight * past / (past + leg->bend_length);
    }
    return measure;
}

static Strain *add_strain(Schedule *self, const Leg *leg, double gamma)
{
    Strain *strain = MEMORY_APPEND(self->strains, self->count);
    *strain = (Strain){.gamma = gamma, .leg = leg->number};
    return strain;
}

/* The leg's steps but its last, rounded so that they read well in a table. */
static void add_steps(Schedule *self, const Leg *leg, size_t steps)
{
    double weight = leg->bend_count ? BEND_SHARE / (1 - BEND_SHARE) / (double)leg->bend_count : 0;
    double total = step_measure(leg, leg->length, weight);
    double per_unit = pow(10, ceil(log10(1e4 * (double)steps / leg->length)));
    if (!isfinite(per_unit))
        return;
    double low = 0;
    for (size_t step = 1; step < steps; step++) {
        double target = total * (double)step / (double)steps;
        double high = fmin(leg->length, low + 2 * leg->length * total / (double)steps);
        for (int halving = 0; halving < 20; halving++) {
            double middle = (low + high) / 2;
            *(step_measure(leg, middle, weight) < target ? &low : &high) = middle;
        }
        double gamma = round((leg->from + leg->way * high) * per_unit) / per_unit;
        double distance = distance_along(leg, gamma);
        if (distance > distance_along(leg, self->strains[self->count - 1].gamma) &&
            distance < leg->length)
            add_strain(self, leg, gamma);
    }
}

/* The row of `gamma` among those from `first` on, which is the leg's start. It is inserted
 * unless a row is there already. */
static size_t row_for(Schedule *self, const Leg *leg, size_t first, double gamma)
{
    size_t row = first;
    while (row + 1 < self->count && leg->way * (gamma - self->strains[row].gamma) > leg->rounding)
        row++;
    if (row == first || leg->way * (self->strains[row].gamma - gamma) <= leg->rounding)
        return row;
    Strain inserted = *add_strain(self, leg, gamma);
    for (size_t later = self->count - 1; later > row; later--)
        self->strains[later] = self->strains[later - 1];
    self->strains[row] = inserted;
    return row;
}

static void add_profiles(Schedule *self, const Leg *leg, size_t first, const Loading *loading,
                         bool *taken)
{
    for (size_t i = 0; i < loading->profile_count; i++) {
        double distance = distance_along(leg, loading->profiles[i]);
        if (taken[i] || distance < 0 || distance > leg->length)
            continue;
        size_t row = row_for(self, leg, first, loading->profiles[i]);
        self->strains[row].has_profile = taken[i] = true;
    }
}

static void add_stops(Schedule *self, const Leg *leg, size_t first, const Loading *loading)
{
    for (size_t i = 0; i < loading->stop_count; i++) {
        double distance = distance_along(leg, loading->stops[i]);
        /* A leg's start was the end of the one before. */
        if (distance < 0 || distance > leg->length || (distance == 0 && first > 0))
            continue;
        size_t row = row_for(self, leg, first, loading->stops[i]);
        self->strains[row].is_stop = true;
    }
}

/* Last, and in order, so that no later insertion shifts a corner's row. */
static void add_corners(Schedule *self, const Leg *leg, size_t first)
{
    for (size_t i = 0; i < leg->bend_count; i++) {
        const Bend *bend = &leg->bends[i];
        if (!bend->is_exact)
            continue;
        size_t row = row_for(self, leg, first, bend->gamma);
        self->strains[row].is_corner = true;
        *MEMORY_APPEND(self->bends, self->bend_count) =
            (ScheduledBend){bend->theory, bend->kind, leg->way, row};
    }
}

static Leg survey_leg(const Problem *problem, size_t index, Tracker *trackers)
{
    const double *path = problem->loading.path;
    Leg leg = {
        .number = (unsigned)index + 1, .from = index ? path[index - 1] : 0, .to = path[index]};
    leg.length = fabs(leg.to - leg.from);
    leg.way = leg.to < leg.from ? -1 : 1;
    leg.bend_length = leg.length / 200;
    leg.rounding = INFINITY;
    double reach = fmax(fabs(leg.from), fabs(leg.to));
    for (size_t i = 0; i < problem->theory_count; i++) {
        const Drive *drive = &trackers[i].drive;
        if (isinf(drive->friction)) { /* no system feels the load */
            leg.rounding = drive_rounding(&(Drive){0}, reach);
            continue;
        }
        find_bends(&leg, &trackers[i]);
        leg.bend_length = fmax(leg.bend_length, drive->friction + drive->threshold);
        leg.rounding = fmin(leg.rounding, drive_rounding(drive, reach));
    }
    return leg;
}

void schedule_build(Schedule *self, const Problem *problem)
{
    const Loading *loading = &problem->loading;
    Tracker trackers[THEORY_COUNT];
    for (size_t i = 0; i < problem->theory_count; i++)
        trackers[i] =
            (Tracker){.theory = problem->theories[i],
                      .drive = drive_start(problem->theories[i], &problem->crystal),
                      .slips_alike = theory_slips_alike(problem->theories[i], &problem->crystal)};
    bool *profile_taken = memory_alloc(loading->profile_count, sizeof *profile_taken);

    *self = (Schedule){0};
    add_strain(self, &(Leg){.number = 1}, 0);
    for (size_t index = 0; index < loading->leg_count; index++) {
        Leg leg = survey_leg(problem, index, trackers);
        size_t first = self->count - 1;
        if (leg.length > 0)
            add_steps(self, &leg, loading->steps);
        add_strain(self, &leg, leg.to)->ends_leg = true;
        add_profiles(self, &leg, first, loading, profile_taken);
        add_stops(self, &leg, first, loading);
        add_corners(self, &leg, first);
    }
    free(profile_taken);
}

void schedule_free(Schedule *self)
{
    free(self->strains);
    free(self->bends);
    *self = (Schedule){0};
}
