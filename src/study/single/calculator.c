/* The Calculator sheet: the yield stress in closed form, as live formulas. */
#include <math.h>

#include "study/common/input_names.h"
#include "study/single/sections.h"

/* A row without a formula is an input. In a formula, {3} is the value in row 3. */
typedef struct {
    const char *label, *unit;
    double value;
    const char *formula, *remark;
} Row;

enum {
    MAX_ROWS = 20 + 2 * MAX_SYSTEMS
};

/* A formula's word for a row: "{3}". */
typedef const char *Reference;

typedef struct {
    Report *report;
    const Analysis *analysis;
    Row rows[MAX_ROWS];
    size_t count;
    DisplayUnit unit;             /* of the stresses */
    Reference peierls, ssd, size; /* the parts of a system's resistance; the last may be NULL */
    size_t contender_count;       /* the systems that may slip first, unless it is the paper's */
    Reference schmid[MAX_SYSTEMS], gnd_factor[MAX_SYSTEMS];
} Calculator;

static Table *add_table(Report *report, const Row *rows, size_t count)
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
    return table;
}

static Reference add_row(Calculator *self, Row row)
{
    self->rows[self->count] = row;
    return report_text(self->report, "{%zu}", self->count++);
}

static Reference add_input(Calculator *self, ParameterId id)
{
    const Value *value = &self->analysis->setup->values[id];
    DisplayUnit unit = inputs_unit(id);
    return add_row(
        self, (Row){report_text(self->report, "%s", inputs_name(id).text), unit.label,
                    value->number * unit.factor, NULL,
                    value->illustrative ? "Input, illustrative: change it" : "Input: change it"});
}

static Reference add_walls(Calculator *self)
{
    return add_row(self, (Row){"Number of walls", "",
                               self->analysis->problem->crystal.walls == WALLS_ONE ? 1 : 2, NULL,
                               "Input: 2, or 1 with a free surface"});
}

/* Whether `other` slips no later than `system` whatever the inputs, and is to be listed for it. */
static bool precedes(const Analysis *analysis, size_t other, size_t system)
{
    const SlipSystem *one = &analysis->systems.items[other],
                     *two = &analysis->systems.items[system];
    double stress = fabs(one->schmid) - fabs(two->schmid);
    double cost = analysis->has_walls
                      ? two->gnd_factor * fabs(one->schmid) - one->gnd_factor * fabs(two->schmid)
                      : 0;
    return fmin(stress, cost) > -ROUNDING && (fmax(stress, cost) > ROUNDING || other < system);
}

static void add_contenders(Calculator *self)
{
    const Analysis *analysis = self->analysis;
    for (size_t a = 0; a < analysis->systems.count && !analysis->is_papers_crystal; a++) {
        const SlipSystem *system = &analysis->systems.items[a];
        bool may_lead = system->schmid != 0;
        for (size_t other = 0; other < analysis->systems.count; other++)
            may_lead = may_lead && !precedes(analysis, other, a);
        if (!may_lead)
            continue;
        size_t i = self->contender_count++;
        self->schmid[i] =
            add_row(self, (Row){report_text(self->report, "Schmid factor of system %zu", a + 1), "",
                                fabs(system->schmid), NULL, "Input: from the Slip systems sheet"});
        if (analysis->has_walls)
            self->gnd_factor[i] =
                add_row(self, (Row){report_text(self->report, "GND factor of system %zu", a + 1),
                                    "", system->gnd_factor, NULL, "Input: likewise"});
    }
}

/* In the paper's crystal, the parts of the system's resistance are those of the yield stress. */
static Reference add_part(Calculator *self, ResultId id, const char *formula, const char *remark)
{
    const Crystal *crystal = &self->analysis->problem->crystal;
    Row row = {"Resolved stress: Peierls part", self->unit.label, crystal->gamma0, formula, remark};
    if (id == RESULT_YIELD_SSD) {
        row.label = "Resolved stress: SSD part";
        row.value = crystal->xi * sqrt(crystal->kappa);
    } else if (id == RESULT_YIELD_SIZE) {
        row.label = "Resolved stress: size part at GND factor 1";
        row.value = crystal->k / crystal_half_width(crystal);
    }
    if (self->analysis->is_papers_crystal)
        row.label = result_quantity(id)->label;
    row.value *= self->unit.factor;
    return add_row(self, row);
}

static const char *total_formula(const Calculator *self, bool with_ssds)
{
    Report *report = self->report;
    const char *friction =
        with_ssds ? report_text(report, "%s+%s", self->peierls, self->ssd) : self->peierls;
    if (self->contender_count == 0)
        return report_text(report, "%s+%s", friction, self->size);
    const char *list = "";
    for (size_t i = 0; i < self->contender_count; i++)
        list = report_text(
            report, "%s%s(%s%s)/%s", list, i ? "," : "", friction,
            self->size ? report_text(report, "+%s*%s", self->size, self->gnd_factor[i]) : "",
            self->schmid[i]);
    return self->contender_count > 1 ? report_text(report, "MIN(%s)", list) : list;
}

