#include "study/common/results.h"

#include <math.h>

/* The layer method has a small error of its own, as a fraction of the hardening. */
static const double LAYER_METHOD_ERROR = 1e-5;

static const Quantity quantities[RESULT_COUNT] = {
    [RESULT_YIELD_STRESS] = {"yield_stress", "Yield stress", MEASURE_STRESS},
    [RESULT_YIELD_PEIERLS] = {"yield_peierls_part", "Yield stress: Peierls part", MEASURE_STRESS},
    [RESULT_YIELD_SSD] = {"yield_ssd_part", "Yield stress: SSD part", MEASURE_STRESS},
    [RESULT_YIELD_SIZE] = {"yield_size_part", "Yield stress: size part", MEASURE_STRESS},
    [RESULT_PEAK_STRESS] = {"peak_stress", "Peak stress", MEASURE_STRESS},
    [RESULT_HARDENING_MODULUS] = {"hardening_modulus", "Hardening modulus", MEASURE_STRESS},
    [RESULT_REVERSE_YIELD_STRESS] = {"reverse_yield_stress", "Reverse yield stress",
                                     MEASURE_STRESS},
    [RESULT_BAUSCHINGER_SHIFT] = {"bauschinger_shift", "Bauschinger shift", MEASURE_STRESS},
    [RESULT_LAYER_THICKNESS] = {"layer_thickness", "Boundary layer thickness", MEASURE_LENGTH},
    [RESULT_PEAK_DENSITY] = {"peak_gnd_density", "Peak GND density", MEASURE_DENSITY},
    [RESULT_STORED_ENERGY] = {"stored_energy", "Energy stored at the peak", MEASURE_ENERGY},
    [RESULT_DISSIPATED_ENERGY] = {"dissipated_energy", "Energy dissipated in all", MEASURE_ENERGY},
};

const Quantity *result_quantity(ResultId id)
{
    return &quantities[id];
}

void results_add_row_labels(Table *table, const ResultId *ids, const Scales *units)
{
    Column *label = table_add_column(table, "quantity", "Quantity", "");
    Column *unit = table_add_column(table, "unit", "Unit", "");
    for (size_t row = 0; row < table->row_count; row++) {
        const Quantity *quantity = &quantities[ids[row]];
        column_set_text(label, row, "%s", quantity->label);
        column_set_text(unit, row, "%s", display_unit(units, quantity->measure).label);
    }
}

static void read_peak(Results *self, double gamma, const Step *step)
{
    double *values = self->values;
    double plastic_range = fabs(gamma) - self->yield_strain;
    values[RESULT_PEAK_STRESS] = fabs(step->stress);
    values[RESULT_STORED_ENERGY] = step->stored_energy;
    if (plastic_range <= 0) {
        self->flags |= FLAG_ELASTIC;
        return;
    }
    values[RESULT_HARDENING_MODULUS] =
        (values[RESULT_PEAK_STRESS] - values[RESULT_YIELD_STRESS]) / plastic_range;
    values[RESULT_LAYER_THICKNESS] = step->layer_thickness;
}

static void read_turn(Results *self, double gamma, const Step *step, double elastic_range)
{
    self->turn_strain = gamma;
    self->values[RESULT_BAUSCHINGER_SHIFT] = fabs(step->stress) - elastic_range / 2;
    self->values[RESULT_REVERSE_YIELD_STRESS] = fabs(step->stress) - elastic_range;
}

static void read_whole_path(Results *self, const Curve *curve, size_t rows)
{
    double density = 0;
    for (const Step *step = curve->steps; step < curve->steps + rows; step++)
        density = fmax(density, step->wall_density);
    const Step *last = &curve->steps[rows - 1];
    self->values[RESULT_DISSIPATED_ENERGY] = last->peierls_dissipation + last->taylor_dissipation;
    self->values[RESULT_PEAK_DENSITY] = density;
    self->method_difference = curve_method_difference(curve, rows);
}

unsigned results_method_flags(TheoryId theory, const Crystal *crystal)
{
    if (theory_is_papers(theory, crystal))
        return 0;
    return FLAG_BEYOND_PAPER | (theory_slips_alike(theory, crystal) ? 0 : FLAG_ONE_METHOD);
}

