/* Every kind of report is whole for any case: nothing in it is empty, unexplained or not a number.
 * tests/e2e checks the values. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "check.h"
#include "report/pen.h"
#include "report/scale.h"
#include "study/common/cautions.h"
#include "study/common/series.h"
#include "study/study.h"

static const char *const paths[] = {
    "0.1, -0.00112, 0",             /* the paper's cycle */
    "-0.03",                        /* backwards, and no turn */
    "0.0005, -0.0005",              /* elastic in the paper's crystal */
    "0.00105",                      /* only the theories without SSDs yield */
    "0.0005, -0.02, -0.0195, 0.03", /* an elastic start, a short retreat, a late peak */
    "0.01, 0.01, -0.01, 0.01",      /* a leg of no length, and a closed loop */
};

static const char *const theory_lists[] = {
    "full, no-taylor, linear", "full", "no-taylor", "linear, gnd-taylor", "ssd-only, full",
};

static Case make_case(const char *preset, const char *path, const char *theories)
{
    Case typed = {0};
    case_put(&typed, PARAM_PRESET, preset, NULL);
    case_put(&typed, PARAM_PATH, path, NULL);
    case_put(&typed, PARAM_THEORIES, theories, NULL);
    case_put(&typed, PARAM_STEPS, "6", NULL);
    return typed;
}

static void assert_reads_well(const char *text)
{
    static const char *const slips[] = {" nan", "-nan", " inf ", " inf.", "(null)", "  ", ".."};
    assert_true(text && *text);
    for (size_t i = 0; text && i < COUNT_OF(slips); i++)
        if (strstr(text, slips[i]))
            fail_msg("\"%s\" holds \"%s\"", text, slips[i]);
}

static bool is_within(const Axis *axis, double value)
{
    return !(value < axis->min) && !(value > axis->max);
}

static void assert_figure_shows_something(const Figure *figure)
{
    assert_reads_well(figure->title);
    assert_reads_well(figure->caption);
    assert_reads_well(figure->x.label);
    assert_reads_well(figure->y.label);
    assert_false(figure->x.min >= figure->x.max || figure->y.min >= figure->y.max);
    assert_true(figure->map || figure->series_count > 0);
    for (size_t i = 0; i < figure->series_count; i++) {
        const Series *series = figure->series[i];
        assert_true(series->first_row + series->row_count <= series->x->table->row_count);
        size_t visible = 0;
        for (size_t row = series->first_row; row < series->first_row + series->row_count; row++)
            visible += figure_admits(figure, series, row) &&
                       is_within(&figure->x, series->x->numbers[row]) &&
                       is_within(&figure->y, series->y->numbers[row]);
        if (visible == 0)
            fail_msg("series %zu of %s shows nothing", i, figure->name);
    }
}

static void assert_whole(Report *report, const Status *status)
{
    if (!report) {
        fail_msg("%s", status->message);
        return;
    }
    assert_non_null(report->main_figure);
    assert_reads_well(report->problem);
    for (size_t i = 0; i < report->finding_count; i++)
        assert_reads_well(report->findings[i].text);
    for (size_t i = 0; i < report->figure_count; i++) {
        assert_ptr_equal(report_find_figure(report, report->figures[i]->name), report->figures[i]);
        assert_figure_shows_something(report->figures[i]);
    }
    for (size_t i = 0; i < report->table_count; i++) {
        const Table *table = report->tables[i];
        assert_ptr_equal(report_find_table(report, table->name), table);
        assert_true(table->row_count > 0);
        for (size_t j = 0; j < table->column_count; j++)
            assert_ptr_equal(table_find_column(table, table->columns[j]->name), table->columns[j]);
    }
    report_free(report);
}

