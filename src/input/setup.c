#include "input/setup.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/number.h"
#include "input/list.h"
#include "input/scaling.h"
#include "input/syntax.h"
#include "input/words.h"

static bool is_given(const Case *typed, ParameterId id)
{
    if (id == PARAM_COUNT || !typed->entries[id].text)
        return false;
    bool may_be_blank = parameter_get(id)->kind == KIND_TEXT || parameter_get(id)->may_be_blank;
    return !may_be_blank || *words_skip_space(typed->entries[id].text);
}

static bool check_twins(const Case *typed, Status *status)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        ParameterId twin = parameter_twin(id);
        if (!parameter_has_link(parameter_get(id)) || !is_given(typed, id) ||
            !is_given(typed, twin))
            continue;
        const char *origin = typed->entries[twin].origin;
        status_set(status, STATUS_BAD_INPUT, "%s%s%s gives the same thing; keep one of the two",
                   parameter_get(twin)->key, origin ? " at " : "", origin ? origin : "");
        return case_blame(typed, id, status);
    }
    return true;
}

static bool equals_preset(const Setup *self, const Preset *preset, ParameterId id)
{
    const char *preset_text = preset->values[id].text;
    double number;
    Status ignored;
    return preset_text && (strcmp(preset_text, self->complete.entries[id].text) == 0 ||
                           (parameter_parse(id, preset_text, &number, &ignored) &&
                            number == self->values[id].number));
}

static char *shown_text(const Parameter *row, const char *text, double number)
{
    if (!isnan(number))
        return text_copy(units_format(number, row->dimension, 9).text);
    char *shown = row->kind == KIND_TEXT ? text_copy(text) : syntax_strip(text, syntax_of(row));
    text_make_printable(shown);
    for (size_t i = 0; row->choices && row->choices[i]; i++)
        if (words_same(shown, row->choices[i]))
            memcpy(shown, row->choices[i], strlen(shown)); /* in its usual letter case */
    return shown;
}

/* Takes the value from the case, else from the preset, else from the table. */
static bool resolve_value(Setup *self, const Case *typed, ParameterId id, Status *status)
{
    const Parameter *row = parameter_get(id);
    const PresetValue *offered = self->preset ? &self->preset->values[id] : NULL;
    CaseEntry *entry = &self->complete.entries[id];
    Value *value = &self->values[id];
    bool given = is_given(typed, id);
    *value = (Value){VALUE_UNKNOWN, NAN, NULL, "", false};
    if (!given && !is_given(typed, parameter_twin(id)))
        case_entry_put(entry, offered && offered->text ? offered->text : row->fallback, NULL);
    if (!entry->text)
        return true;
    if (!parameter_parse(id, entry->text, &value->number, status))
        return case_blame(typed, id, status);
    value->text = shown_text(row, entry->text, value->number);
    value->origin = given ? VALUE_GIVEN : VALUE_DEFAULT;
    value->source = given ? "given" : "default";
    /* A saved case spells the preset's values out, and they must not lose their sources by that. */
    if (offered && equals_preset(self, self->preset, id)) {
        value->origin = VALUE_PRESET;
        value->source = offered->source;
        value->illustrative = offered->illustrative;
    }
    return true;
}

static bool resolve_values(Setup *self, const Case *typed, Status *status)
{
    if (!resolve_value(self, typed, PARAM_PRESET, status))
        return false;
    if (self->values[PARAM_PRESET].text)
        self->preset = preset_find(self->values[PARAM_PRESET].text);
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (id != PARAM_PRESET && !resolve_value(self, typed, id, status))
            return false;
    return true;
}

static bool check_nothing_missing(const Setup *self, Status *status)
{
    TextBuffer missing = {0};
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        ParameterId twin = parameter_twin(id);
        if (!parameter_get(id)->required || is_given(&self->complete, id) ||
            is_given(&self->complete, twin))
            continue;
        text_append(&missing, "%s%s", missing.length ? ", " : "", parameter_get(id)->key);
        if (twin != PARAM_COUNT)
            text_append(&missing, " (or %s)", parameter_get(twin)->key);
    }
    if (!missing.length)
        return true;
    const char *path = self->complete.path;
    status_set(status, STATUS_BAD_INPUT,
               "%s%smissing %s; a material.preset fills in what is not given", path ? path : "",
               path ? ": " : "", missing.data);
    free(missing.data);
    return false;
}

