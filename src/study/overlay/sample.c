#include "study/overlay/sample.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/number.h"
#include "input/data_key.h"
#include "study/common/display.h"

/* More points than these show nothing new in a chart, and only slow a fit. */
enum {
    POINTS_PER_SAMPLE = 500
};

/* The specimen's strain ran one way within a leg, and what seems to run back is noise. The solver
 * follows the resulting path from its start, through every turn. */
static void order_history(Sample *self)
{
    self->history = memory_alloc(self->curve.count, sizeof *self->history);
    self->points = memory_alloc(self->curve.count, sizeof *self->points);
    for (size_t leg = 0; leg < self->legs.count; leg++) {
        size_t start = legs_start(&self->legs, leg), end = self->legs.ends[leg];
        int sign = legs_direction(&self->legs, leg);
        double origin = leg ? self->history[start - 1] : 0;
        for (size_t i = start; i < end; i++)
            self->history[i] = sign * self->curve.gamma[i];
        gsl_sort_index(self->points + start, self->history + start, 1, end - start);
        for (size_t i = start; i < end; i++) {
            self->points[i] += start;
            self->history[i] =
                sign * fmax(sign * self->curve.gamma[self->points[i]], sign * origin);
        }
    }
}

/* The first and the last of each kind stay. */
static void thin_omitted(Measured *curve)
{
    size_t count = curve->omitted_count, stride = 1 + count / POINTS_PER_SAMPLE;
    OmittedPoint *points = curve->omitted;
    curve->omitted_count = 0;
    for (size_t i = 0; i < count; i++)
        if (i % stride == 0 || i + 1 == count || points[i].reason != points[i + 1].reason ||
            points[i].reason != points[curve->omitted_count - 1].reason)
            points[curve->omitted_count++] = points[i];
}

static bool read_shape(Sample *self, const Setup *setup, const DataSection *section, Status *status)
{
    const char *text = section->entries[DATA_WIDTH].text;
    self->width = NAN;
    self->has_own_walls = section->entries[DATA_WALLS].text != NULL;
    self->walls = (Walls)data_section_number(section, DATA_WALLS, WALLS_BOTH);
    if (!text || sample_crystal(self, setup).walls == WALLS_NONE)
        return true;
    if (!isfinite(setup->scales.length))
        return status_reject(status, "its width needs the case's length scale: give "
                                     "material.burgers_vector and material.saturation_density");
    return units_parse(text, DIMENSION_LENGTH, &self->width, status);
}

double sample_peak_strain(const Sample *self)
{
    double peak = 0;
    for (size_t i = 0; i < self->curve.count; i++)
        peak = fmax(peak, fabs(self->curve.gamma[i]));
    return peak;
}

static bool check_history(const Sample *self, const LoadNames *load, Status *status)
{
    if (self->legs.count > LIMIT_PATH_ENTRIES)
        return status_reject(status, "%s has %zu legs, over the path entry limit of %d", self->path,
                             self->legs.count, LIMIT_PATH_ENTRIES);
    const TextList *doubts = &self->curve.cautions; /* the last may tell why */
    double peak = sample_peak_strain(self), allowed = parameter_get(PARAM_PATH)->max;
    if (peak > allowed)
        return status_reject(status,
                             "the %s in %s reaches %s, but the theories can be solved "
                             "only up to %s: check strain_unit.%s%s",
                             load->strain, self->path, number_short(peak, 3).text,
                             number_short(allowed, 3).text, doubts->count ? " " : "",
                             doubts->count ? doubts->items[doubts->count - 1] : "");
    return peak > 0 || status_reject(status, "the strain in %s is zero throughout", self->path);
}

static bool sample_load(Sample *self, const Setup *setup, const DataSection *section,
                        const Progress *progress, Status *status)
{
    self->path = case_data_path(&setup->complete, section);
    if (!isfinite(setup->scales.stress))
        return status_reject(status, "measured stresses can be compared only with a case that has "
                                     "a shear modulus: give material.shear_modulus");
    self->weight = data_section_number(section, DATA_WEIGHT, 1);
    MeasuredRequest request = {section, setup->problem.crystal.test, HINT_CASE_KEY, progress};
    if (!read_shape(self, setup, section, status) ||
        !measured_load(&self->curve, self->path, &request, status))
        return false;
    self->full_count = self->curve.count;
    legs_find(&self->legs, &self->curve);
    if (!check_history(self, display_load_names(&setup->problem.crystal), status))
        return false;
    legs_thin(&self->legs, &self->curve, POINTS_PER_SAMPLE);
    thin_omitted(&self->curve);
    order_history(self);
    return true;
}

