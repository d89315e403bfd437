/* Every row of the parameter table reaches the problem, and a fit knows that it does. */
#include "check.h"

#include "base/memory.h"
#include "fit/fit.h"
#include "fit/objective.h"

enum {
    POINTS = 2
};

/* Copper in all theories. The paper's crystal, which is the quickest to solve, unless the row needs
 * another to act. */
static void resolve_copper(Setup *setup, ParameterId id, const char *text)
{
    Needs needs = parameter_get(id)->needs;
    Case typed = {0};
    Status status;
    case_put(&typed, PARAM_PRESET, "copper", NULL);
    case_put(&typed, PARAM_THEORIES, "all, ssd-growth", NULL);
    if (needs == NEEDS_LATTICE)
        case_put(&typed, PARAM_LATTICE, "fcc", NULL);
    if (needs == NEEDS_SEVERAL_GNDS || needs == NEEDS_NORMAL_STRAIN) {
        case_put(&typed, PARAM_ANGLES, "35, 145", NULL);
        case_put(&typed, PARAM_TEST, "plane-tension", NULL);
    }
    if (text)
        case_put(&typed, id, text, NULL);
    assert_succeeds(setup_resolve(setup, &typed, &status), status);
    assert_true(setup_applies(setup, id));
    case_free(&typed);
}

/* Copper with the row at a plausible value, times a factor. */
static void resolve_scaled(Setup *setup, ParameterId id, double factor)
{
    const Parameter *row = parameter_get(id);
    resolve_copper(setup, id, NULL);
    double number = setup->values[id].number;
    setup_free(setup);
    if (!(number > 0))
        number = (row->usual_min + row->usual_max) / 2 + (row->usual_max - row->usual_min) / 8;
    resolve_copper(setup, id, units_format_exact(number * factor, row->dimension).text);
}

/* By bytes, so that this list of members cannot fall behind. */
static bool same_bytes(const void *one, const void *other, size_t size)
{
    return memcmp(one, other, size) == 0;
}

static bool same_problem(const Setup *one, const Setup *other)
{
    Problem problems[2];
    for (size_t i = 0; i < 2; i++) {
        memcpy(&problems[i], &(i ? other : one)->problem, sizeof(Problem));
        problems[i].loading.path = problems[i].loading.profiles = NULL;
    }
    return same_bytes(&problems[0], &problems[1], sizeof(Problem)) &&
           same_bytes(&one->scales, &other->scales, sizeof(Scales));
}

static void every_number_reaches_the_problem(void **state)
{
    (void)state;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const Parameter *row = parameter_get(id);
        if (row->kind != KIND_QUANTITY && row->kind != KIND_INTEGER)
            continue;
        Setup start, again, changed;
        resolve_scaled(&start, id, 1);
        resolve_scaled(&again, id, 1);
        resolve_scaled(&changed, id, 0.5);
        assert_true(same_problem(&start, &again));
        if (same_problem(&start, &changed))
            fail_msg("%s never reaches the problem", row->key);
        setup_free(&start);
        setup_free(&again);
        setup_free(&changed);
    }
}

static void assert_problems_differ(ParameterId id, const char *text, const char *other_text)
{
    Setup one, other;
    resolve_copper(&one, id, text);
    resolve_copper(&other, id, other_text);
    if (same_problem(&one, &other))
        fail_msg("%s: %s is the same as %s", parameter_get(id)->key, text, other_text);
    setup_free(&one);
    setup_free(&other);
}

static void every_choice_gives_another_problem(void **state)
{
    (void)state;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const char *const *choices = parameter_get(id)->choices;
        if (parameter_get(id)->kind == KIND_INDICES)
            assert_problems_differ(id, "0 1 0", id == PARAM_NORMAL ? "0 1 1" : "1 1 0");
        if (parameter_get(id)->kind == KIND_ANGLES)
            assert_problems_differ(id, "30, 60", "30, 70");
        for (size_t i = 0; choices && choices[i]; i++)
            for (size_t j = 0; j < i; j++)
                assert_problems_differ(id, choices[i], choices[j]);
    }
}

