#include "input/warnings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

/* The row, with the range in which this case's solver is verified as its usual one. */
static Parameter verified_row(const Setup *self, ParameterId id)
{
    Parameter row = *parameter_get(id);
    bool is_bulk_path = id == PARAM_PATH && self->problem.crystal.walls == WALLS_NONE;
    if (row.supported_max > 0 && !setup_is_papers(self) && !is_bulk_path) {
        row.usual_min = row.supported_min;
        row.usual_max = row.supported_max;
    }
    return row;
}

static void question_value(Setup *self, ParameterId id, double number)
{
    const Value *value = &self->values[id];
    Parameter row = verified_row(self, id);
    char *question = parameter_question(&row, number);
    if (!question)
        return;
    char *usual_question = parameter_question(parameter_get(id), number);
    QuantityText from = units_format(row.usual_min, row.dimension, 3);
    QuantityText to = units_format(row.usual_max, row.dimension, 3);
    if (value->origin == VALUE_DERIVED)
        text_list_add(
            &self->warnings,
            "%s = %s = %s is outside the range in which the solver is verified, %s to %s.",
            parameter_name(&row), value->source, value->text, from.text, to.text);
    else if (id == PARAM_LATENT_HARDENING)
        text_list_add(
            &self->warnings,
            "%s: %s is outside the range in which the solver is verified, %s to %s. Above it "
            "the slip may break into patches, and stop converging as the mesh is refined.",
            row.key, value->text, from.text, to.text);
    else if (!usual_question)
        text_list_add(&self->warnings,
                      "%s: %s is outside the range in which the solver is verified for such a "
                      "case, %s to %s.",
                      row.key, number_short(number, 6).text, from.text, to.text);
    else
        text_list_add(&self->warnings, "%s: %s%s", row.key, question,
                      row.bounds_solver ? " The solver is verified only within that range." : "");
    free(usual_question);
    free(question);
}

/* Anyone might choose 1 MPa, but 2.88e12 m⁻² or a metal's name came from somewhere. */
static bool is_telling(ParameterId id, double number)
{
    return id == PARAM_TITLE || id == PARAM_BURGERS_VECTOR ||
           strtod(number_short(number, 1).text, NULL) != number;
}

/* Lists the given values that are the other preset's. Says whether that is more than chance. */
static bool find_borrowed(const Setup *self, const Preset *other, bool *borrowed)
{
    size_t count = 0, telling = 0;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const Value *value = &self->values[id];
        const CaseEntry *entry = &self->complete.entries[id];
        borrowed[id] = value->origin == VALUE_GIVEN && id != PARAM_PATH &&
                       setup_applies(self, id) &&
                       preset_has_value(other, id, entry->text, value->number) &&
                       !preset_has_value(self->preset, id, entry->text, value->number);
        count += borrowed[id];
        telling += borrowed[id] && is_telling(id, value->number);
    }
    /* A metal's µ and b are a fair way to give units to a preset that has none. */
    return count >= 4 || (telling > 0 && self->preset->values[PARAM_SHEAR_MODULUS].text);
}

/* Changing the preset of a case that spells every value out changes nothing but the label. Those
 * values keep their marks. */
static void question_preset(Setup *self, const Preset *other)
{
    bool borrowed[PARAM_COUNT];
    if (other == self->preset || !find_borrowed(self, other, borrowed))
        return;
    TextBuffer keys = {0};
    size_t count = 0;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        if (!borrowed[id])
            continue;
        text_append(&keys, "%s%s", count++ ? ", " : "", parameter_get(id)->key);
        self->values[id].illustrative |= other->values[id].illustrative;
    }
    text_list_add(&self->warnings,
                  "%s: %s of the preset %s. The preset %s replaces no value that the case gives; "
                  "delete those it should fill in.",
                  keys.data, count > 1 ? "these are the values" : "this is the value", other->name,
                  self->preset->name);
    free(keys.data);
}

static void question_idle(Setup *self, ParameterId id)
{
    const char *why = setup_why_idle(self, id);
    if (why && self->complete.entries[id].text)
        text_list_add(&self->warnings, "%s has no effect %s.", parameter_get(id)->key, why);
}

static void question_load(Setup *self)
{
    static const char *const remedies[] = {
        [LATTICE_PAPER] =
            "The crystal has only the paper's system: give slip.angles or slip.lattice,",
        [LATTICE_PLANAR] = "Change slip.angles or slip.rotation,",
        [LATTICE_FCC] = "Change slip.normal, slip.direction or slip.rotation,",
        [LATTICE_BCC] = "Change slip.normal, slip.direction or slip.rotation,",
    };
    const Crystal *crystal = &self->problem.crystal;
    if (isinf(theory_yield_strain(THEORY_FULL, crystal).total))
        text_list_add(&self->warnings,
                      "No slip system feels the load in %s, so the sample stays elastic. %s or "
                      "choose another loading.test.",
                      test_get(crystal->test)->name, remedies[crystal->slip.lattice]);
}

/* "22,5" is read as two angles, but half of Europe means one. */
static void question_angles(Setup *self)
{
    const char *text = self->complete.entries[PARAM_ANGLES].text;
    const char *comma = text ? strchr(text, ',') : NULL;
    const char *digits = "0123456789";
    if (comma && self->problem.crystal.slip.angle_count == 2 && !strpbrk(text, ".;") &&
        strspn(comma + 1, digits) > 0 && strchr(digits, comma[-1]) &&
        fmod(strtod(comma + 1, NULL), 15) != 0)
        text_list_add(&self->warnings,
                      "slip.angles: this is read as the two systems %s. For one, write a decimal "
                      "point; for two, a space after the comma.",
                      self->values[PARAM_ANGLES].text);
}

/* "0.1, -0.1 %" may well mean percent for both. */
static void question_percent(Setup *self, ParameterId id, const double *strains, size_t count)
{
    const char *sign = strchr(self->values[id].text, '%');
    if (sign && sign[1] == '\0' && count > 1 && (strains[0] != 0 || count > 2))
        text_list_add(&self->warnings,
                      "%s: the %% applies to the last strain only. If the others are in percent "
                      "too, write it after each.",
                      parameter_get(id)->key);
}

void warnings_collect(Setup *self)
{
    for (size_t i = 0; self->preset && i < preset_count(); i++)
        question_preset(self, preset_get(i));
    question_load(self);
    question_angles(self);
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const Parameter *row = parameter_get(id);
        question_idle(self, id);
        if (parameter_is_constant(row) && setup_applies(self, id) &&
            (row->bounds_solver || self->values[id].origin != VALUE_DERIVED))
            question_value(self, id, self->values[id].number);
    }
    const Loading *loading = &self->problem.loading;
    question_percent(self, PARAM_PATH, loading->path, loading->leg_count);
    question_percent(self, PARAM_PROFILES, loading->profiles, loading->profile_count);
    question_value(self, PARAM_PATH, loading_peak(loading));
    for (size_t i = 0; i < loading->profile_count; i++)
        if (!loading_reaches(loading, loading->profiles[i]))
            text_list_add(&self->warnings,
                          "loading.profiles: the path never reaches %s, so that one is left out.",
                          number_short(loading->profiles[i], 6).text);
}
