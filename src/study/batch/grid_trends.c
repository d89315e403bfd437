/* The Trends sheet of a sweep: a row for each case, and figures of results against the keys. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "study/batch/case_label.h"
#include "study/batch/grid.h"
#include "study/common/columns.h"
#include "study/common/series.h"

enum {
    DRAWN_LINES = 6,
    MARKED_POINTS = 40, /* more would run together */
};

/* On a logarithmic key, results that span more than this factor get a logarithmic axis too. */
static const double LOGARITHMIC_SPAN = 10;

typedef struct {
    ResultId id;
    const char *name, *caption;
} Trend;

/* Two keys get only the first two, as maps. */
static const Trend trends[] = {
    {RESULT_PEAK_STRESS, "peak-stress", "The mean stress at the path's largest strain."},
    {RESULT_YIELD_STRESS, "yield-stress",
     "The stress at which the fresh crystal first slips. Theories that agree on the SSDs share "
     "it."},
    {RESULT_HARDENING_MODULUS, "hardening-modulus",
     "The slope of the straight line from the yield point to the peak, in the cases that yield."},
    {RESULT_BAUSCHINGER_SHIFT, "bauschinger-shift",
     "How far the back stress has moved the elastic range, in the cases whose slip "
     "reverses."},
    {RESULT_LAYER_THICKNESS, "peak-layer-thickness",
     "How far from a wall the GNDs reach at the path's largest strain, in the cases that yield."},
};
enum {
    MAPPED_TRENDS = 2
};

static const Quantity GAP = {"peak_gap_percent", "Peak stress above no-taylor", MEASURE_PLAIN};

typedef struct {
    const Grid *grid;
    TheoryId theories[THEORY_COUNT];
    size_t theory_count;
    Table *table;
    Column *keys[MAX_KEYS];
} TrendsSheet;

typedef struct {
    double low, high;
} Span;

static Span widen(Span span, const Column *column)
{
    for (size_t row = 0; row < column->table->row_count; row++)
        span = (Span){fmin(span.low, column->numbers[row]), fmax(span.high, column->numbers[row])};
    return span;
}

static Span span_of(const Column *column)
{
    return widen((Span){NAN, NAN}, column);
}

static bool changes(const Column *column)
{
    Span span = span_of(column);
    return span.high - span.low > ROUNDING * fabs(span.high);
}

static bool has_gaps(const Column *column)
{
    for (size_t row = 0; row < column->table->row_count; row++)
        if (isnan(column->numbers[row]))
            return true;
    return false;
}

static bool is_wide(Span span)
{
    return span.low > 0 && span.high > LOGARITHMIC_SPAN * span.low;
}

static void add_result_columns(const TrendsSheet *sheet, ResultId id)
{
    const Batch *batch = &sheet->grid->batch;
    const Quantity *quantity = result_quantity(id);
    for (size_t i = 0; i < sheet->theory_count; i++) {
        Column *column =
            columns_add(sheet->table, quantity, display_unit(batch->units, quantity->measure),
                        sheet->theories[i]);
        for (size_t row = 0; row < batch->count; row++)
            column->numbers[row] = member_value(&batch->members[row], sheet->theories[i], id);
    }
}

static void add_gap_columns(const TrendsSheet *sheet)
{
    const Batch *batch = &sheet->grid->batch;
    if (!batch_extremes(batch, THEORY_NO_TAYLOR, RESULT_PEAK_STRESS).lowest)
        return;
    for (size_t i = 0; i < sheet->theory_count; i++) {
        if (sheet->theories[i] == THEORY_NO_TAYLOR)
            continue;
        Column *column = columns_add(sheet->table, &GAP, (DisplayUnit){1, "%", "%", "", false},
                                     sheet->theories[i]);
        for (size_t row = 0; row < batch->count; row++)
            column->numbers[row] =
                100 * member_relative_gap(&batch->members[row], sheet->theories[i]);
    }
}

