/* Every curve passes through slight stresses, and a soft crystal flows at them. Rows are idle only
 * if the stress stays at zero over a travel that would have loaded the crystal many times over. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "measured/elastic.h"
#include "measured/suspects.h"

/* As fractions of the peak stress. */
#define SLIGHT 0.03
#define UNLOADED 0.005
#define TARE 0.015     /* how far from zero a load cell may rest before contact */
#define WIDE_TARE 0.06 /* the same, if an elastic rise follows */
#define LOADED 0.1
#define BREAK_LEVEL 0.7 /* machines stop once the load has dropped by a third or so */

#define SUDDEN 3 /* a fall so many times as steep as the curve's diagonal */

enum {
    FEWEST_DETACHED = 5
};

typedef struct {
    const Trace *trace;
    size_t top; /* the row of the peak stress */
    double peak, slight;
    bool is_lowered; /* by the first rows' level, which may be that of an easy glide */
} Survey;

/* Rows from `first` to `last`, whose stress scatters about a level. */
typedef struct {
    size_t first, last;
    double level, scatter, band;
} Rest;

static Rest find_rest(const Survey *self, size_t first, size_t last)
{
    const double *stress = self->trace->stress;
    size_t count = last - first + 1;
    double *work = memory_alloc(count, sizeof *work);
    Rest rest = {first, last, trace_median(stress + first, count),
                 .scatter = gsl_stats_mad(stress + first, 1, count, work)};
    free(work);
    rest.band = fmax(UNLOADED * self->peak, 3 * rest.scatter);
    while (rest.first < rest.last && fabs(stress[rest.first] - rest.level) > rest.band)
        rest.first++;
    while (rest.last > rest.first && fabs(stress[rest.last] - rest.level) > rest.band)
        rest.last--;
    return rest;
}

/* From `edge` to the nearest row on that side that is clearly loaded. */
typedef struct {
    double slope; /* 0 if there is none */
    int sign;     /* of that row's stress */
} Flank;

static Flank find_flank(const Survey *self, size_t edge, int step)
{
    const Trace *trace = self->trace;
    double loaded = fmax(LOADED * self->peak, 3 * self->slight);
    for (size_t i = edge; i < trace->count; i += (size_t)step)
        if (fabs(trace->stress[i]) >= loaded) {
            double rise = trace->stress[i] - trace->stress[edge];
            double run = fabs(trace->strain[i] - trace->strain[edge]) + 0.25 * trace->strain_noise;
            return (Flank){fabs(rise) / fmax(run, 1e-9 * trace->strain_range), rise < 0 ? -1 : 1};
        }
    return (Flank){0};
}

static bool follows_strain(const Survey *self, const Rest *rest)
{
    const double *strain = self->trace->strain, *stress = self->trace->stress;
    for (size_t i = rest->first; i < rest->last; i++)
        if ((stress[i + 1] - stress[i]) * (strain[i + 1] - strain[i]) <= 0)
            return false;
    return true;
}

/* A level that was there from the first row is the load cell's; a crystal climbs to its own. */
static bool is_tare(const Survey *self, const Rest *rest)
{
    size_t few = 1 + rest->last / 10;
    double rise = fabs(gsl_stats_mean(self->trace->stress, 1, few) - rest->level);
    return rest->first == 0 &&
           rise <= 3 * rest->scatter / sqrt((double)few) + 0.2 * fabs(rest->level);
}

/* Where noise could hide an easy glide, or the stress drifts as in one, only a rise that yields
 * afterwards shows the contact. */
static bool may_be_glide(const Survey *self, const Rest *rest, double slope)
{
    const Trace *trace = self->trace;
    double doubt = 2 * rest->scatter / sqrt((double)(rest->last - rest->first + 1));
    size_t edge = self->top > rest->last ? rest->last : 0;
    double steepness = slope * fabs(trace->strain[self->top] - trace->strain[edge]) / self->peak;
    if (self->is_lowered)
        return steepness < 7; /* steeper than any second stage of hardening */
    return (fabs(rest->level) + doubt > UNLOADED * self->peak || follows_strain(self, rest)) &&
           steepness < 2;
}

