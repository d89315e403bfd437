/* Intervals and bands cover the truth as often as they claim, however uneven the noise. The curves
 * are straight lines, whose fit is one step; bench/coverage.py does the same with whole fits. */
#include "check.h"

#include <gsl/gsl_multifit.h>
#include <gsl/gsl_randist.h>

#include "base/memory.h"
#include "fit/uncertainty.h"

enum {
    REPEATS = 2000,
    MOST_POINTS = 96,
};

typedef struct {
    size_t points;    /* of each of two curves: a + b x, and a + 2 b x, for x up to 1 */
    double growth;    /* of the noise with x */
    double imbalance; /* the second curve's noise over the first's */
} Design;

static double draw(const Design *design, gsl_rng *random, gsl_matrix *slopes, size_t i)
{
    bool is_second = i >= design->points;
    double x = (double)(i % design->points + 1) / (double)design->points;
    gsl_matrix_set(slopes, i, 0, 1);
    gsl_matrix_set(slopes, i, 1, is_second ? 2 * x : x);
    return gsl_ran_gaussian(random, (1 + design->growth * x) * (is_second ? design->imbalance : 1));
}

/* The true a and b are 0. Counts the hits of a, of b, and of the second curve's end. */
static void fit_once(const Design *design, gsl_rng *random, double hits[3])
{
    size_t count = 2 * design->points;
    double noise[MOST_POINTS], residuals[MOST_POINTS], found[2], covariance[4], cost;
    gsl_matrix *slopes = gsl_matrix_alloc(count, 2);
    for (size_t i = 0; i < count; i++)
        noise[i] = draw(design, random, slopes, i);
    gsl_vector_view y = gsl_vector_view_array(noise, count), x = gsl_vector_view_array(found, 2);
    gsl_vector_view r = gsl_vector_view_array(residuals, count);
    gsl_matrix_view unused = gsl_matrix_view_array(covariance, 2, 2);
    gsl_multifit_linear_workspace *workspace = gsl_multifit_linear_alloc(count, 2);
    gsl_multifit_linear(slopes, &y.vector, &x.vector, &unused.matrix, &cost, workspace);
    gsl_multifit_linear_residuals(slopes, &y.vector, &x.vector, &r.vector);
    gsl_multifit_linear_free(workspace);

    Sample curves[] = {{.curve.count = design->points},
                       {.first = design->points, .curve.count = design->points}};
    Spectrum spectrum;
    Uncertainty uncertainty;
    spectrum_compute(&spectrum, slopes, 0, 1e-4);
    uncertainty_init(&uncertainty, spectrum, &(Samples){curves, 2, .point_count = count}, residuals,
                     false);
    for (size_t j = 0; j < 2; j++)
        hits[j] += fabs(found[j]) <= uncertainty_of_coordinate(&uncertainty, j).half_width;
    hits[2] += fabs(found[0] + 2 * found[1]) <=
               uncertainty_of_stress(&uncertainty, (double[]){1, 2}).half_width;
    uncertainty_free(&uncertainty);
    gsl_matrix_free(slopes);
}

/* Chance alone moves a share by 0.005. A quiet curve's residuals also hold the error that a far
 * noisier one gives the fit, which errs on the safe side. */
static void intervals_cover_19_times_in_20(void **state)
{
    (void)state;
    static const Design designs[] = {
        {48, 0, 1}, {48, 20, 1}, {48, 0, 10}, {48, 20, 0.1}, {6, 0, 1}};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t i = 0; i < COUNT_OF(designs); i++) {
        double hits[3] = {0};
        for (size_t repeat = 0; repeat < REPEATS; repeat++)
            fit_once(&designs[i], random, hits);
        for (size_t j = 0; j < COUNT_OF(hits); j++)
            if (hits[j] < 0.93 * REPEATS || hits[j] > 0.98 * REPEATS)
                fail_msg("design %zu, quantity %zu: covered %g", i, j, hits[j] / REPEATS);
    }
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(intervals_cover_19_times_in_20)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