static const char *column_label(Report *report, const char *words, const Column *column)
{
    return *column->unit ? report_text(report, "%s (%s)", words, column->unit) : words;
}

static Axis key_axis(const TrendsSheet *sheet, size_t key)
{
    Report *report = sheet->table->report;
    const Variation *variation = &sheet->grid->keys[key];
    Axis axis = {column_label(report, sheet->keys[key]->heading, sheet->keys[key]),
                 variation->logarithmic, .min = NAN, .max = NAN};
    if (variation->names)
        axis_name_ticks(&axis, report, (const char *const *)variation->names, variation->count);
    return axis;
}

/* Where it is one case's shear stress and another's normal stress, a figure has to say so. */
static const char *with_loads(const TrendsSheet *sheet, const char *caption)
{
    if (!sheet->grid->batch.mixes_loads)
        return caption;
    return report_text(
        sheet->table->report,
        "%s Shear tests and stretching tests load different components of strain and stress.",
        caption);
}

static Figure *add_figure(const TrendsSheet *sheet, const char *name, const char *title,
                          const char *y_label, const char *caption)
{
    Figure *figure = report_add_figure(sheet->table->report, name, title, "", y_label);
    figure->x = key_axis(sheet, 0);
    figure->caption = with_loads(sheet, caption);
    return figure;
}

static void style_lines(Figure *figure, const Variation *key)
{
    Span span = {NAN, NAN};
    for (size_t i = 0; i < figure->series_count; i++) {
        span = widen(span, figure->series[i]->y);
        figure->series[i]->style = key->names                    ? DRAW_POINTS
                                   : key->count <= MARKED_POINTS ? DRAW_LINE_AND_POINTS
                                                                 : DRAW_LINE;
    }
    /* Turning a slip system out of the load raises its stresses by decades. */
    bool turns = key->names || parameter_get(key->id)->dimension == DIMENSION_ANGLE;
    bool is_stress = strstr(figure->name, "-stress") != NULL;
    figure->y.logarithmic = (key->logarithmic || (turns && is_stress)) && is_wide(span);
}

static const Column *find_column(const TrendsSheet *sheet, const Quantity *quantity,
                                 TheoryId theory)
{
    return columns_find(sheet->table, quantity, sheet->grid->batch.units, theory);
}

/* All theories against the one key. NULL if the quantity changes in none. */
static Figure *add_theory_lines(const TrendsSheet *sheet, const char *name,
                                const Quantity *quantity, const char *caption)
{
    const Column *changing = NULL;
    for (size_t i = 0; i < sheet->theory_count; i++) {
        const Column *column = find_column(sheet, quantity, sheet->theories[i]);
        changing = column && changes(column) ? column : changing;
    }
    if (!changing)
        return NULL;
    Figure *figure =
        add_figure(sheet, name, quantity->label,
                   column_label(sheet->table->report, quantity->label, changing), caption);
    series_add_theories(figure, sheet->keys[0], quantity, sheet->grid->batch.units);
    style_lines(figure, &sheet->grid->keys[0]);
    return figure;
}

/* The lead theory against the first key, for a few values of the second. */
static Figure *add_sections(const TrendsSheet *sheet, const Trend *trend)
{
    Report *report = sheet->table->report;
    const Grid *grid = sheet->grid;
    const Quantity *quantity = result_quantity(trend->id);
    const Column *y = find_column(sheet, quantity, grid->batch.lead);
    if (!changes(y))
        return NULL;
    Figure *figure =
        add_figure(sheet, trend->name, display_title(report, quantity->label, grid->batch.lead),
                   column_label(report, quantity->label, y),
                   report_text(report, "%s Each colour holds the %s at one value.", trend->caption,
                               case_input_name(grid->keys[1].id, grid->load, true).text));
    size_t count = grid->keys[1].count, drawn = count < DRAWN_LINES ? count : DRAWN_LINES;
    for (size_t i = 0; i < drawn; i++) {
        size_t place = series_spread(i, drawn, count);
        char *label = grid_setting(grid, 1, place);
        Series *series = figure_add_series(figure, label, sheet->keys[0], y,
                                           series_family_pen(i, drawn, grid->batch.lead));
        series->first_row = place * grid->keys[0].count;
        series->row_count = grid->keys[0].count;
        free(label);
    }
    style_lines(figure, &grid->keys[0]);
    return figure;
}

