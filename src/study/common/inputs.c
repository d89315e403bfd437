#include "study/common/inputs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "study/common/input_names.h"
#include "study/common/results.h"

bool inputs_affects_results(ParameterId id)
{
    return id != PARAM_TITLE && id != PARAM_AUTHOR && id != PARAM_NOTES;
}

static bool numbers_differ(double one, double other)
{
    return fabs(one - other) > ROUNDING * fabs(one);
}

static bool paths_differ(const Loading *one, const Loading *other)
{
    bool differ = one->leg_count != other->leg_count;
    for (size_t leg = 0; !differ && leg < one->leg_count; leg++)
        differ = numbers_differ(one->path[leg], other->path[leg]);
    return differ;
}

bool inputs_differ(const Setup *setup, const Setup *other, ParameterId id)
{
    const Value *one = &setup->values[id], *two = &other->values[id];
    if (!inputs_affects_results(id))
        return false;
    if (id == PARAM_PATH)
        return paths_differ(&setup->problem.loading, &other->problem.loading);
    if (isfinite(one->number) && isfinite(two->number))
        return numbers_differ(one->number, two->number);
    return strcmp(one->text ? one->text : "", two->text ? two->text : "") != 0;
}

typedef struct {
    Column *label, *symbol, *value, *unit, *source, *meaning, *key;
} InputColumns;

static InputColumns add_columns(Table *table)
{
    InputColumns columns;
    columns.label = table_add_column(table, "input", "Input", "");
    columns.symbol = table_add_column(table, "symbol", "Symbol", "");
    columns.value = table_add_column(table, "value", "Value", "");
    columns.unit = table_add_column(table, "unit", "Unit", "");
    columns.source = table_add_column(table, "source", "Source", "");
    columns.meaning = table_add_column(table, "meaning", "What it does", "");
    columns.key = table_add_column(table, "key", "Key in the case file", "");
    return columns;
}

static void set_typeset(Column *column, size_t row, const char *text, const char *ending)
{
    TextBuffer buffer = {0};
    inputs_append_typeset(&buffer, text);
    column_set_text(column, row, "%s%s", buffer.data, ending);
    free(buffer.data);
}

/* The parameters' own help speaks of a layer with constant SSDs. */
static const char *describe_meaning(const Parameter *parameter, ParameterId id, unsigned traits)
{
    static const char *const in_bulk[PARAM_COUNT] = {
        [PARAM_NORMAL] = "Miller indices of the plane across axis 3.",
        [PARAM_DIRECTION] = "Miller indices of the loading direction, axis 1.",
        [PARAM_ANGLES] = "The angles of planar slip systems to axis 1.",
        [PARAM_TEST] = "How the crystal is loaded, and which of its strains are held.",
    };
    if (id == PARAM_SSD_DENSITY && traits & TRAIT_GROWING_SSDS)
        return "Statistically stored dislocations at the start; they resist slip.";
    return !(traits & TRAIT_WALLS) && in_bulk[id] ? in_bulk[id] : parameter->help;
}

static void fill_row(const InputColumns *columns, size_t row, ParameterId id, const Setup *setup,
                     bool varies)
{
    const Parameter *parameter = parameter_for_test(id, setup->problem.crystal.test);
    const Value *value = &setup->values[id];
    column_set_text(columns->label, row, "%s", parameter->label);
    set_typeset(columns->symbol, row, parameter->symbol, "");
    column_set_text(columns->unit, row, "%s", inputs_unit(id).label);
    set_typeset(columns->meaning, row, describe_meaning(parameter, id, traits_of(setup)), "");
    column_set_text(columns->key, row, "%s", parameter->key);
    if (varies) {
        column_set_text(columns->value, row, "varies");
        set_typeset(columns->source, row,
                    value->origin == VALUE_DERIVED ? value->source : "the sweep", "");
        return;
    }
    inputs_set_cell(columns->value, row, id, value);
    const char *source = value->source ? value->source : "";
    bool unmarked = value->illustrative && !strcasestr(source, "illustrative");
    set_typeset(columns->source, row, source, unmarked ? " (illustrative)" : "");
}

static bool is_listed(const Setup *setup, const bool *varies, ParameterId id)
{
    if (id == PARAM_PROFILES && !(traits_of(setup) & TRAIT_WALLS))
        return false;
    return inputs_affects_results(id) && (setup_mentions(setup, id) || (varies && varies[id]));
}

const char *inputs_describe_convention(Report *report, const LoadNames *load, unsigned traits)
{
    const char *groups =
        " and the width only through the five dimensionless numbers k, a, γ₀, ξ and κ";
    if (traits & TRAIT_BEYOND_PAPER)
        groups = traits & TRAIT_WALLS ? " and the width only through the inputs that have no unit"
                                      : " only through the inputs that have no unit";
    return report_text(
        report,
        "Strain convention: %s is the %s, %s.%s The normalised results depend on the material%s.",
        load->symbol, load->measure, load->convention,
        traits & TRAIT_BIAXIAL ? " The biaxial test imposes it along axes 1 and 2 alike, and its "
                                 "stress is the mean of the two."
                               : "",
        groups);
}

Table *inputs_add_table(Report *report, const Setup *setup, const bool *varies)
{
    size_t rows = 0;
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        rows += is_listed(setup, varies, id);
    Table *table = report_add_table(report, TABLE_LISTING, "inputs", "Inputs", "Inputs", rows);
    table->note = inputs_describe_convention(report, display_load_names(&setup->problem.crystal),
                                             traits_of(setup));
    InputColumns columns = add_columns(table);
    size_t row = 0;
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (is_listed(setup, varies, id))
            fill_row(&columns, row++, id, setup, varies && varies[id]);
    return table;
}

void inputs_attach_case(Report *report, const char *name, const Case *complete)
{
    char *text = case_format(complete);
    report_attach_text(report, name, text);
    free(text);
}
