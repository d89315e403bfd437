/* The Calculator sheet: the yield stress in closed form, as live formulas. */
#include <math.h>

#include "base/memory.h"
#include "study/common/input_names.h"
#include "study/single/sections.h"

/* A row without a formula is an input. In a formula, {3} is the value in row 3. */
typedef struct {
    const char *label, *unit;
    double value;
    const char *formula, *remark;
} Row;

static const char EDIT[] = "Input: change it";
static const char WALLS[] = "Input: 2, or 1 with a free surface";

static void add_table(Report *report, const Row *rows, size_t count)
{
    Table *table = report_add_table(report, TABLE_CALCULATOR, "calculator", "Calculator",
                                    "Yield-stress calculator", count);
    table->note = "Change an input and the results below it follow. It starts from this report's "
                  "case. Nothing on the other sheets changes.";
    Column *label = table_add_column(table, "quantity", "Quantity", "");
    Column *value = table_add_column(table, "value", "Value", "");
    Column *unit = table_add_column(table, "unit", "Unit", "");
    Column *remark = table_add_column(table, "remark", "Remark", "");
    for (size_t row = 0; row < count; row++) {
        column_set_text(label, row, "%s", rows[row].label);
        column_set_text(unit, row, "%s", rows[row].unit);
        column_set_text(remark, row, "%s", rows[row].remark);
        if (rows[row].formula)
            column_set_formula(value, row, rows[row].formula, rows[row].value);
        else
            value->numbers[row] = rows[row].value;
    }
}

static Row input_row(Report *report, const Setup *setup, ParameterId id)
{
    DisplayUnit unit = inputs_unit(id);
    return (Row){report_text(report, "%s", inputs_name(id).text), unit.label,
                 setup->values[id].number * unit.factor, NULL,
                 setup->values[id].illustrative ? "Input, illustrative: change it" : EDIT};
}

static Row walls_row(const Crystal *crystal)
{
    return (Row){"Number of walls", "", crystal->walls == WALLS_ONE ? 1 : 2, NULL, WALLS};
}

static Row result_row(ResultId id, const char *unit, double value, const char *formula,
                      const char *remark)
{
    return (Row){result_quantity(id)->label, unit, value, formula, remark};
}

static Row total_row(bool with_ssds, const char *unit, double value, const char *formula)
{
    if (with_ssds)
        return (Row){"Yield stress with SSDs", unit, value, formula, "Theories full and ssd-only"};
    return (Row){"Yield stress without SSDs", unit, value, formula,
                 "Theories no-taylor, linear and gnd-taylor"};
}

static void add_physical(Report *report, const Setup *setup, Yield yield, Yield without_ssds)
{
    double mpa = display_unit(&setup->scales, MEASURE_STRESS).factor;
    const Row rows[] = {
        input_row(report, setup, PARAM_SHEAR_MODULUS),
        input_row(report, setup, PARAM_BURGERS_VECTOR),
        input_row(report, setup, PARAM_SATURATION_DENSITY),
        input_row(report, setup, PARAM_SSD_DENSITY),
        input_row(report, setup, PARAM_PEIERLS_STRESS),
        input_row(report, setup, PARAM_TAYLOR_ALPHA),
        input_row(report, setup, PARAM_K),
        input_row(report, setup, PARAM_WIDTH),
        walls_row(&setup->problem.crystal),
        result_row(RESULT_YIELD_PEIERLS, "MPa", yield.peierls * mpa, "{4}", "K"),
        result_row(RESULT_YIELD_SSD, "MPa", yield.ssd * mpa, "{5}*{0}*{1}/10^9*SQRT({3})",
                   "α µ b √(SSD density)"),
        result_row(RESULT_YIELD_SIZE, "MPa", yield.size * mpa,
                   "{8}*{6}*{0}/({7}/10^6*{1}/10^9*{2})", "walls × k µ / (width × b ρₛ)"),
        total_row(true, "MPa", yield.stress * mpa, "{9}+{10}+{11}"),
        total_row(false, "MPa", without_ssds.stress * mpa, "{9}+{11}"),
    };
    add_table(report, rows, COUNT_OF(rows));
}

static void add_dimensionless(Report *report, const Setup *setup, Yield yield, Yield without_ssds)
{
    const char *unit = display_unit(NULL, MEASURE_STRESS).label;
    double mpa = display_unit(&setup->scales, MEASURE_STRESS).factor;
    const Row rows[] = {
        input_row(report, setup, PARAM_K),
        input_row(report, setup, PARAM_A),
        input_row(report, setup, PARAM_GAMMA0),
        input_row(report, setup, PARAM_XI),
        input_row(report, setup, PARAM_KAPPA),
        walls_row(&setup->problem.crystal),
        result_row(RESULT_YIELD_PEIERLS, unit, yield.peierls, "{2}", "γ₀"),
        result_row(RESULT_YIELD_SSD, unit, yield.ssd, "{3}*SQRT({4})", "ξ √κ"),
        result_row(RESULT_YIELD_SIZE, unit, yield.size, "{5}*{0}/{1}", "walls × k / a"),
        total_row(true, unit, yield.stress, "{6}+{7}+{8}"),
        total_row(false, unit, without_ssds.stress, "{6}+{8}"),
        input_row(report, setup, PARAM_SHEAR_MODULUS),
        total_row(true, "MPa", yield.stress * mpa, "{9}*{11}"),
        total_row(false, "MPa", without_ssds.stress * mpa, "{10}*{11}"),
    };
    const size_t rows_in_mpa = 3;
    add_table(report, rows, COUNT_OF(rows) - (isfinite(setup->scales.stress) ? 0 : rows_in_mpa));
}

void calculator_add(Report *report, const Analysis *analysis)
{
    const Scales *scales = analysis->scales;
    Yield yield = solution_yield(THEORY_FULL, &analysis->problem->crystal);
    Yield without_ssds = solution_yield(THEORY_NO_TAYLOR, &analysis->problem->crystal);
    if (isfinite(scales->stress) && isfinite(scales->length))
        add_physical(report, analysis->setup, yield, without_ssds);
    else
        add_dimensionless(report, analysis->setup, yield, without_ssds);
}