static Reference add_total(Calculator *self, bool with_ssds, DisplayUnit unit, const char *formula)
{
    const Analysis *analysis = self->analysis;
    Yield yield =
        solution_yield(with_ssds ? THEORY_FULL : THEORY_NO_TAYLOR, &analysis->problem->crystal);
    const char *theories = "Theories no-taylor, linear and gnd-taylor";
    if (with_ssds)
        theories = analysis->traits & TRAIT_GROWING_SSDS ? "Theories full, ssd-only and ssd-growth"
                                                         : "Theories full and ssd-only";
    return add_row(self, (Row){with_ssds ? "Yield stress with SSDs" : "Yield stress without SSDs",
                               unit.label, yield.stress * unit.factor, formula, theories});
}

static void add_physical(Calculator *self)
{
    Report *report = self->report;
    bool has_walls = self->analysis->has_walls;
    Reference modulus = add_input(self, PARAM_SHEAR_MODULUS),
              burgers = add_input(self, PARAM_BURGERS_VECTOR);
    Reference saturation = has_walls ? add_input(self, PARAM_SATURATION_DENSITY) : NULL;
    Reference ssds = add_input(self, PARAM_SSD_DENSITY),
              peierls = add_input(self, PARAM_PEIERLS_STRESS);
    Reference alpha = add_input(self, PARAM_TAYLOR_ALPHA);
    const char *size = NULL;
    if (has_walls) {
        Reference k = add_input(self, PARAM_K), width = add_input(self, PARAM_WIDTH);
        size = report_text(report, "%s*%s*%s/(%s/10^6*%s/10^9*%s)", add_walls(self), k, modulus,
                           width, burgers, saturation);
    }
    add_contenders(self);
    self->unit = display_unit(self->analysis->scales, MEASURE_STRESS);
    self->peierls = add_part(self, RESULT_YIELD_PEIERLS, peierls, "K");
    self->ssd =
        add_part(self, RESULT_YIELD_SSD,
                 report_text(report, "%s*%s*%s/10^9*SQRT(%s)", alpha, modulus, burgers, ssds),
                 "α µ b √(SSD density)");
    if (size)
        self->size = add_part(self, RESULT_YIELD_SIZE, size, "walls × k µ / (width × b ρₛ)");
    add_total(self, true, self->unit, total_formula(self, true));
    add_total(self, false, self->unit, total_formula(self, false));
}

static void add_dimensionless(Calculator *self)
{
    Report *report = self->report;
    bool has_walls = self->analysis->has_walls;
    Reference k = has_walls ? add_input(self, PARAM_K) : NULL,
              a = has_walls ? add_input(self, PARAM_A) : NULL;
    Reference gamma0 = add_input(self, PARAM_GAMMA0), xi = add_input(self, PARAM_XI),
              kappa = add_input(self, PARAM_KAPPA);
    const char *size = has_walls ? report_text(report, "%s*%s/%s", add_walls(self), k, a) : NULL;
    add_contenders(self);
    self->unit = display_unit(NULL, MEASURE_STRESS);
    self->peierls = add_part(self, RESULT_YIELD_PEIERLS, gamma0, "γ₀");
    self->ssd =
        add_part(self, RESULT_YIELD_SSD, report_text(report, "%s*SQRT(%s)", xi, kappa), "ξ √κ");
    if (size)
        self->size = add_part(self, RESULT_YIELD_SIZE, size, "walls × k / a");
    Reference with = add_total(self, true, self->unit, total_formula(self, true));
    Reference without = add_total(self, false, self->unit, total_formula(self, false));
    DisplayUnit mpa = display_unit(self->analysis->scales, MEASURE_STRESS);
    if (!mpa.physical)
        return;
    Reference modulus = add_input(self, PARAM_SHEAR_MODULUS);
    add_total(self, true, mpa, report_text(report, "%s*%s", with, modulus));
    add_total(self, false, mpa, report_text(report, "%s*%s", without, modulus));
}

void calculator_add(Report *report, const Analysis *analysis)
{
    if (!analysis_is_loaded(analysis))
        return;
    Calculator self = {.report = report, .analysis = analysis};
    if (isfinite(analysis->scales->stress) && isfinite(analysis->scales->length))
        add_physical(&self);
    else
        add_dimensionless(&self);
    Table *table = add_table(report, self.rows, self.count);
    if (self.contender_count > 0)
        table->note =
            report_text(report,
                        "%s A system slips when the stress times its Schmid factor reaches the sum "
                        "of the parts. Only systems that can be the first to do so are listed.",
                        table->note);
}