/* A load cell that was seen in the air at first may have drifted since. */
static bool is_idle(const Survey *self, const Rest *rest, double slope, bool may_drift)
{
    const Trace *trace = self->trace;
    size_t count = rest->last - rest->first + 1, half = count / 2;
    if (count < 2 || may_be_glide(self, rest, slope))
        return false;
    double allowed = (may_drift ? SLIGHT : is_tare(self, rest) ? TARE : UNLOADED) * self->peak;
    if (fabs(rest->level) > fmax(allowed, 3 * rest->scatter / sqrt((double)count)))
        return false;
    double low, high;
    gsl_stats_minmax(&low, &high, trace->strain + rest->first, 1, count);
    double gain = 2 * fabs(gsl_stats_mean(trace->stress + rest->last + 1 - half, 1, half) -
                           gsl_stats_mean(trace->stress + rest->first, 1, half));
    double travel = high - low - trace->strain_noise;
    double least_travel = count < 8 ? 0.02 : 0.002; /* few rows cannot show their noise */
    return travel > least_travel * trace->strain_range &&
           travel * slope >
               fmax(fmax((follows_strain(self, rest) ? 100 : 8) * gain, 4 * rest->band),
                    0.05 * self->peak);
}

/* The row of contact: the flank's foot, which may lie within the scatter. A drift is far flatter.
 */
static size_t find_contact(const Survey *self, const Rest *rest, int step, Flank flank)
{
    const double *strain = self->trace->strain, *stress = self->trace->stress;
    size_t row = step > 0 ? rest->last : rest->first, end = step > 0 ? rest->first : rest->last;
    while (row != end && flank.sign * (stress[row] - rest->level) > rest->scatter &&
           flank.sign * (stress[row] - stress[row - (size_t)step]) >
               0.02 * flank.slope * fabs(strain[row] - strain[row - (size_t)step]))
        row -= (size_t)step;
    return row;
}

static void mark_run(const Survey *self, size_t first, size_t last, unsigned char *marks)
{
    Rest rest = find_rest(self, first, last);
    Flank before = find_flank(self, rest.first, -1), after = find_flank(self, rest.last, 1);
    bool may_drift = marks[0] && last + 1 == self->trace->count;
    /* Between stresses of opposite signs it may be reverse flow. */
    if (before.sign * after.sign < 0 ||
        !is_idle(self, &rest, fmax(before.slope, after.slope), may_drift))
        return;
    size_t from = before.sign ? find_contact(self, &rest, -1, before) + 1 : 0;
    size_t to = after.sign ? find_contact(self, &rest, 1, after) : self->trace->count;
    if (from < to)
        memset(marks + from, before.sign ? OMITTED_LIFTED_OFF : OMITTED_BEFORE_CONTACT, to - from);
}

/* The last row, up to `last`, before the stress falls off so many times as steeply as the curve's
 * diagonal. */
static size_t find_knee(const Survey *self, size_t last, int sign, double steepness)
{
    const Trace *trace = self->trace;
    size_t knee = last;
    double best = -INFINITY;
    for (size_t i = last; i <= last && sign * trace->stress[i] > 0; i--) {
        double height = sign * (trace->stress[i] / self->peak +
                                steepness * trace->strain[i] / trace->strain_range);
        if (height > best) {
            best = height;
            knee = i;
        }
    }
    size_t held = last;
    while (held > knee && sign * (trace->stress[knee] - trace->stress[held]) > trace->stress_noise)
        held--;
    return held;
}

/* Whether the strain has gone on from the knee when the stress is down at row `low`. */
static bool goes_on(const Trace *trace, size_t knee, size_t low, int sign)
{
    const double *strain = trace->strain;
    for (size_t i = knee; i < low; i++)
        if (sign * (strain[i] - strain[low]) > trace->strain_noise)
            return false;
    double advance = sign * (strain[low] - strain[knee]);
    if (advance > trace->strain_noise)
        return true;
    double later = sign * (trace_median(strain + low, trace->count - low) - strain[knee]);
    bool relaxes = low - knee > 5 && later <= trace->strain_noise;
    return later >= 0.5 * trace->strain_noise && !relaxes;
}

/* A strain that leaps back far more than elasticity allows is a gauge that has come off. */
static bool snaps_back(const Survey *self, size_t knee, int sign)
{
    const Trace *trace = self->trace;
    const double *after = trace->stress + knee + 1;
    double retreat = sign * (trace->strain[knee] - trace->strain[knee + 1]);
    ElasticLine line;
    return fabs(after[trace_peak(after, trace->count - knee - 1)]) < self->slight &&
           retreat > 0.25 * trace->strain_range && elastic_line_find(&line, trace) &&
           retreat > 5 * line.flexibility * self->peak;
}

