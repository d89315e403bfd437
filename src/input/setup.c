#include "input/setup.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "input/geometry.h"
#include "input/list.h"
#include "input/scaling.h"
#include "input/warnings.h"
#include "input/words.h"

static const double coupled_tolerance = 1e-3; /* the default beyond the paper's problem */
static const Value unknown = {VALUE_UNKNOWN, NAN, NULL, "", false};

static bool is_given(const Case *typed, ParameterId id)
{
    if (id == PARAM_COUNT || !typed->entries[id].text)
        return false;
    AngleList angles;
    Status ignored;
    if (id == PARAM_ANGLES && list_parse_angles(typed->entries[id].text, &angles, &ignored))
        return angles.count > 0;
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

/* Takes the value from the case, else from the preset, else from the table. */
static bool resolve_value(Setup *self, const Case *typed, ParameterId id, Status *status)
{
    const Parameter *row = parameter_get(id);
    const PresetValue *offered = self->preset ? &self->preset->values[id] : NULL;
    CaseEntry *entry = &self->complete.entries[id];
    Value *value = &self->values[id];
    bool given = is_given(typed, id);
    *value = unknown;
    if (!given && !is_given(typed, parameter_twin(id)))
        case_entry_put(entry, offered && offered->text ? offered->text : row->fallback, NULL);
    if (!entry->text)
        return true;
    if (!parameter_parse(id, entry->text, &value->number, status))
        return case_blame(typed, id, status);
    value->text = parameter_show(row, entry->text, value->number);
    value->origin = given ? VALUE_GIVEN : VALUE_DEFAULT;
    value->source = given ? "given" : "default";
    /* A saved case spells the preset's values out, and they must not lose their sources by that. */
    bool is_offered = offered && preset_has_value(self->preset, id, entry->text, value->number);
    if (is_offered && !entry->is_own) {
        value->origin = VALUE_PRESET;
        value->source = offered->source;
        value->illustrative = offered->illustrative;
    }
    /* A report's case says whose a value is only where it would pass for the preset's. */
    entry->is_own = entry->is_own && is_offered;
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

/* What has no effect is kept only if it was typed, and is then no reason for a caution. */
static void forget_idle_values(Setup *self, const Case *typed)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        if (setup_applies(self, id))
            continue;
        self->values[id].illustrative = false;
        if (is_given(typed, id))
            continue;
        free(self->values[id].text);
        self->values[id] = unknown;
        case_put(&self->complete, id, NULL, NULL);
    }
}

static void leave_defaults_open(Setup *self)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (self->values[id].origin == VALUE_DEFAULT &&
            (id == PARAM_TOLERANCE || !setup_mentions(self, id)))
            case_put(&self->complete, id, NULL, NULL);
}

static bool is_missing(const Setup *self, ParameterId id)
{
    return parameter_get(id)->required && setup_applies(self, id) &&
           !is_given(&self->complete, id) && !is_given(&self->complete, parameter_twin(id));
}

static bool check_storage(const Setup *self, Status *status)
{
    if (!is_missing(self, PARAM_ETA))
        return true;
    status_set(status, STATUS_BAD_INPUT,
               "ssd-growth needs a storage coefficient: give material.ssd_storage (about 0.05 for "
               "a pure metal), dimensionless.eta, or a material.preset");
    return case_blame(&self->complete, PARAM_THEORIES, status);
}

static bool check_nothing_missing(const Setup *self, Status *status)
{
    TextBuffer missing = {0};
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        ParameterId twin = parameter_twin(id);
        if (!is_missing(self, id) || id == PARAM_ETA)
            continue;
        text_append(&missing, "%s%s", missing.length ? ", " : "", parameter_get(id)->key);
        if (twin != PARAM_COUNT)
            text_append(&missing, " (or %s)", parameter_get(twin)->key);
    }
    if (!missing.length)
        return check_storage(self, status);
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
        (Loading){path.values, path.count, .steps = (size_t)self->values[PARAM_STEPS].number};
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

/* A number goes where its row says, and stays 0 if unknown. The rest is geometry_resolve()'s. */
static void resolve_crystal(Crystal *crystal, const Value *values)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        double *member = parameter_member(parameter_get(id), crystal);
        if (member && values[id].origin != VALUE_UNKNOWN)
            *member = values[id].number;
    }
    if (values[PARAM_A].origin == VALUE_UNKNOWN)
        crystal->a = 1; /* without walls any width will do, and profiles need one */
}

/* The test, the crystal and the theories, which decide what else applies. */
static bool resolve_kind(Setup *self, const Case *typed, Status *status)
{
    Problem *problem = &self->problem;
    if (!geometry_resolve(self, status) ||
        !list_parse_theories(self->complete.entries[PARAM_THEORIES].text, problem->theories,
                             &problem->theory_count, status))
        return false;
    geometry_fit_title(self);
    forget_idle_values(self, typed);
    Value *tolerance = &self->values[PARAM_TOLERANCE];
    if (tolerance->origin == VALUE_DEFAULT && !setup_is_papers(self)) {
        free(tolerance->text);
        tolerance->number = coupled_tolerance;
        tolerance->text = parameter_show(parameter_get(PARAM_TOLERANCE), "", coupled_tolerance);
    }
    problem->tolerance = tolerance->number;
    return true;
}

static bool resolve_problem(Setup *self, const Case *typed, Status *status)
{
    if (!scaling_derive(self, typed, status))
        return false;
    resolve_crystal(&self->problem.crystal, self->values);
    return resolve_loading(self, status);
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
        resolve_kind(self, typed, status) && check_nothing_missing(self, status) &&
        resolve_problem(self, typed, status) && check_data(self, typed, status)) {
        warnings_collect(self);
        leave_defaults_open(self);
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