static void one_case_is_whole(void **state)
{
    (void)state;
    for (size_t path = 0; path < COUNT_OF(paths); path++)
        for (size_t list = 0; list < COUNT_OF(theory_lists); list++) {
            Case typed = make_case(list == 4 ? "copper" : "paper", paths[path], theory_lists[list]);
            case_put(&typed, PARAM_WALLS, (path + list) % 3 == 2 ? "one" : "both", NULL);
            Status status = {0};
            assert_whole(study_run(&typed, &(StudyOptions){.jobs = 1}, &status), &status);
            assert_whole(study_preview(&typed, &(SampleCache){0}, NULL, &status), &status);
            case_free(&typed);
        }
}

static void any_crystal_is_whole(void **state)
{
    (void)state;
    static const struct {
        const char *test, *walls, *angles, *normal, *path, *theories;
    } crystals[] = {
        {"plane-shear", "both", "0", NULL, "0.002, -0.001", "full, linear"}, /* no GNDs */
        {"plane-shear", "one", "0, 50", NULL, "-0.002", "no-taylor, ssd-only"},
        {"plane-shear", "both", "45", NULL, "0.002", "full"},          /* no load on it */
        {"tension", "both", "30", NULL, "0.00072", "full, no-taylor"}, /* one theory yields */
        {"tension", "none", "20, 65", NULL, "0.01, -0.01", "full, ssd-growth"},
        {"tension", "none", NULL, "0 1 2", "0.00001", "ssd-growth"}, /* elastic */
        {"antiplane-shear", "none", NULL, NULL, "0.01, 0", "linear, gnd-taylor"},
        {"biaxial", "one", NULL, "0 0 1", "-0.002, 0", "linear"},
    };
    for (size_t i = 0; i < COUNT_OF(crystals); i++) {
        Case typed = make_case("copper", crystals[i].path, crystals[i].theories);
        case_put(&typed, PARAM_TEST, crystals[i].test, NULL);
        case_put(&typed, PARAM_WALLS, crystals[i].walls, NULL);
        case_put(&typed, PARAM_WIDTH, "0.5 um", NULL);
        case_put(&typed, PARAM_ANGLES, crystals[i].angles, NULL);
        case_put(&typed, PARAM_LATTICE, crystals[i].normal ? "bcc" : NULL, NULL);
        case_put(&typed, PARAM_NORMAL, crystals[i].normal, NULL);
        Status status = {0};
        assert_whole(study_run(&typed, &(StudyOptions){.jobs = 1}, &status), &status);
        case_free(&typed);
    }
}

static double first_measured_stress(const Case *typed, SampleCache *cache)
{
    Status status = {0};
    Report *report = study_preview(typed, cache, NULL, &status);
    assert_succeeds(report != NULL, status);
    const Table *table = report_find_table(report, "measured");
    double stress = table_find_column(table, "measured_mpa")->numbers[0];
    report_free(report);
    return stress;
}

static void a_preview_reads_data_again_only_after_a_change(void **state)
{
    (void)state;
    char path[] = "preview-XXXXXX";
    int file = mkstemp(path);
    assert_true(dprintf(file, "strain,stress\n0.001,5\n0.002,6\n0.003,7\n0.004,8\n") > 0);
    Case typed = make_case("copper", "0.01", "full");
    DataSection *section = case_data_section(&typed, "film");
    data_section_put(section, DATA_FILE, path, NULL);
    data_section_put(section, DATA_STRAIN_UNIT, "fraction", NULL);
    data_section_put(section, DATA_STRESS_UNIT, "MPa", NULL);
    SampleCache cache = {0};
    assert_near(first_measured_stress(&typed, &cache), 5, 0);

    cache.samples.items[0].curve.stress_mpa[0] = 42; /* which reading the file would undo */
    case_put(&typed, PARAM_WIDTH, "3 um", NULL);
    assert_near(first_measured_stress(&typed, &cache), 42, 0);
    assert_true(dprintf(file, "0.005,9\n") > 0);
    assert_near(first_measured_stress(&typed, &cache), 5, 0);
    data_section_put(section, DATA_STRESS_UNIT, "GPa", NULL);
    assert_near(first_measured_stress(&typed, &cache), 5000, 1e-9);

    sample_cache_free(&cache);
    case_free(&typed);
    close(file);
    unlink(path);
}