/* Unloading takes strain back. A broken sample loses its stress for good while the strain goes on:
 * down to below `level` at once, or else nearly all. */
static bool mark_fracture(const Survey *self, double level, unsigned char *marks)
{
    const Trace *trace = self->trace;
    const double *strain = trace->strain, *stress = trace->stress;
    size_t low = trace->count;
    while (fabs(stress[low - 1]) < level * self->peak)
        low--;
    if (low == trace->count || trace->stress_noise > 0.4 * self->peak)
        return false;
    int sign = stress[low - 1] < 0 ? -1 : 1;
    size_t knee = find_knee(self, low - 1, sign, SUDDEN);
    double fall = (sign * (stress[knee] - stress[low]) - trace->stress_noise) / self->peak;
    double run = sign * (strain[low] - strain[knee]) / trace->strain_range;
    /* Where much of the stress remains, a noisy softening must not pass for a break. */
    bool bears_load = sign * stress[trace->count - 1] > 0.3 * self->peak;
    bool sudden = bears_load ? run > 0 && fall > fmax(0.15, 2 * SUDDEN * run)
                             : fall > fmax(0.1, SUDDEN * run);
    if (!sudden)
        knee = find_knee(self, low - 1, sign, 1);
    while (!sudden && low < trace->count && sign * stress[low] > LOADED * self->peak)
        low++;
    if (knee < 2 || low == trace->count)
        return false;
    bool recovers = sign * stress[trace->count - 1] >
                    fmax(sign * stress[low], 0) + fmax(SLIGHT * self->peak, trace->stress_noise);
    if (recovers || !(goes_on(trace, knee, low, sign) || snaps_back(self, knee, sign)))
        return false;
    memset(marks + knee + 1, OMITTED_BROKEN, trace->count - knee - 1);
    return true;
}

/* No sample takes up load at a strain that stands still: its extensometer was taken off. */
static bool mark_detached(const Survey *self, unsigned char *marks)
{
    const double *strain = self->trace->strain, *stress = self->trace->stress;
    size_t count = self->trace->count, first = count - 1;
    while (first > 0 && strain[first - 1] == strain[first])
        first--;
    if (first < FEWEST_DETACHED || count - first < FEWEST_DETACHED || self->top <= first)
        return false;
    double before = fabs(stress[trace_peak(stress, first + 1)]);
    if (self->peak - before <= fmax(SLIGHT * self->peak, self->trace->stress_noise))
        return false;
    first += (strain[first] - strain[first - 1]) * stress[first] > 0; /* its last true reading */
    memset(marks + first, OMITTED_DETACHED, count - first);
    return true;
}

static void mark_runs(const Survey *self, unsigned char *marks)
{
    const Trace *trace = self->trace;
    for (size_t first = 0, end; first < trace->count; first = end + 1) {
        for (end = first; end < trace->count && fabs(trace->stress[end]) <= self->slight;)
            end++;
        if (end > first + 1)
            mark_run(self, first, end - 1, marks);
    }
}

/* Looks again from the level of the first rows. The marks stand only if those rows are idle. */
static void mark_tared_runs(Survey survey, unsigned char *marks)
{
    Trace tared = *survey.trace;
    double tare = trace_median(tared.stress, tared.count < 3 ? 1 : 3);
    if (fabs(tare) <= UNLOADED * survey.peak || fabs(tare) > WIDE_TARE * survey.peak)
        return;
    double *stress = memory_alloc(tared.count, sizeof *stress);
    unsigned char *found = memory_alloc(tared.count, 1);
    for (size_t i = 0; i < tared.count; i++)
        stress[i] = tared.stress[i] - tare;
    tared.stress = stress;
    survey.trace = &tared;
    survey.is_lowered = tare * stress[survey.top] > 0;
    mark_runs(&survey, found);
    if (found[0])
        memcpy(marks, found, tared.count);
    free(found);
    free(stress);
}

void idle_mark(const Trace *trace, unsigned char *marks)
{
    size_t top = trace_peak(trace->stress, trace->count);
    double peak = fabs(trace->stress[top]);
    Survey survey = {trace, top, peak, fmax(SLIGHT * peak, 0.6 * trace->stress_noise), false};
    if (peak == 0 || trace->strain_range == 0 || mark_detached(&survey, marks) ||
        mark_fracture(&survey, 0.5, marks) || mark_fracture(&survey, BREAK_LEVEL, marks))
        return;
    mark_runs(&survey, marks);
    if (!marks[0])
        mark_tared_runs(survey, marks);
}
