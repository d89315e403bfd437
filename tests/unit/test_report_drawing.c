/* Scales, thinning, text fitting, marks and number formats. */
#include <stdlib.h>

#include "base/memory.h"
#include "check.h"
#include "report/cell.h"
#include "report/marks.h"
#include "report/thin.h"
#include "report/typeset.h"
#include "report/xlsx/number_code.h"

typedef struct {
    Report *report;
    Table *table;
    Column *x, *y;
    Figure *figure;
    Series *series;
} Plot;

static Plot plot_new(size_t rows)
{
    Plot plot = {.report = report_new("Test")};
    plot.table = report_add_table(plot.report, TABLE_DATA, "test", "Test", "Test", rows);
    plot.x = table_add_column(plot.table, "x", "X", "");
    plot.y = table_add_column(plot.table, "y", "Y", "MPa");
    plot.figure = report_add_figure(plot.report, "test", "Test", "x", "y");
    plot.series = figure_add_series(plot.figure, "curve", plot.x, plot.y, (Pen){0, 0});
    return plot;
}

static void check_scale(bool logarithmic, double low, double high, int intervals)
{
    Scale scale = scale_fit(&(Axis){"", logarithmic, .min = NAN, .max = NAN}, low, high, intervals);
    if (!(scale.min < scale.max && scale_fraction(&scale, low) > -1e-5 &&
          scale_fraction(&scale, high) < 1 + 1e-5 && scale.tick_count >= 2))
        fail_msg("%g to %g in %d gave %g to %g with %zu ticks", low, high, intervals, scale.min,
                 scale.max, scale.tick_count);
    for (size_t i = 1; i < scale.tick_count; i++)
        assert_string_not_equal(scale_tick_text(&scale, i).text,
                                scale_tick_text(&scale, i - 1).text);
}

static void scales_hold_their_data_and_have_distinct_ticks(void **state)
{
    (void)state;
    const double starts[] = {1e-30, 3e-7, 0.1, 1, 7.3, 999, 1e15};
    const double factors[] = {1, 1 + 1e-15, 1 + 1e-9, 1.01, 1.9, 7, 10, 130, 1e3, 1e20};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        for (size_t j = 0; j < COUNT_OF(factors); j++)
            for (int intervals = 3; intervals <= 12; intervals += 3) {
                double end = starts[i] * factors[j];
                check_scale(true, starts[i], end, intervals);
                check_scale(false, starts[i], end, intervals);
                check_scale(false, -end, starts[i], intervals);
            }
    check_scale(false, 0, 0, 5);
}

static void ticks_are_round(void **state)
{
    (void)state;
    Scale scale = scale_fit(&(Axis){"", false, .min = NAN, .max = NAN}, 0, 2.9e13, 4);
    assert_near(scale.min, 0, 0);
    assert_string_equal(scale_tick_text(&scale, 0).text, "0");
    assert_string_equal(scale_tick_text(&scale, 1).text, "1e13");
    scale = scale_fit(&(Axis){"", false, .min = NAN, .max = NAN}, 0, 0.5, 5);
    assert_string_equal(scale_tick_text(&scale, 3).text, "0.3");
    assert_true(scale.max > 0.5);
}

static void y_follows_what_lies_within_the_limits_of_x(void **state)
{
    (void)state;
    Plot plot = plot_new(3);
    memcpy(plot.x->numbers, (double[]){0, 1, 11}, 3 * sizeof(double));
    memcpy(plot.y->numbers, (double[]){0, 1, 101}, 3 * sizeof(double));
    plot.figure->x.max = 2;
    Scale x, y;
    scale_figure(plot.figure, 5, 5, &x, &y);
    assert_near(x.max, 2, 0);
    assert_near(y.high, 11, 1e-12);
    report_free(plot.report);
}

static bool is_chosen(const Selection *selection, size_t row)
{
    size_t at = selection_find(selection, row);
    return at < selection->count && selection->rows[at] == row;
}

static void thinning_keeps_corners_landmarks_and_gaps(void **state)
{
    (void)state;
    const size_t rows = 50000, leg = 1237, landmark = 777, gap = 30001;
    Plot plot = plot_new(rows);
    for (size_t row = 0; row < rows; row++) { /* back and forth along one line */
        size_t along = row / leg % 2 ? leg - row % leg : row % leg;
        plot.x->numbers[row] = plot.y->numbers[row] = (double)along;
    }
    plot.y->numbers[gap] = NAN;
    table_keep_row(plot.table, landmark);
    Selection selections[] = {thin_series(plot.figure, plot.series, 400),
                              thin_table(plot.table, 400)};
    for (size_t i = 0; i < COUNT_OF(selections); i++) {
        assert_int_equal(selections[i].count, 400);
        for (size_t corner = 0; corner < rows; corner += leg)
            assert_true(is_chosen(&selections[i], corner));
        const size_t wanted[] = {landmark, gap - 1, gap, gap + 1, rows - 1};
        for (size_t j = 0; j < COUNT_OF(wanted); j++)
            assert_true(is_chosen(&selections[i], wanted[j]));
        free(selections[i].rows);
    }
    report_free(plot.report);
}