static void choose_profiles(Setup *self)
{
    double peak = loading_peak(&self->problem.loading);
    double strains[] = {scaling_round(0.05 * peak), scaling_round(0.2 * peak),
                        scaling_round(0.5 * peak), peak};
    size_t skipped = 0;
    while (!parameter_allows(parameter_get(PARAM_PROFILES), strains[skipped]))
        skipped++;
    char *text = list_format_strains(strains + skipped, COUNT_OF(strains) - skipped);
    case_put(&self->complete, PARAM_PROFILES, text, NULL);
    self->values[PARAM_PROFILES] =
        (Value){VALUE_DEFAULT, NAN, text, "5, 20, 50 and 100 % of the peak strain", false};
}

static bool resolve_loading(Setup *self, Status *status)
{
    const CaseEntry *entries = self->complete.entries;
    Loading *loading = &self->problem.loading;
    StrainList path, profiles;
    if (!list_parse_strains(PARAM_PATH, entries[PARAM_PATH].text, &path, status))
        return false;
    *loading =
        (Loading){path.values, path.count, (size_t)self->values[PARAM_STEPS].number, NULL, 0};
    if (loading->leg_count * loading->steps > LIMIT_TOTAL_STEPS) {
        status_set(status, STATUS_BAD_INPUT,
                   "%zu legs of %zu steps are over the total steps limit of %d", loading->leg_count,
                   loading->steps, LIMIT_TOTAL_STEPS);
        return case_blame(&self->complete, PARAM_STEPS, status);
    }
    if (!entries[PARAM_PROFILES].text)
        choose_profiles(self);
    if (!list_parse_strains(PARAM_PROFILES, entries[PARAM_PROFILES].text, &profiles, status))
        return false;
    loading->profiles = profiles.values;
    loading->profile_count = profiles.count;
    return true;
}

/* A number goes where its row says, and stays 0 if unknown. Anything else needs a line here. */
static void resolve_crystal(Crystal *crystal, const Value *values)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        double *member = parameter_member(parameter_get(id), crystal);
        if (member && values[id].origin != VALUE_UNKNOWN)
            *member = values[id].number;
    }
    crystal->walls = strcmp(values[PARAM_WALLS].text, "one") == 0 ? WALLS_ONE : WALLS_BOTH;
}

static bool resolve_problem(Setup *self, Status *status)
{
    Problem *problem = &self->problem;
    if (!scaling_derive(self, status))
        return false;
    resolve_crystal(&problem->crystal, self->values);
    problem->tolerance = self->values[PARAM_TOLERANCE].number;
    return resolve_loading(self, status) &&
           list_parse_theories(self->complete.entries[PARAM_THEORIES].text, problem->theories,
                               &problem->theory_count, status);
}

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
        if (equals_preset(self, preset_get(i), PARAM_BURGERS_VECTOR))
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

static void collect_warnings(Setup *self)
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

static bool check_data_entry(Setup *self, const DataSection *section, DataKey key, Status *status)
{
    const CaseEntry *entry = &section->entries[key];
    const Parameter *row = data_key_get(key);
    if (!entry->text && key != DATA_FILE)
        return true;
    char *name = text_format("data.%s.%s", words_excerpt(section->name).text, row->key);
    text_make_printable(name);
    double number;
    bool valid = data_key_parse(key, entry->text ? entry->text : "", &number, status);
    char *question = valid ? parameter_question(row, number) : NULL;
    if (question)
        text_list_add(&self->warnings, "%s: %s", name, question);
    const char *origin = entry->origin ? entry->origin : self->complete.path;
    if (!valid)
        status_prefix(status, "%s%s%s: ", origin ? origin : "", origin ? ": " : "", name);
    free(question);
    free(name);
    return valid;
}

static bool check_data(Setup *self, const Case *typed, Status *status)
{
    for (size_t i = 0; i < typed->data_count; i++)
        for (DataKey key = 0; key < DATA_KEY_COUNT; key++)
            if (!check_data_entry(self, &typed->data[i], key, status))
                return false;
    return true;
}

bool setup_resolve(Setup *self, const Case *typed, Status *status)
{
    *self = (Setup){0};
    case_copy(&self->complete, typed);
    if (check_twins(typed, status) && resolve_values(self, typed, status) &&
        check_nothing_missing(self, status) && resolve_problem(self, status) &&
        check_data(self, typed, status)) {
        collect_warnings(self);
        return true;
    }
    setup_free(self);
    return false;
}

void setup_free(Setup *self)
{
    for (size_t id = 0; id < PARAM_COUNT; id++)
        free(self->values[id].text);
    free((void *)self->problem.loading.path);
    free((void *)self->problem.loading.profiles);
    text_list_free(&self->warnings);
    case_free(&self->complete);
    *self = (Setup){0};
}
