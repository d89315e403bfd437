#include "tui/state/entries.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/number.h"
#include "solver/solution.h"

const char *const entry_names[] = {"physical", "dimensionless", NULL};

static bool is_dimensionless_twin(ParameterId id)
{
    return parameter_has_link(parameter_get(id));
}

bool entries_are_valid(const Entries *self)
{
    return self->has_setup && self->problem.code == STATUS_OK;
}

bool entries_are_dimensionless(const Entries *self)
{
    return self->notes[NOTE_ENTRY] && strcmp(self->notes[NOTE_ENTRY], entry_names[1]) == 0;
}

const LoadNames *entries_load_names(const Entries *self)
{
    return test_get(self->bearing.test)->load;
}

bool entries_show(const Entries *self, ParameterId id)
{
    bool dimensionless = entries_are_dimensionless(self);
    if (self->bearing.why_idle[id])
        return self->typed.entries[id].text != NULL;
    if (id == PARAM_WIDTH) /* whoever knows it wants to type it */
        return !dimensionless || self->typed.entries[id].text ||
               (self->has_setup && isfinite(self->setup.scales.length));
    if (parameter_twin(id) != PARAM_COUNT)
        return is_dimensionless_twin(id) == dimensionless;
    return !dimensionless || (id != PARAM_BURGERS_VECTOR && id != PARAM_SATURATION_DENSITY);
}

const char *entries_fallback(const Entries *self, ParameterId id)
{
    const Value *value = &self->setup.values[id];
    if (self->has_setup && value->origin != VALUE_GIVEN)
        return value->text;
    const Preset *preset = self->has_setup ? self->setup.preset : NULL;
    return preset && preset->values[id].text ? preset->values[id].text
                                             : parameter_get(id)->fallback;
}

const char *entries_text(const Entries *self, ParameterId id)
{
    const char *given = self->typed.entries[id].text;
    return given ? given : entries_fallback(self, id);
}

bool entries_parse_peak(const char *text, double *peak, Status *status)
{
    if (!text)
        return status_reject(status, "expected a strain, such as 0.1 or 10 %%");
    if (!units_parse(text, DIMENSION_NONE, peak, status))
        return false;
    if (*peak == 0)
        return status_reject(status, "expected a strain other than 0");
    return parameter_parse(PARAM_PATH, number_exact(*peak).text, NULL, status);
}

bool entries_peak(const Entries *self, double *peak, Status *status)
{
    return entries_parse_peak(self->notes[NOTE_PEAK], peak, status);
}

bool entries_cycles(const Entries *self, size_t *cycles, Status *status)
{
    const int most = (LIMIT_PATH_ENTRIES - 1) / 2;
    const char *text = self->notes[NOTE_CYCLES];
    double count;
    if (!text || !units_parse(text, DIMENSION_NONE, &count, status) || count != floor(count) ||
        count < 1 || count > most)
        return status_reject(status, "expected a whole number from 1 to %d", most);
    *cycles = (size_t)count;
    return true;
}

static void store_note(Entries *self, NoteId id, const char *text)
{
    char *copy = text && *text ? text_copy(text) : NULL;
    free(self->notes[id]);
    self->notes[id] = copy;
}

static double yield_strain(const Setup *setup)
{
    return solution_yield(THEORY_FULL, &setup->problem.crystal).strain;
}

static void recognise_shape(Entries *self)
{
    PathShape shape = {SHAPE_FREE, 0.1, 1};
    const char *path = self->typed.entries[PARAM_PATH].text;
    Status status;
    if (self->has_setup && (!path || parameter_parse(PARAM_PATH, path, NULL, &status)))
        shape = shape_recognise(&self->setup.problem.loading, yield_strain(&self->setup));
    store_note(self, NOTE_SHAPE, shape_names[shape.kind]);
    store_note(self, NOTE_PEAK, number_short(shape.peak, 15).text);
    store_note(self, NOTE_CYCLES, number_short((double)shape.cycles, 15).text);
}

void entries_mend(const Case *typed, Case *mended)
{
    Status ignored;
    *mended = (Case){0};
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const char *text = typed->entries[id].text;
        if (text && parameter_parse(id, text, NULL, &ignored))
            case_put(mended, id, text, NULL);
    }
}