static void thinning_never_passes_its_limit(void **state)
{
    (void)state;
    Plot plot = plot_new(1000);
    for (size_t row = 0; row < 1000; row++) {
        plot.x->numbers[row] = (double)row;
        plot.y->numbers[row] = row % 3 ? sin((double)row) : NAN;
        if (row % 9 == 0)
            table_keep_row(plot.table, row);
    }
    plot.series->first_row = 100;
    plot.series->row_count = 800;
    for (size_t limit = 8; limit < 900; limit += 7) {
        Selection selection = thin_series(plot.figure, plot.series, limit);
        assert_int_equal(selection.count, limit < 800 ? limit : 800);
        assert_int_equal(selection.rows[0], 100);
        assert_int_equal(selection.rows[selection.count - 1], 899);
        free(selection.rows);
    }
    report_free(plot.report);
}

static void labels_of_close_marks_part_and_avoid_the_curve(void **state)
{
    (void)state;
    Plot plot = plot_new(4);
    memcpy(plot.x->numbers, (double[]){5, 5, 5, 5}, 4 * sizeof(double));
    memcpy(plot.y->numbers, (double[]){0, 5, 5.01, 10}, 4 * sizeof(double));
    figure_add_mark(plot.figure, "A", plot.x, plot.y, 1);
    figure_add_mark(plot.figure, "B", plot.x, plot.y, 2);
    figure_add_mark(plot.figure, "beyond", plot.x, plot.y, 3);
    plot.figure->y.max = 8;
    Scale x, y;
    scale_figure(plot.figure, 5, 5, &x, &y);
    MarkSide *sides = marks_place(plot.figure, &x, &y);
    assert_int_equal(sides[0].right * sides[1].right, -1);
    assert_false(sides[2].shown);
    free(sides);
    report_free(plot.report);
}

static void text_breaks_between_words_and_characters(void **state)
{
    (void)state;
    char *lines = typeset_wrap("rises by 9.8 % at γ = 0.1", 6.5, 9);
    assert_string_equal(lines, "rises by\n9.8 % at\nγ = 0.1");
    free(lines);
    lines = typeset_wrap("µµµµµµµµµµµµ", 2.8, 2);
    assert_string_equal(lines, "µµµµ\nµµ…");
    free(lines);
    assert_int_equal(typeset_line_count("", 1), 1);
    assert_int_equal(typeset_line_count("wide", 0), 4);
}

static void numbers_read_alike_on_paper_and_in_cells(void **state)
{
    (void)state;
    const struct {
        NumberFormat format;
        double value;
        const char *text, *code;
    } cases[] = {
        {FORMAT_AUTO, 0.002181666, "0.0021817", "0.0000000"},
        {FORMAT_AUTO, 5.3e14, "5.3e14", "0.0E+00"},
        {FORMAT_AUTO, 41000, "41000", "0"},
        {FORMAT_SCIENTIFIC, 1e-4, "1.00e-4", "0.00E+00"},
        {FORMAT_PERCENT, 0.098039, "9.8 %", "0.0%"},
        {FORMAT_INTEGER, 1234567, "1234567", "0"},
        {FORMAT_AUTO, NAN, "", "0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(cell_number(cases[i].format, cases[i].value).text, cases[i].text);
        assert_string_equal(number_code_of_value(cases[i].format, cases[i].value).text,
                            cases[i].code);
    }
}

static void a_columns_format_hides_no_value(void **state)
{
    (void)state;
    Plot plot = plot_new(3);
    memcpy(plot.x->numbers, (double[]){0.005, NAN, 0.1}, 3 * sizeof(double));
    memcpy(plot.y->numbers, (double[]){1e-9, M_PI, 100}, 3 * sizeof(double));
    assert_string_equal(number_code_of_column(plot.x).text, "0.000");
    assert_string_equal(number_code_of_column(plot.y).text, "0.0000E+00");
    report_free(plot.report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scales_hold_their_data_and_have_distinct_ticks),
        cmocka_unit_test(ticks_are_round),
        cmocka_unit_test(y_follows_what_lies_within_the_limits_of_x),
        cmocka_unit_test(thinning_keeps_corners_landmarks_and_gaps),
        cmocka_unit_test(thinning_never_passes_its_limit),
        cmocka_unit_test(labels_of_close_marks_part_and_avoid_the_curve),
        cmocka_unit_test(text_breaks_between_words_and_characters),
        cmocka_unit_test(numbers_read_alike_on_paper_and_in_cells),
        cmocka_unit_test(a_columns_format_hides_no_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