static void raise_flags(Results *self, const Problem *problem, const Curve *curve)
{
    double density = self->values[RESULT_PEAK_DENSITY];
    if (density > 1 && !theory_get(self->theory)->saturates)
        self->flags |= FLAG_PAST_SATURATION;
    else if (density >= NEAR_SATURATION)
        self->flags |= FLAG_NEAR_SATURATION;
    if (fabs(loading_peak(&problem->loading)) > LARGE_STRAIN)
        self->flags |= FLAG_LARGE_STRAIN;
    self->flags |= results_method_flags(self->theory, &problem->crystal);
    if (!curve->meets_tolerance)
        self->flags |= FLAG_MISSED_TOLERANCE;
    if (curve->may_band)
        self->flags |= FLAG_MAY_BAND;
    if (self->method_difference > fmax(problem->tolerance, curve->error) + LAYER_METHOD_ERROR)
        self->flags |= FLAG_METHODS_DISAGREE;
}

static bool needs_walls(ResultId id)
{
    return id == RESULT_YIELD_SIZE || id == RESULT_LAYER_THICKNESS || id == RESULT_PEAK_DENSITY;
}

static void drop_meaningless(Results *self, const Crystal *crystal)
{
    if (crystal->walls == WALLS_NONE)
        self->flags |= FLAG_NO_WALLS;
    if (isinf(self->yield_strain))
        self->flags |= FLAG_UNLOADED;
    for (ResultId id = 0; id < RESULT_COUNT; id++)
        if (isinf(self->values[id]) || (self->flags & FLAG_NO_WALLS && needs_walls(id)))
            self->values[id] = NAN;
}

/* Without walls there may be no hardening and no shift at all, which should read as 0. */
static void drop_noise(Results *self)
{
    double *values = self->values;
    /* If nothing resists slip, all that a solver finds is the rounding of the strain. */
    bool is_limp = values[RESULT_YIELD_STRESS] == 0 && values[RESULT_PEAK_STRESS] < ROUNDING;
    for (ResultId id = 0; is_limp && id < RESULT_COUNT; id++)
        values[id] = isnan(values[id]) ? NAN : 0;
    if (!(self->flags & FLAG_ELASTIC) &&
        fabs(values[RESULT_PEAK_STRESS] - values[RESULT_YIELD_STRESS]) <= self->uncertainty)
        values[RESULT_HARDENING_MODULUS] = 0;
    if (fabs(values[RESULT_BAUSCHINGER_SHIFT]) <= self->uncertainty)
        values[RESULT_BAUSCHINGER_SHIFT] = 0;
}

const char *results_why_missing(const Results *self, ResultId id)
{
    if (self->flags & FLAG_NO_WALLS && needs_walls(id))
        return "no walls";
    return self->flags & FLAG_ELASTIC ? "elastic" : "not reached";
}

Results results_from_curve(const Problem *problem, const Schedule *schedule, const Curve *curve)
{
    Results self = {.theory = curve->theory, .turn_strain = NAN, .error = curve->error};
    for (ResultId id = 0; id < RESULT_COUNT; id++)
        self.values[id] = NAN;
    Yield yield = curve->yield;
    self.yield_strain = yield.strain;
    self.values[RESULT_YIELD_STRESS] = yield.stress;
    self.values[RESULT_YIELD_PEIERLS] = yield.peierls;
    self.values[RESULT_YIELD_SSD] = yield.ssd;
    self.values[RESULT_YIELD_SIZE] = yield.size;

    size_t peak = curve->peak_row;
    read_peak(&self, schedule->strains[peak].gamma, &curve->steps[peak]);
    size_t turn = curve->reversal.turn_row;
    if (turn)
        read_turn(&self, schedule->strains[turn].gamma, &curve->steps[turn],
                  curve->reversal.elastic_range);
    read_whole_path(&self, curve, schedule->count);
    raise_flags(&self, problem, curve);
    drop_meaningless(&self, &problem->crystal);
    self.uncertainty =
        curve->hardening * fmax(problem->tolerance, fmax(curve->error, self.method_difference));
    if (self.flags & FLAG_BEYOND_PAPER)
        drop_noise(&self);
    return self;
}

double results_peak_gap(const Results *self, const Results *reference)
{
    double gap = self->values[RESULT_PEAK_STRESS] - reference->values[RESULT_PEAK_STRESS];
    return fabs(gap) > self->uncertainty + reference->uncertainty ? gap : 0;
}