static bool resolve_leniently(const Case *typed, bool keep_path, Setup *setup)
{
    Case mended;
    Status status;
    entries_mend(typed, &mended);
    if (!keep_path)
        case_put(&mended, PARAM_PATH, "0.1", NULL);
    bool resolved = setup_resolve(setup, &mended, &status);
    if (!resolved) { /* it may not lie in the layer's plane */
        case_put(&mended, PARAM_DIRECTION, NULL, NULL);
        resolved = setup_resolve(setup, &mended, &status);
    }
    case_free(&mended);
    return resolved;
}

/* Writes the path that the shape stands for. A closed cycle depends on the material too. */
static void follow_shape(Entries *self)
{
    PathShape shape = {shape_find(self->notes[NOTE_SHAPE]), 0, 1};
    Status status;
    if (shape.kind == SHAPE_FREE || !entries_peak(self, &shape.peak, &status) ||
        (shape.kind == SHAPE_SYMMETRIC && !entries_cycles(self, &shape.cycles, &status)))
        return;
    double yield = 0;
    if (shape.kind == SHAPE_CLOSED) {
        Setup setup;
        if (!resolve_leniently(&self->typed, false, &setup))
            return;
        yield = yield_strain(&setup);
        setup_free(&setup);
    }
    char *path = shape_path(&shape, yield);
    const char *current = entries_text(self, PARAM_PATH);
    if (!current || strcmp(path, current) != 0)
        case_put(&self->typed, PARAM_PATH, path, NULL);
    free(path);
}

static void forget_setup(Entries *self)
{
    if (self->has_setup)
        setup_free(&self->setup);
    self->has_setup = false;
}

static void resolve(Entries *self)
{
    Setup fresh;
    self->revision++;
    if (setup_resolve(&fresh, &self->typed, &self->problem))
        self->problem = (Status){STATUS_OK, ""};
    else if (self->has_setup || !resolve_leniently(&self->typed, true, &fresh))
        return;
    forget_setup(self);
    self->setup = fresh;
    self->has_setup = true;
}

void entries_changed(Entries *self)
{
    self->edits++;
    bearing_follow(&self->bearing, &self->typed, self->lists);
    if (shape_find(self->notes[NOTE_SHAPE]) == SHAPE_CLOSED)
        follow_shape(self);
    resolve(self);
}

static void suggest_entry(Entries *self)
{
    bool physical =
        self->has_setup && isfinite(self->setup.values[PARAM_PEIERLS_STRESS].number) &&
        (self->bearing.why_idle[PARAM_WIDTH] || isfinite(self->setup.values[PARAM_WIDTH].number));
    if (!self->has_setup)
        physical = !self->typed.entries[PARAM_GAMMA0].text;
    store_note(self, NOTE_ENTRY, entry_names[!physical]);
}

static void change_preset(Entries *self, const char *name)
{
    if (self->has_setup && self->setup.preset)
        bearing_forget_preset(&self->bearing, self->setup.preset);
    case_put(&self->typed, PARAM_PRESET, name, NULL);
    forget_setup(self);
    if (self->typed.entries[PARAM_PATH].text) {
        entries_changed(self);
    } else {
        self->edits++;
        resolve(self);
        recognise_shape(self);
    }
    suggest_entry(self);
}

/* Without a preset to fall back on, clearing a field brings back the twin that it displaced. */
static void put_keeping_twin(Entries *self, ParameterId id, const char *text)
{
    ParameterId twin = parameter_twin(id);
    const char *twin_text = twin == PARAM_COUNT ? NULL : self->typed.entries[twin].text;
    if (twin_text) {
        free(self->displaced[twin]);
        self->displaced[twin] = text_copy(twin_text);
    }
    case_put(&self->typed, id, text, NULL);
    if (!text && twin != PARAM_COUNT && !self->typed.entries[PARAM_PRESET].text)
        case_put(&self->typed, twin, self->displaced[twin], NULL);
}

