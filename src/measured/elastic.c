/* Where the crystal yields is not known, so lines are fitted over spans of stress of many sizes.
 * The steepest wins, after a charge for its scatter and its shortness. */
#include "measured/elastic.h"

#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* A span of a hundredth of the peak stress must be twice as steep as a long one. */
#define CHARGE_FOR_SHORTNESS 0.01

enum {
    FINEST_DIVISION = 128
};

/* Gives the line's score, which is lower for a better one. */
static double fit_line(ElasticLine *line, const Trace *trace, double peak)
{
    const double *strain = trace->strain + line->first, *stress = trace->stress + line->first;
    size_t last = line->count - 1;
    double span = fabs(stress[last] - stress[0]);
    bool many = line->count >= 20; /* enough to average the noise out */
    if (span <= (many ? 0.5 : 1) * trace->stress_noise ||
        (!many && fabs(strain[last] - strain[0]) <= trace->strain_noise))
        return INFINITY;
    double slope, unused, variance;
    gsl_fit_linear(stress, 1, strain, 1, line->count, &line->offset, &slope, &unused, &unused,
                   &variance, &unused);
    double correlation = gsl_stats_correlation(stress, 1, strain, 1, line->count);
    if (!(correlation > (many ? 0.75 : 0.9)))
        return INFINITY;
    /* Both columns have noise, so the line lies between the two regressions. */
    line->flexibility = slope / correlation;
    line->offset -= (line->flexibility - slope) * gsl_stats_mean(stress, 1, line->count);
    double doubt = line->count > 2 ? 3 * sqrt(variance) : 0;
    if (line->count < 5) /* too few to show their own scatter */
        doubt += (trace->strain_noise + slope * trace->stress_noise) / span;
    return (line->flexibility + doubt) * (1 + CHARGE_FOR_SHORTNESS * peak / span);
}

/* Up to the highest stress before it first falls by a quarter of the whole curve's peak. */
static size_t first_rise(const Trace *trace, double *sign)
{
    const double *stress = trace->stress;
    double peak = fabs(stress[trace_peak(stress, trace->count)]);
    size_t top = 0;
    while (fabs(stress[top]) < 0.25 * peak)
        top++;
    *sign = stress[top] < 0 ? -1 : 1;
    for (size_t i = top; i < trace->count && *sign * (stress[top] - stress[i]) < 0.25 * peak; i++)
        if (*sign * stress[i] > *sign * stress[top])
            top = i;
    return top;
}

bool elastic_line_find(ElasticLine *self, const Trace *trace)
{
    const double *stress = trace->stress;
    double sign, best = INFINITY;
    size_t top = first_rise(trace, &sign);
    double peak = sign * stress[top];
    for (int parts = 2; parts <= FINEST_DIVISION; parts *= 2) {
        size_t first = 0;
        for (int step = 0; step <= parts; step++) {
            double low = 0.5 * step * peak / parts;
            while (step > 0 && first < top && sign * stress[first] < low)
                first++;
            if (first == top)
                break;
            size_t last = first + 1;
            while (last < top && sign * stress[last + 1] <= low + peak / parts)
                last++;
            ElasticLine line = {.first = first, .count = last - first + 1};
            double score = fit_line(&line, trace, peak);
            if (score < best) {
                best = score;
                *self = line;
            }
        }
    }
    return isfinite(best);
}