/* A map that would be of one colour is left out. */
static void add_map(const TrendsSheet *sheet, const char *name, const Quantity *quantity,
                    TheoryId theory, const char *caption)
{
    Report *report = sheet->table->report;
    const Column *z = find_column(sheet, quantity, theory);
    if (!z || !changes(z))
        return;
    Figure *figure = add_figure(
        sheet, report_text(report, "%s-map", name), display_title(report, quantity->label, theory),
        "",
        report_text(report, "%s Each tile is one case%s.", caption,
                    has_gaps(z) ? "; a grey or empty one failed or has no such result" : ""));
    figure->y = key_axis(sheet, 1);
    Map *map = figure_set_map(figure, sheet->keys[0], sheet->keys[1], z, sheet->grid->keys[0].count,
                              column_label(report, quantity->label, z));
    map->z_axis.logarithmic = is_wide(span_of(z));
}

static const char GAP_CAPTION[] = "How far the peak stress lies above that of “no-taylor”, which "
                                  "has no Taylor hardening. A gap within the numerical error "
                                  "counts as zero.";

static const Figure *add_one_key_figures(const TrendsSheet *sheet)
{
    const Figure *first = NULL;
    for (const Trend *trend = trends; trend < trends + COUNT_OF(trends); trend++) {
        const Figure *figure =
            add_theory_lines(sheet, trend->name, result_quantity(trend->id), trend->caption);
        first = first ? first : figure;
    }
    add_theory_lines(sheet, "peak-gap", &GAP, GAP_CAPTION);
    return first;
}

static const Figure *add_two_key_figures(const TrendsSheet *sheet)
{
    const Figure *first = NULL;
    for (const Trend *trend = trends; trend < trends + MAPPED_TRENDS; trend++) {
        const Figure *figure = add_sections(sheet, trend);
        first = first ? first : figure;
        add_map(sheet, trend->name, result_quantity(trend->id), sheet->grid->batch.lead,
                trend->caption);
    }
    for (size_t i = 0; i < sheet->theory_count; i++)
        add_map(
            sheet,
            report_text(sheet->table->report, "peak-gap-%s", theory_get(sheet->theories[i])->name),
            &GAP, sheet->theories[i], GAP_CAPTION);
    return first;
}

const Figure *grid_add_trends(Report *report, const Grid *self)
{
    TrendsSheet sheet = {.grid = self};
    sheet.theory_count = batch_theories(&self->batch, sheet.theories);
    sheet.table = report_add_table(report, TABLE_DATA, "trends", "Trends",
                                   "Results against the varied inputs", self->batch.count);
    sheet.table->note = "A row for each case. The Results sheet has all key results. A result that "
                        "is the same in every case gets no figure.";
    grid_add_key_columns(self, sheet.table, sheet.keys);
    for (size_t row = 0; row < self->batch.count; row++)
        grid_fill_key_columns(self, sheet.keys, row, row, false);
    for (size_t key = 0; key < self->key_count; key++)
        if (self->keys[key].names)
            sheet.table->note =
                report_text(report, "%s %s.", sheet.table->note, key_axis(&sheet, key).label);
    bool mapped = self->key_count > 1 && self->keys[1].count > 1;
    for (size_t i = 0; i < (mapped ? MAPPED_TRENDS : COUNT_OF(trends)); i++)
        if (batch_extremes(&self->batch, self->batch.lead, trends[i].id).lowest)
            add_result_columns(&sheet, trends[i].id);
    add_gap_columns(&sheet);
    return mapped ? add_two_key_figures(&sheet) : add_one_key_figures(&sheet);
}
