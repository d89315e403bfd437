/* A case's measured curves, and what a theory predicts for their points. */
#ifndef CDT_STUDY_OVERLAY_SAMPLE_H
#define CDT_STUDY_OVERLAY_SAMPLE_H

#include "base/progress.h"
#include "input/setup.h"
#include "measured/legs.h"
#include "solver/solution.h"

typedef struct {
    char *name; /* printable */
    char *path;
    double width; /* in m; NaN for the specimen's */
    Walls walls;
    bool has_own_walls; /* else they are the specimen's */
    double weight;      /* in a fit */
    size_t full_count;  /* before thinning */
    size_t first;       /* of its points, among those of all samples */
    Measured curve;     /* thinned */
    Legs legs;
    double *history; /* its strains, with each leg's put in order, so that noise is no reversal */
    size_t *points;  /* the point that each of those belongs to */
} Sample;

typedef struct {
    Sample *items; /* one for each data section */
    size_t count;
    size_t point_count;
    double *stress_mpa; /* of all points */
    const LoadNames *load;
} Samples;

/* Fails if the case lacks a scale that the data needs. Call samples_free() whatever the outcome. */
bool samples_load(Samples *self, const Setup *setup, const Progress *progress, Status *status);
void samples_free(Samples *self);

double sample_peak_strain(const Sample *self); /* the largest |γ| */
Crystal sample_crystal(const Sample *self, const Setup *setup);

/* False for a key that acts only through walls, if the sample has none. */
bool sample_feels(const Sample *self, const Setup *setup, ParameterId id);

/* "sample-a, 5 µm, one wall" or "bulk, no walls". Two walls go without saying, as does a width with
 * no physical value. The caller frees it. */
char *sample_label(const Sample *self, const Setup *setup);

/* One theory with one set of parameters. */
typedef struct {
    const Setup *setup;
    TheoryId theory;
    double tolerance;
    const Progress *progress; /* only asked whether to go on */
} Model;

/* The stress in MPa at all points of all samples. `accuracies` and `checks` may be NULL, or hold
 * one for each sample; given the latter, the second method checks the curves where it applies. Safe
 * to call from several threads. */
bool samples_predict(const Samples *self, const Model *model, double *stress_mpa,
                     Accuracy *accuracies, Checks *checks, Status *status);

/* The root of the mean square of measured less predicted stress, over some of all the points. */
double samples_misfit(const Samples *self, const double *predicted, size_t first, size_t count);

/* The root of the mean square of the measured stress, by which a misfit is judged. */
double samples_stress_level(const Samples *self);

/* A weight multiplies the squares of its sample's residuals. This is it over all points' mean. */
double samples_relative_weight(const Samples *self, const Sample *sample);
bool samples_are_weighted(const Samples *self);
double samples_weighted_level(const Samples *self);

#endif
