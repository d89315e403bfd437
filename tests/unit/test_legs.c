/* Reversals in measured strain, and thinning. */
#include "check.h"

#include <gsl/gsl_randist.h>

#include "base/memory.h"
#include "measured/legs.h"

/* An elastic, then hardening, sample on straight legs through `turns`, with Gaussian noise. */
static Measured simulate(const double *turns, size_t legs, size_t rows_per_leg, double strain_noise)
{
    Measured curve = {.count = legs * rows_per_leg};
    curve.gamma = memory_alloc(curve.count, sizeof(double));
    curve.stress_mpa = memory_alloc(curve.count, sizeof(double));
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    double gamma = 0, stress = 0;
    for (size_t i = 0; i < curve.count; i++) {
        size_t leg = i / rows_per_leg;
        double step = (turns[leg] - (leg ? turns[leg - 1] : 0)) / (double)rows_per_leg;
        gamma += step;
        stress = fmax(500 * gamma - 10, fmin(500 * gamma + 10, stress + 40000 * step));
        curve.gamma[i] = gamma + gsl_ran_gaussian(random, strain_noise);
        curve.stress_mpa[i] = stress + gsl_ran_gaussian(random, strain_noise ? 0.2 : 0);
    }
    gsl_rng_free(random);
    return curve;
}

static void check_turns(const Measured *curve, const Legs *legs, const double *turns, size_t count,
                        double bound)
{
    assert_int_equal(legs->count, count);
    assert_int_equal(legs->first_direction, turns[0] > 0 ? 1 : -1);
    assert_int_equal(legs->ends[count - 1], curve->count);
    for (size_t leg = 0; leg < count; leg++)
        assert_near(curve->gamma[legs->ends[leg] - 1], turns[leg], bound);
}

static void check_path(const double *turns, size_t count, size_t rows_per_leg, double noise)
{
    Measured curve = simulate(turns, count, rows_per_leg, noise);
    Legs legs;
    legs_find(&legs, &curve);
    check_turns(&curve, &legs, turns, count, 6 * noise + 1e-12);
    legs_thin(&legs, &curve, 500);
    assert_in_range(curve.count, count, 500 + 8 * count);
    check_turns(&curve, &legs, turns, count, 6 * noise + 1e-12);
    legs_free(&legs);
    measured_free(&curve);
}

static void noise_is_no_reversal(void **state)
{
    (void)state;
    check_path((double[]){0.02}, 1, 60, 3e-4);
    check_path((double[]){0.02}, 1, 100000, 1e-5);
    check_path((double[]){-0.02}, 1, 5000, 4e-4);
}

static void finds_cycles_at_any_rate_of_sampling(void **state)
{
    (void)state;
    static const double turns[] = {-0.01, 0.01, -0.01, 0.02, -0.02, 0.005, -0.01, 0.01, -0.01, 0};
    check_path(turns, COUNT_OF(turns), 1, 0);
    check_path(turns, COUNT_OF(turns), 3, 0);
    check_path(turns, COUNT_OF(turns), 40, 1e-4);
    check_path(turns, COUNT_OF(turns), 20000, 1e-4);
}

static void finds_a_short_elastic_unloading(void **state)
{
    (void)state;
    static const double turns[] = {0.05, 0.0497, 0.1};
    check_path(turns, COUNT_OF(turns), 4, 0);
    check_path(turns, COUNT_OF(turns), 2000, 1e-5);
}

static void a_flickering_last_digit_is_no_reversal(void **state)
{
    (void)state;
    Measured curve = simulate((double[]){0.02}, 1, 20000, 5e-6);
    for (size_t i = 0; i < curve.count; i++)
        curve.gamma[i] = 1e-4 * round(curve.gamma[i] / 1e-4);
    Legs legs;
    legs_find(&legs, &curve);
    assert_int_equal(legs.count, 1);
    legs_free(&legs);
    measured_free(&curve);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(noise_is_no_reversal),
        cmocka_unit_test(finds_cycles_at_any_rate_of_sampling),
        cmocka_unit_test(finds_a_short_elastic_unloading),
        cmocka_unit_test(a_flickering_last_digit_is_no_reversal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