static Sample sample_of_width(double width)
{
    static double history[POINTS] = {0.005, 0.02};
    static size_t points[POINTS] = {0, 1};
    return (Sample){.name = "a",
                    .width = width,
                    .weight = 1,
                    .curve.count = POINTS,
                    .history = history,
                    .points = points};
}

static bool fit_moves(ParameterId id, TheoryId theory, Sample sample)
{
    Samples samples = {&sample, 1, POINTS, .stress_mpa = (double[POINTS]){10, 20}};
    Setup setup;
    Unknowns unknowns;
    Objective objective;
    Status status;
    resolve_scaled(&setup, id, 1);
    assert_succeeds(
        unknowns_parse(&unknowns, parameter_get(id)->key, &setup.complete, &setup, &status),
        status);
    objective_init(&objective, &unknowns, &samples, &setup, theory, &(StudyOptions){0});
    setup_free(&setup);
    return objective.count == 1;
}

static double last_stress(ParameterId id, double factor, TheoryId theory, Sample sample)
{
    Samples samples = {.items = &sample, .count = 1, .point_count = POINTS};
    Setup setup;
    Accuracy accuracy;
    Status status;
    double stresses[POINTS];
    resolve_scaled(&setup, id, factor);
    Model model = {&setup, theory, 1e-2, NULL};
    assert_succeeds(samples_predict(&samples, &model, stresses, &accuracy, NULL, &status), status);
    setup_free(&setup);
    return stresses[POINTS - 1];
}

/* The solver is the witness of what acts. */
static void the_fit_moves_whatever_changes_the_stress(void **state)
{
    (void)state;
    const Sample samples[] = {sample_of_width(NAN), sample_of_width(5e-6)};
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        size_t witnessed = 0;
        for (TheoryId theory = 0; fit_accepts(id) && theory < THEORY_COUNT; theory++)
            for (size_t i = 0; i < COUNT_OF(samples); i++) {
                double ratio = last_stress(id, 1, theory, samples[i]) /
                               last_stress(id, 0.5, theory, samples[i]);
                bool acts = fabs(ratio - 1) > 1e-9;
                witnessed += acts;
                if (acts && !fit_moves(id, theory, samples[i]))
                    fail_msg("the fit overlooks %s in %s", parameter_get(id)->key,
                             theory_get(theory)->name);
            }
        if (fit_accepts(id) && witnessed == 0)
            fail_msg("%s changes no stress", parameter_get(id)->key);
    }
}

static void the_fit_leaves_what_cannot_act(void **state)
{
    (void)state;
    assert_false(fit_moves(PARAM_TAYLOR_ALPHA, THEORY_LINEAR, sample_of_width(NAN)));
    assert_false(fit_moves(PARAM_XI, THEORY_NO_TAYLOR, sample_of_width(NAN)));
    assert_false(fit_moves(PARAM_SSD_DENSITY, THEORY_GND_TAYLOR, sample_of_width(NAN)));
    assert_false(fit_moves(PARAM_SSD_STORAGE, THEORY_FULL, sample_of_width(NAN)));
    assert_false(fit_moves(PARAM_SSD_RECOVERY, THEORY_FULL, sample_of_width(NAN)));
    assert_false(fit_moves(PARAM_LATENT_HARDENING, THEORY_SSD_ONLY, sample_of_width(NAN)));
    assert_false(fit_moves(PARAM_WIDTH, THEORY_FULL, sample_of_width(5e-6)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_number_reaches_the_problem),
        cmocka_unit_test(every_choice_gives_another_problem),
        cmocka_unit_test(the_fit_moves_whatever_changes_the_stress),
        cmocka_unit_test(the_fit_leaves_what_cannot_act),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