void entries_drop_list(Entries *self, ParameterId id)
{
    if (id == PARAM_COUNT || !self->lists[id])
        return;
    free(self->lists[id]);
    self->lists[id] = NULL;
    self->edits++;
}

static void put(Entries *self, ParameterId id, const char *text, bool is_own)
{
    if (text && !*text)
        text = NULL;
    entries_drop_list(self, id);
    entries_drop_list(self, text ? parameter_twin(id) : PARAM_COUNT);
    if (id == PARAM_PRESET) {
        change_preset(self, text);
        return;
    }
    if (id == PARAM_PATH)
        store_note(self, NOTE_SHAPE, shape_names[SHAPE_FREE]);
    put_keeping_twin(self, id, text);
    self->typed.entries[id].is_own = is_own && text;
    entries_changed(self);
}

void entries_put(Entries *self, ParameterId id, const char *text)
{
    put(self, id, text, false);
}

void entries_put_own(Entries *self, ParameterId id, const char *text)
{
    put(self, id, text, true);
}

void entries_note(Entries *self, NoteId id, const char *text)
{
    store_note(self, id, text);
    self->edits++;
    if (id == NOTE_PEAK || (id == NOTE_SHAPE && shape_find(text) == SHAPE_FREE))
        entries_drop_list(self, PARAM_PATH);
    if (id == NOTE_SHAPE || id == NOTE_PEAK || id == NOTE_CYCLES) {
        follow_shape(self);
        resolve(self);
    }
}

static bool is_scaled_by(ParameterId id, ParameterId scale)
{
    if (parameter_twin(id) == PARAM_COUNT)
        return false;
    const Link *link = &parameter_get(is_dimensionless_twin(id) ? id : parameter_twin(id))->link;
    for (size_t i = 0; i < link_factor_count(link); i++)
        if (link->factors[i].id == scale)
            return true;
    return false;
}

void entries_pin_twins(Entries *self, ParameterId scale)
{
    for (ParameterId id = 0; entries_are_valid(self) && id < PARAM_COUNT; id++) {
        const Value *value = &self->setup.values[id];
        if (value->origin == VALUE_DERIVED && is_scaled_by(id, scale) &&
            is_dimensionless_twin(id) == entries_are_dimensionless(self))
            case_put(&self->typed, id, value->text, NULL);
    }
}

static void forget_origin(CaseEntry *entry)
{
    free(entry->origin);
    entry->origin = NULL;
}

/* From here on the case is ours: no message should point into its file, nor any path depend on it.
 */
static void detach_from_file(Case *typed)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        forget_origin(&typed->entries[id]);
    for (size_t i = typed->data_count; i-- > 0;) {
        DataSection *section = &typed->data[i];
        if (!section->entries[DATA_FILE].text) {
            case_remove_data(typed, i);
            continue;
        }
        char *path = case_data_path(typed, section);
        data_section_put(section, DATA_FILE, path, NULL);
        free(path);
        for (DataKey key = 0; key < DATA_KEY_COUNT; key++)
            forget_origin(&section->entries[key]);
    }
    free(typed->path);
    typed->path = NULL;
}

void entries_load(Entries *self, const Case *source, char *const notes[NOTE_COUNT])
{
    Entries loaded = {.revision = self->revision, .edits = self->edits + 1, .kept = self->kept};
    self->kept = (CaseList){0};
    case_copy(&loaded.typed, source);
    detach_from_file(&loaded.typed);
    bearing_follow(&loaded.bearing, &loaded.typed, loaded.lists);
    resolve(&loaded);
    recognise_shape(&loaded);
    suggest_entry(&loaded);
    for (NoteId id = 0; notes && id < NOTE_COUNT; id++)
        if (notes[id])
            store_note(&loaded, id, notes[id]);
    entries_free(self);
    *self = loaded;
}

void entries_free(Entries *self)
{
    case_free(&self->typed);
    for (NoteId id = 0; id < NOTE_COUNT; id++)
        free(self->notes[id]);
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        free(self->displaced[id]);
        free(self->lists[id]);
    }
    bearing_free(&self->bearing);
    case_list_free(&self->kept);
    forget_setup(self);
    *self = (Entries){0};
}
