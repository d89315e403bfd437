#include "study/common/inputs.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "study/common/cautions.h"

enum {
    SPELLED_OUT_LEGS = 5
};

/* The second sentence of every problem statement. */
static const char DISLOCATIONS[] =
    "Continuum dislocation theory gives the stress from two kinds of dislocation: "
    "geometrically necessary ones (GNDs), which pile up against a wall towards a saturation "
    "density ρₛ, and statistically stored ones (SSDs), which are spread evenly and only "
    "resist slip.";

static const char *describe_path(Report *report, const Loading *loading)
{
    if (loading->leg_count > SPELLED_OUT_LEGS)
        return report_text(report, "follows a path of %zu legs that reaches %s", loading->leg_count,
                           display_strain(loading_peak(loading)).text);
    const char *text = "goes from 0";
    for (size_t leg = 0; leg < loading->leg_count; leg++)
        text = report_text(report, "%s to %s", text, display_strain(loading->path[leg]).text);
    return text;
}

/* The parameter table writes ρ_s and ρ_st, which any terminal can show; a report has subscripts. */
static void append_typeset(TextBuffer *buffer, const char *text)
{
    for (const char *mark; (mark = strstr(text, "ρ_s"));) {
        text_append(buffer, "%.*sρₛ", (int)(mark - text), text);
        text = mark + strlen("ρ_s");
        if (*text == 't') {
            text_append(buffer, "ₜ");
            text++;
        }
    }
    text_append(buffer, "%s", text);
}

static void set_typeset(Column *column, size_t row, const char *text, const char *ending)
{
    TextBuffer buffer = {0};
    append_typeset(&buffer, text);
    column_set_text(column, row, "%s%s", buffer.data, ending);
    free(buffer.data);
}

static const char *describe_stress_unit(const Scales *scales)
{
    return isfinite(scales->stress) ? "" : "; stresses are in units of its shear modulus µ";
}

static const char *describe_walls(const Crystal *crystal)
{
    return crystal->one_wall ? "between a wall that dislocations cannot cross and a free surface"
                             : "between two walls that dislocations cannot cross";
}

static const char *describe_specimen(Report *report, const Setup *setup)
{
    const Crystal *crystal = &setup->problem.crystal;
    double metres = crystal->a * setup->scales.length;
    const char *width =
        isfinite(metres)
            ? report_text(report, "%s wide", units_format(metres, DIMENSION_LENGTH, 4).text)
            : report_text(report, "of normalised width a = %s", number_short(crystal->a, 4).text);
    return report_text(
        report, "A single-crystal layer %s is sheared %s, while its shear strain γ %s%s.", width,
        describe_walls(crystal), describe_path(report, &setup->problem.loading),
        describe_stress_unit(&setup->scales));
}

static const char ANY_WALLS[] = "against one or two walls that dislocations cannot cross";

static const char *describe_cases(Report *report, const char *cases, const char *shear,
                                  const Scales *units)
{
    return report_text(report, "In %s, a single-crystal layer is sheared %s%s. %s", cases, shear,
                       describe_stress_unit(units), DISLOCATIONS);
}

const char *inputs_describe_cases(Report *report, const char *cases, const Scales *units)
{
    return describe_cases(report, cases, ANY_WALLS, units);
}

const char *inputs_describe_variants(Report *report, const char *cases, const Setup *one,
                                     const bool *varies, const Scales *units)
{
    const char *shear = varies[PARAM_WALLS] ? ANY_WALLS : describe_walls(&one->problem.crystal);
    if (!varies[PARAM_PATH])
        shear = report_text(report, "%s, while its shear strain γ %s", shear,
                            describe_path(report, &one->problem.loading));
    return describe_cases(report, cases, shear, units);
}

const char *inputs_describe_convention(void)
{
    return "Strain convention: γ is the engineering shear strain, twice the tensor "
           "component. The normalised results depend on the material and the width only through "
           "the "
           "five dimensionless numbers k, a, γ₀, ξ and κ.";
}

static const char *given_text(Report *report, const Setup *setup, ParameterId id)
{
    const char *text = setup->values[id].text;
    return text && *text ? report_text(report, "%s", text) : NULL;
}

Report *inputs_new_report(const Setup *setup)
{
    Report *report = report_new(setup->values[PARAM_TITLE].text);
    report->author = given_text(report, setup, PARAM_AUTHOR);
    report->notes = given_text(report, setup, PARAM_NOTES);
    report->problem = report_text(report, "%s %s", describe_specimen(report, setup), DISLOCATIONS);
    return report;
}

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

Phrase inputs_symbol(ParameterId id)
{
    TextBuffer buffer = {0};
    append_typeset(&buffer, parameter_get(id)->symbol);
    Phrase symbol;
    snprintf(symbol.text, sizeof symbol.text, "%s", buffer.data);
    free(buffer.data);
    return symbol;
}

