/* Rows out of order, and columns out of order. */
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "measured/elastic.h"
#include "measured/suspects.h"

/* As fractions of the curve's range. */
#define LEAST_RETREAT 0.01
#define ON_THE_CURVE 0.04

enum {
    FEWEST_POINTS = 6,
    RETRACING_STEPS = 4,
};

/* A shuffled file zigzags over its whole range, which is no noise. */
static double small_noise(double noise, double range)
{
    return noise < 0.25 * range ? noise : 0;
}

/* The points that fall behind the farthest strain so far. None if it passes zero. */
static size_t mark_behind(const Trace *trace, int sign, unsigned char *marks)
{
    const double *strain = trace->strain, *stress = trace->stress;
    double least = fmax(LEAST_RETREAT * trace->strain_range,
                        small_noise(trace->strain_noise, trace->strain_range));
    size_t front = 0, count = 0;
    for (size_t i = 1; i < trace->count; i++) {
        double retreat = sign * (strain[front] - strain[i]);
        if (retreat <= 0)
            front = i;
        if (retreat > least) {
            marks[i] = ORDER_LATE;
            marks[front] = ORDER_EARLY;
            count++;
        }
        if (sign * strain[i] < -least || sign * stress[i] < -ON_THE_CURVE * trace->stress_range)
            return 0;
    }
    return count;
}

/* A real unloading runs below the curve, so that in order of strain the stress would zigzag. */
static bool lie_on_curve(const Trace *trace, const size_t *sorted, const unsigned char *marks)
{
    double allowed = fmax(ON_THE_CURVE * trace->stress_range,
                          small_noise(trace->stress_noise, trace->stress_range));
    for (size_t k = 1; k < trace->count; k++) {
        size_t left = sorted[k - 1], right = sorted[k];
        double drop = trace->stress[left] - trace->stress[right];
        bool coincide = trace->strain[left] == trace->strain[right];
        if ((marks[left] || marks[right]) && (coincide ? fabs(drop) : drop) > allowed)
            return false;
    }
    return true;
}

/* An elastic crystal, or one without friction, unloads along the curve that it came by. It then
 * goes back a little at a time, from where it had got to, or stays on the elastic line. */
static bool retraces(const Trace *trace, int sign, const unsigned char *marks)
{
    const double *strain = trace->strain, *stress = trace->stress;
    size_t first = 1, steps = 0;
    while (marks[first] != ORDER_LATE)
        first++;
    for (size_t i = first, deepest = first;
         i < trace->count && marks[i] != ORDER_EARLY &&
         fabs(strain[i] - strain[i - 1]) < 0.25 * trace->strain_range;
         i++)
        if (sign * (strain[deepest] - strain[i]) >= 0) {
            deepest = i;
            steps += sign * (strain[first] - strain[i]) >=
                     fmin(trace->strain_noise, 0.02 * trace->strain_range);
        }
    bool came_up = sign * (strain[first - 1] - strain[0]) > 0;
    ElasticLine line;
    bool elastic = came_up && elastic_line_find(&line, trace);
    for (size_t i = 1; elastic && i < trace->count; i++)
        for (size_t row = i - 1; marks[i] == ORDER_LATE && row <= i; row++)
            elastic = elastic && fabs(strain[row] - line.offset - line.flexibility * stress[row]) <=
                                     0.05 * fabs(strain[first - 1]) + trace->strain_noise;
    return elastic || (came_up && steps >= RETRACING_STEPS);
}

/* The rows after one that leaps far ahead are not late: that one is wild. Nor are those of a
 * machine that runs back from a broken sample. */