static void comparisons_are_whole(void **state)
{
    (void)state;
    Case cases[12];
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        cases[i] = make_case(i < 8 ? "paper" : "nickel", paths[i % COUNT_OF(paths)],
                             theory_lists[i % COUNT_OF(theory_lists)]);
    Status status = {0};
    const StudyOptions options = {.jobs = 1};
    for (size_t first = 0; first + 1 < COUNT_OF(cases); first++)
        assert_whole(study_compare(cases + first, 2, &options, &status), &status);
    assert_whole(study_compare(cases, COUNT_OF(cases), &options, &status), &status);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        case_free(&cases[i]);
}

static void sweeps_are_whole(void **state)
{
    (void)state;
    static const char *const sweeps[][2] = {
        {"width=1um:1mm:7:log"},
        {"width=5um"},
        {"path=-0.002:0.002:5"},
        {"path=0.0001,0.00105"},
        {"shear_modulus=10GPa,20GPa"},
        {"tolerance=1e-3,1e-4"},
        {"preset=paper,copper"},
        {"walls=one,both", "kappa=0:0.1:3"},
        {"walls=one,both", "preset=nickel,copper"},
        {"k=1e-4", "xi=0,1e-3"},
        {"path=0.0001,0.0002", "k=1e-4,2e-4"},
    };
    for (size_t i = 0; i < COUNT_OF(sweeps); i++)
        for (size_t list = 0; list < 2; list++) {
            Case typed = make_case("paper", paths[1 - list], theory_lists[3 * list]);
            Status status = {0};
            assert_whole(study_sweep(&typed, sweeps[i], sweeps[i][1] ? 2 : 1,
                                     &(StudyOptions){.jobs = 1}, &status),
                         &status);
            case_free(&typed);
        }
}

typedef struct {
    const char *stage; /* at which to cancel */
    atomic_bool cancelled;
} Canceller;

static bool cancel_at_stage(void *context, const char *stage, size_t done, size_t total)
{
    (void)total;
    Canceller *self = context;
    if (stage && done > 0 && strcmp(stage, self->stage) == 0)
        self->cancelled = true;
    return !self->cancelled;
}

static void cancelling_gives_no_report(void **state)
{
    (void)state;
    Case typed = make_case("paper", paths[0], theory_lists[0]);
    const char *variation = "a=1:100:50";
    Canceller cancellers[] = {{.stage = "full"}, {.stage = "size effect"}, {.stage = "cases"}};
    for (size_t i = 0; i < COUNT_OF(cancellers); i++) {
        StudyOptions options = {.progress = &(Progress){cancel_at_stage, &cancellers[i]}};
        Status status = {0};
        assert_null(i < 2 ? study_run(&typed, &options, &status)
                          : study_sweep(&typed, &variation, 1, &options, &status));
        assert_int_equal(status.code, STATUS_CANCELLED);
    }
    case_free(&typed);
}

static bool count_down(void *polls_left, const char *stage, size_t done, size_t total)
{
    (void)stage, (void)done, (void)total;
    return --*(atomic_long *)polls_left > 0;
}

