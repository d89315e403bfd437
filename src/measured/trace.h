/* Measures of a measured column that noise and a few corners leave alone. */
#ifndef CDT_MEASURED_TRACE_H
#define CDT_MEASURED_TRACE_H

#include <stddef.h>

/* The range that noise alone could span; 0 for a column that does not zigzag. */
double trace_noise(const double *values, size_t count);

double trace_range(const double *values, size_t count); /* of the values and zero */
size_t trace_peak(const double *values, size_t count);  /* the first that is farthest from zero */
double trace_median(const double *values, size_t count);

/* What the checks of a curve measure its steps against. */
typedef struct {
    const double *strain, *stress;
    size_t count;
    double strain_range, stress_range;
    double strain_noise, stress_noise;
} Trace;

Trace trace_of(const double *strain, const double *stress, size_t count);

/* −1 if one column counts against the other, so that more work comes out than went in; else 1. */
int trace_orientation(const double *strain, const double *stress, size_t count);

#endif