Phrase inputs_name(ParameterId id)
{
    const Parameter *parameter = parameter_get(id);
    Phrase name;
    snprintf(name.text, sizeof name.text, "%s%s%.20s", parameter->label,
             *parameter->symbol ? " " : "", inputs_symbol(id).text);
    return name;
}

Phrase inputs_running_name(ParameterId id)
{
    static const char *const capitalised[] = {"Burgers", "Peierls", "SSD", "Taylor"};
    Phrase name = inputs_name(id);
    for (size_t i = 0; i < COUNT_OF(capitalised); i++)
        if (strncmp(name.text, capitalised[i], strlen(capitalised[i])) == 0)
            return name;
    name.text[0] = (char)tolower((unsigned char)name.text[0]);
    return name;
}

char *inputs_setting(ParameterId id, const char *value)
{
    Phrase name = *parameter_get(id)->symbol ? inputs_symbol(id) : inputs_running_name(id);
    return text_format("%s = %s", name.text, value);
}

DisplayUnit inputs_unit(ParameterId id)
{
    static const Scales si = {1, 1, 1};
    switch (parameter_get(id)->dimension) {
    case DIMENSION_STRESS:
        return display_unit(&si, MEASURE_STRESS);
    case DIMENSION_LENGTH:
        return id == PARAM_BURGERS_VECTOR ? (DisplayUnit){1e9, "nm", "nm", "_nm", true}
                                          : display_unit(&si, MEASURE_LENGTH);
    case DIMENSION_DENSITY:
        return display_unit(&si, MEASURE_DENSITY);
    default:
        return display_unit(NULL, MEASURE_PLAIN);
    }
}

void inputs_set_cell(Column *column, size_t row, ParameterId id, const Value *value)
{
    if (isfinite(value->number))
        column->numbers[row] = value->number * inputs_unit(id).factor;
    else
        column_set_text(column, row, "%s", value->text ? value->text : "not given");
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

static void fill_row(const InputColumns *columns, size_t row, ParameterId id, const Value *value,
                     bool varies)
{
    const Parameter *parameter = parameter_get(id);
    column_set_text(columns->label, row, "%s", parameter->label);
    column_set_text(columns->symbol, row, "%s", inputs_symbol(id).text);
    column_set_text(columns->unit, row, "%s", inputs_unit(id).label);
    set_typeset(columns->meaning, row, parameter->help, "");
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

static bool is_listed(const Setup *setup, ParameterId id)
{
    return inputs_affects_results(id) && setup->values[id].origin != VALUE_UNKNOWN;
}

Table *inputs_add_table(Report *report, const Setup *setup, const bool *varies)
{
    size_t rows = 0;
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        rows += is_listed(setup, id);
    Table *table = report_add_table(report, TABLE_LISTING, "inputs", "Inputs", "Inputs", rows);
    table->note = inputs_describe_convention();
    InputColumns columns = add_columns(table);
    size_t row = 0;
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (is_listed(setup, id))
            fill_row(&columns, row++, id, &setup->values[id], varies && varies[id]);
    return table;
}

/* A path is a choice, not a property that could have been measured. */
bool inputs_is_illustrative(const Setup *setup, ParameterId id)
{
    return id != PARAM_PATH && setup->values[id].illustrative &&
           setup->values[id].origin != VALUE_DERIVED;
}

void inputs_caution_illustrative(Report *report, const bool *illustrative)
{
    TextBuffer names = {0};
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (illustrative[id])
            text_append(&names, "%s%s", names.length ? ", " : "", inputs_running_name(id).text);
    if (names.length)
        report_add_finding(report, FINDING_CAUTION,
                           "These preset values are illustrative, not measured, so read the "
                           "results as trends: %s.",
                           names.data);
    free(names.data);
}

void inputs_add_cautions(Report *report, const Setup *setup, TextList *warnings)
{
    bool illustrative[PARAM_COUNT];
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        illustrative[id] = inputs_is_illustrative(setup, id);
    inputs_caution_illustrative(report, illustrative);
    for (size_t i = 0; i < setup->warnings.count; i++)
        cautions_warn(report, warnings, "%s", setup->warnings.items[i]);
}

void inputs_drop_data(Case *typed)
{
    while (typed->data_count > 0)
        case_remove_data(typed, typed->data_count - 1);
}

void inputs_caution_data_left_out(Report *report, TextList *warnings)
{
    cautions_warn(report, warnings,
                  "Measured curves are left out of a report on several cases. The report "
                  "on a single case shows them.");
}

void inputs_attach_case(Report *report, const char *name, const Case *complete)
{
    char *text = case_format(complete);
    report_attach_text(report, name, text);
    free(text);
}
