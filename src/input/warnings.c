#include "input/warnings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

static void question_value(Setup *self, ParameterId id, double number)
{
    const Parameter *row = parameter_get(id);
    char *question = parameter_question(row, number);
    if (question && self->values[id].origin == VALUE_DERIVED)
        text_list_add(
            &self->warnings,
            "%s = %s = %s is outside the range in which the solver is verified, %s to %s.",
            parameter_name(row), self->values[id].source, self->values[id].text,
            number_short(row->usual_min, 3).text, number_short(row->usual_max, 3).text);
    else if (question)
        text_list_add(&self->warnings, "%s: %s%s", row->key, question,
                      row->bounds_solver ? " The solver is verified only within that range." : "");
    free(question);
}

/* Changing the preset of a case that spells every value out changes nothing but the label. */
static void question_preset(Setup *self)
{
    const Value *length = &self->values[PARAM_BURGERS_VECTOR];
    if (!self->preset || !self->preset->values[PARAM_SHEAR_MODULUS].text ||
        length->origin != VALUE_GIVEN)
        return;
    for (size_t i = 0; i < preset_count(); i++)
        if (preset_has_value(preset_get(i), PARAM_BURGERS_VECTOR, length->text, length->number))
            text_list_add(
                &self->warnings,
                "material.burgers_vector: %s is the value of the preset %s. The preset "
                "%s replaces no value that the case gives; delete those it should fill in.",
                length->text, preset_get(i)->name, self->preset->name);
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
    question_preset(self);
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const Parameter *row = parameter_get(id);
        if (parameter_is_constant(row) &&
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