bool samples_load(Samples *self, const Setup *setup, const Progress *progress, Status *status)
{
    const Case *complete = &setup->complete;
    *self = (Samples){.items = memory_alloc(complete->data_count, sizeof *self->items),
                      .load = display_load_names(&setup->problem.crystal)};
    while (self->count < complete->data_count) {
        if (!progress_poll(progress, status))
            return false;
        const DataSection *section = &complete->data[self->count];
        Sample *sample = &self->items[self->count++];
        sample->name = text_copy(section->name);
        text_make_printable(sample->name);
        if (!sample_load(sample, setup, section, progress, status)) {
            status_prefix(status, "[data.%s]: ", sample->name);
            return false;
        }
        sample->first = self->point_count;
        self->point_count += sample->curve.count;
        self->stress_mpa = memory_resize(self->stress_mpa, self->point_count, sizeof(double));
        memcpy(self->stress_mpa + sample->first, sample->curve.stress_mpa,
               sample->curve.count * sizeof(double));
    }
    return true;
}

void samples_free(Samples *self)
{
    for (size_t i = 0; i < self->count; i++) {
        Sample *sample = &self->items[i];
        free(sample->name);
        free(sample->path);
        measured_free(&sample->curve);
        legs_free(&sample->legs);
        free(sample->history);
        free(sample->points);
    }
    free(self->items);
    free(self->stress_mpa);
}

Crystal sample_crystal(const Sample *self, const Setup *setup)
{
    Crystal crystal = setup->problem.crystal;
    if (self->has_own_walls)
        crystal.walls = self->walls;
    if (isfinite(self->width))
        crystal.a = self->width / setup->scales.length;
    return crystal;
}

bool sample_feels(const Sample *self, const Setup *setup, ParameterId id)
{
    Needs needs = parameter_get(id)->needs;
    return (needs != NEEDS_WALLS && needs != NEEDS_SEVERAL_GNDS) ||
           sample_crystal(self, setup).walls != WALLS_NONE;
}

char *sample_label(const Sample *self, const Setup *setup)
{
    Crystal crystal = sample_crystal(self, setup);
    double width = crystal.a * setup->scales.length;
    if (crystal.walls == WALLS_NONE)
        return text_format("%s, no walls", self->name);
    return text_format("%s%s%s%s", self->name, isfinite(width) ? ", " : "",
                       isfinite(width) ? units_format(width, DIMENSION_LENGTH, 3).text : "",
                       crystal.walls == WALLS_ONE ? ", one wall" : "");
}

static bool sample_predict(const Sample *self, const Model *model, double *stress_mpa,
                           Accuracy *accuracy, Checks *checks, Status *status)
{
    StressQuery query = {sample_crystal(self, model->setup),
                         model->theory,
                         self->history,
                         self->curve.count,
                         model->tolerance,
                         .checks = checks};
    Progress silent = progress_silent(model->progress);
    SolveOptions options = {.for_report = checks != NULL, .jobs = 1, .progress = &silent};
    double *stresses = memory_alloc(query.count, sizeof *stresses);
    bool solved = solution_stresses(&query, &options, stresses, accuracy, status);
    for (size_t i = 0; solved && i < query.count; i++)
        stress_mpa[self->points[i]] = stresses[i] * model->setup->scales.stress / 1e6;
    if (!solved && status->code != STATUS_CANCELLED)
        status_prefix(status, "[data.%s]: ", self->name);
    free(stresses);
    return solved;
}

bool samples_predict(const Samples *self, const Model *model, double *stress_mpa,
                     Accuracy *accuracies, Checks *checks, Status *status)
{
    Accuracy unwanted;
    for (size_t i = 0; i < self->count; i++)
        if (!sample_predict(&self->items[i], model, stress_mpa + self->items[i].first,
                            accuracies ? &accuracies[i] : &unwanted, checks ? &checks[i] : NULL,
                            status))
            return false;
    return true;
}

double samples_misfit(const Samples *self, const double *predicted, size_t first, size_t count)
{
    double sum = 0;
    for (size_t i = first; i < first + count; i++) {
        double residual = self->stress_mpa[i] - (predicted ? predicted[i] : 0);
        sum += residual * residual;
    }
    return sqrt(sum / (double)count);
}

double samples_stress_level(const Samples *self)
{
    return samples_misfit(self, NULL, 0, self->point_count);
}

double samples_relative_weight(const Samples *self, const Sample *sample)
{
    double sum = 0;
    for (size_t i = 0; i < self->count; i++)
        sum += self->items[i].weight * (double)self->items[i].curve.count;
    return sample->weight * (double)self->point_count / sum;
}

bool samples_are_weighted(const Samples *self)
{
    for (size_t i = 1; i < self->count; i++)
        if (self->items[i].weight != self->items[0].weight)
            return true;
    return false;
}

double samples_weighted_level(const Samples *self)
{
    double sum = 0;
    for (const Sample *sample = self->items; sample < self->items + self->count; sample++)
        sum += samples_relative_weight(self, sample) * (double)sample->curve.count *
               pow(samples_misfit(self, NULL, sample->first, sample->curve.count), 2);
    return sqrt(sum / (double)self->point_count);
}