/* The wizard cancels a preview at every key. Under the sanitizers this also finds what leaks. */
static void the_coupled_solver_can_be_cancelled_at_any_moment(void **state)
{
    (void)state;
    Case typed = make_case("copper", "0.1 %, 0", "full, no-taylor");
    case_put(&typed, PARAM_WIDTH, "1 um", NULL);
    case_put(&typed, PARAM_TEST, "plane-tension", NULL);
    case_put(&typed, PARAM_LATTICE, "fcc", NULL);
    case_put(&typed, PARAM_NORMAL, "1 2 3", NULL);
    case_put(&typed, PARAM_DIRECTION, "1 1 -1", NULL);
    case_put(&typed, PARAM_TOLERANCE, "2e-2", NULL);
    Report *report = NULL;
    long polls = 1;
    for (; !report; polls += 1 + polls / 4) {
        atomic_long left = polls;
        Status status = {0};
        report = study_preview(&typed, &(SampleCache){0}, &(Progress){count_down, &left}, &status);
        assert_int_equal(status.code, left > 0 ? STATUS_OK : STATUS_CANCELLED);
        assert_int_equal(report != NULL, left > 0);
    }
    assert_true(polls > 100);
    report_free(report);
    case_free(&typed);
}

static void assert_accuracy_ends(const Results *results, size_t count, const char *ending)
{
    ErrorTally tally = {0};
    for (size_t i = 0; i < count; i++)
        error_tally_add(&tally, &results[i]);
    Report *report = report_new("");
    error_tally_report(&tally, report);
    assert_string_equal(strchr(report->findings[0].text, ';'), ending);
    report_free(report);
}

static void the_second_method_vouches_only_for_curves_that_it_checked(void **state)
{
    (void)state;
    const Results results[] = {{.flags = FLAG_ELASTIC, .method_difference = NAN},
                               {.method_difference = 2e-5},
                               {.method_difference = NAN}};
    assert_accuracy_ends(results, 2,
                         "; a second, independent method differs by at most 2e-5 of it.");
    assert_accuracy_ends(results, 3,
                         "; a second, independent method differs by at most 2e-5 of it, but could "
                         "not check 1 of the 2 curves.");
    assert_accuracy_ends(results + 2, 1, "; the second method of solving could not check them.");
}

static void each_theory_has_a_pen_of_its_own(void **state)
{
    (void)state;
    for (TheoryId id = 0; id < THEORY_COUNT; id++) {
        Pen pen = series_theory_pen(id);
        assert_in_range(pen.colour, 0, THEORY_PEN_COUNT - 1);
        for (TheoryId other = 0; other < id; other++) {
            assert_int_not_equal(pen.colour, series_theory_pen(other).colour);
            assert_int_not_equal(pen_dash(pen), pen_dash(series_theory_pen(other)));
        }
    }
}

/* The numbers are those of docs/templates.md. */
static void colours_differ_and_keep_their_numbers(void **state)
{
    (void)state;
    for (int place = 0; place < PEN_COLOUR_COUNT; place++)
        for (int other = 0; other < place; other++)
            assert_int_not_equal(pen_rgb(place), pen_rgb(other));
    assert_int_equal(pen_colour(series_theory_pen(THEORY_FULL)) + 1, 1);
    assert_int_equal(pen_colour(series_theory_pen(THEORY_SSD_ONLY)) + 1, 5);
    assert_int_equal(pen_colour(series_shade_pen(0, 8)) + 1, 6);
    assert_int_equal(pen_colour(series_shade_pen(7, 8)) + 1, 13);
    assert_int_equal(pen_colour((Pen){COLOUR_NEUTRAL, 0}) + 1, 14);
    assert_int_equal(pen_colour((Pen){5, 5}) + 1, 15);
    assert_int_equal(pen_dash((Pen){5, 5}) + 1, 6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_case_is_whole),
        cmocka_unit_test(any_crystal_is_whole),
        cmocka_unit_test(a_preview_reads_data_again_only_after_a_change),
        cmocka_unit_test(comparisons_are_whole),
        cmocka_unit_test(sweeps_are_whole),
        cmocka_unit_test(each_theory_has_a_pen_of_its_own),
        cmocka_unit_test(colours_differ_and_keep_their_numbers),
        cmocka_unit_test(cancelling_gives_no_report),
        cmocka_unit_test(the_coupled_solver_can_be_cancelled_at_any_moment),
        cmocka_unit_test(the_second_method_vouches_only_for_curves_that_it_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