static bool follow_a_mishap(const Trace *trace, int sign, const size_t *sorted,
                            const unsigned char *marks)
{
    size_t last = trace->count - 1;
    size_t front = sorted[sign > 0 ? last : 0], second = sorted[sign > 0 ? last - 1 : 1];
    if (marks[front] != ORDER_EARLY)
        return false;
    double lead = fabs(trace->strain[front] - trace->strain[second]);
    double rest = fabs(trace->strain[sorted[last]] - trace->strain[sorted[0]]) - lead;
    if (front > 0 && lead > rest * fmax(0.3, 10.0 / (double)last))
        return true;
    const double *after = trace->stress + front;
    return fabs(after[trace_peak(after, trace->count - front)]) < 0.1 * trace->stress_range;
}

bool order_mark_late(const Trace *trace, unsigned char *marks)
{
    int sign = trace->strain[trace_peak(trace->strain, trace->count)] < 0 ? -1 : 1;
    if (trace->count < FEWEST_POINTS || mark_behind(trace, sign, marks) == 0)
        return false;
    size_t *sorted = memory_alloc(trace->count, sizeof *sorted);
    gsl_sort_index(sorted, trace->strain, 1, trace->count);
    bool late = lie_on_curve(trace, sorted, marks) && !retraces(trace, sign, marks) &&
                !follow_a_mishap(trace, sign, sorted, marks);
    free(sorted);
    return late;
}

/* The share of the strain up to row `top` at which the stress first passes that share of its own.
 */
static double strain_at(const Trace *trace, size_t top, double share)
{
    const double *strain = trace->strain, *stress = trace->stress;
    double level = stress[0] + share * (stress[top] - stress[0]);
    size_t i = 1;
    while (i < top && (stress[i] - level) * (stress[top] - stress[0]) < 0)
        i++;
    double part = (level - stress[i - 1]) / (stress[i] - stress[i - 1]);
    return (strain[i - 1] + part * (strain[i] - strain[i - 1]) - strain[0]) /
           (strain[top] - strain[0]);
}

/* Such a curve starts at its flattest, stays below its diagonal, and has no yield point, which
 * tells it from an offset. Easy glide is flat too, but starts with a step up. */
bool order_looks_swapped(const Trace *trace)
{
    const double *strain = trace->strain, *stress = trace->stress;
    size_t top = trace_peak(stress, trace->count);
    if (top + 1 < FEWEST_POINTS || stress[top] == stress[0] || strain[top] == strain[0])
        return false;
    double early = strain_at(trace, top, 0.1), middle = strain_at(trace, top, 0.3);
    double late = strain_at(trace, top, 0.7);
    size_t row = 1;
    while (stress[row] == stress[0])
        row++;
    double first_rise = fabs((stress[row] - stress[0]) / (stress[top] - stress[0]));
    double first_run = fabs((strain[row] - strain[row - 1]) / (strain[top] - strain[0]));
    bool starts_flat =
        first_rise * early <= 0.12 * first_run + trace->stress_noise / trace->stress_range;
    bool yields = (1 - late) / 0.3 > 2 * (middle - early) / 0.2;
    return early > 0.17 && middle > 0.42 && late > 0.7 && starts_flat && !yields;
}

static int compare_points(const void *left, const void *right, void *direction)
{
    const OmittedPoint *a = left, *b = right;
    double ahead = *(const int *)direction * (a->gamma - b->gamma);
    return ahead != 0 ? (ahead > 0) - (ahead < 0) : (a->line > b->line) - (a->line < b->line);
}

void order_sort(Measured *curve, bool by_strain)
{
    int direction = !by_strain                                                 ? 0
                    : curve->gamma[trace_peak(curve->gamma, curve->count)] < 0 ? -1
                                                                               : 1;
    OmittedPoint *points = memory_alloc(curve->count, sizeof *points);
    for (size_t i = 0; i < curve->count; i++)
        points[i] = (OmittedPoint){curve->gamma[i], curve->stress_mpa[i], .line = curve->lines[i]};
    qsort_r(points, curve->count, sizeof *points, compare_points, &direction);
    for (size_t i = 0; i < curve->count; i++) {
        curve->gamma[i] = points[i].gamma;
        curve->stress_mpa[i] = points[i].stress_mpa;
        curve->lines[i] = points[i].line;
    }
    free(points);
}
