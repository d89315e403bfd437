#include "tui/screens/fitting.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fit/free_keys.h"
#include "input/data_key.h"
#include "input/words.h"
#include "tui/forms/form.h"
#include "tui/screens/run.h"
#include "tui/screens/screens.h"

/* A draft may name a key that cannot be read; those before it stand. */
static FreeKeys read_keys(const char *text)
{
    FreeKeys keys;
    Status ignored;
    free_keys_split(&keys, text ? text : "", &ignored);
    return keys;
}

bool fitting_lists_key(const char *text, ParameterId id)
{
    FreeKeys keys = read_keys(text);
    bool found = free_keys_find(&keys, id);
    free_keys_free(&keys);
    return found;
}

static bool is_offered(const Entries *entries, ParameterId id)
{
    return fit_accepts(id) && entries_show(entries, id) && entries_text(entries, id) &&
           (!entries->has_setup || setup_applies(&entries->setup, id));
}

/* Those that set the hardening and the yield stress. */
static bool is_free_at_first(const Entries *entries, ParameterId id)
{
    bool ssds_grow = is_offered(entries, PARAM_SSD_RECOVERY);
    if (id == PARAM_SSD_DENSITY || id == PARAM_KAPPA)
        return ssds_grow;
    if (id == PARAM_PEIERLS_STRESS || id == PARAM_GAMMA0)
        return !ssds_grow;
    return id == PARAM_K || id == PARAM_SSD_STORAGE || id == PARAM_ETA || id == PARAM_SSD_RECOVERY;
}

/* The ticked keys, in the form's order. With `toggled`, unless that is PARAM_COUNT, the other way
 * round. */
static FreeKeys ticked_keys(const Entries *entries, ParameterId toggled)
{
    const char *note = entries->notes[NOTE_FREE_KEYS];
    FreeKeys noted = read_keys(note), keys = {0};
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const FreeKey *key = free_keys_find(&noted, id);
        bool is_free = note ? key != NULL : is_free_at_first(entries, id);
        if (!is_offered(entries, id) || is_free == (id == toggled))
            continue;
        FreeKey *copy = &keys.items[keys.count++];
        copy->id = id;
        for (BoundSide side = 0; key && side < BOUND_COUNT; side++)
            copy->bounds[side] = text_copy(key->bounds[side]);
    }
    free_keys_free(&noted);
    return keys;
}

/* Frees them. */
static void note_keys(Entries *entries, FreeKeys *keys)
{
    char *text = free_keys_format(keys);
    entries_note(entries, NOTE_FREE_KEYS, *text ? text : "none");
    free(text);
    free_keys_free(keys);
}

static void toggle(Wizard *wizard, int id, const char *text)
{
    (void)text;
    FreeKeys keys = ticked_keys(&wizard->entries, (ParameterId)id);
    note_keys(&wizard->entries, &keys);
}

static void put_bound(Wizard *wizard, int id, const char *text)
{
    FreeKeys keys = ticked_keys(&wizard->entries, PARAM_COUNT);
    char **bound =
        &free_keys_find(&keys, (ParameterId)(id / BOUND_COUNT))->bounds[id % BOUND_COUNT];
    free(*bound);
    *bound = text && *text ? text_copy(text) : NULL;
    /* These would part the list. No number has them, nor what takes their place. */
    for (char *mark = *bound; mark && (mark = strpbrk(mark, ",:"));)
        *mark = ';';
    note_keys(&wizard->entries, &keys);
}

static void add_bound(FormFields *fields, const Entries *entries, const FreeKey *key,
                      BoundSide side)
{
    bool is_lower = side == BOUND_LOWER;
    const char *text = key->bounds[side];
    const Parameter *row = parameter_get(key->id);
    const char *label = /* the form tells its fields apart by these */
        fields_text(fields, "    %s at %s",
                    *row->symbol ? row->symbol : strrchr(row->label, ' ') + 1,
                    is_lower ? "least" : "most");
    FormField *field =
        fields_add(fields, (FormField){FIELD_VALUE, label, "",
                                       is_lower ? "The fit keeps the value from going below this."
                                                : "The fit keeps the value from going above this.",
                                       .text = text ? fields_text(fields, "%s", text) : NULL,
                                       .hint = "no bound", .put = put_bound,
                                       .id = (int)key->id * BOUND_COUNT + (int)side});
    double bounds[BOUND_COUNT];
    double start = entries->has_setup ? entries->setup.values[key->id].number : NAN;
    Status status;
    if (!free_key_bound(key, side, &bounds[side], &status) ||
        (!is_lower && free_key_bound(key, BOUND_LOWER, bounds, &status) &&
         !free_key_bounds(key, bounds, &status)))
        field->mistake = fields_text(fields, "%s", status.message);
    else if (is_lower ? start < bounds[side] : start > bounds[side])
        field->remark = "The case's value lies beyond it, so the fit will start from here.";
}

static void put_weight(Wizard *wizard, int id, const char *text)
{
    data_section_put(&wizard->entries.typed.data[id], DATA_WEIGHT, text && *text ? text : NULL,
                     NULL);
    entries_changed(&wizard->entries);
}

static void add_weights(FormFields *fields, const Case *typed)
{
    for (size_t i = 0; typed->data_count > 1 && i < typed->data_count; i++) {
        const DataSection *section = &typed->data[i];
        FormField *field =
            fields_add_row(fields, data_key_get(DATA_WEIGHT), section->entries[DATA_WEIGHT].text);
        field->label = fields_text(fields, "Weight of %s", words_excerpt(section->name).text);
        field->fallback = "1";
        field->put = put_weight;
        field->id = (int)i;
    }
}

static void list(Wizard *wizard, FormFields *fields)
{
    const Entries *entries = &wizard->entries;
    FreeKeys keys = ticked_keys(entries, PARAM_COUNT);
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const Parameter *row = parameter_get(id);
        if (!is_offered(entries, id))
            continue;
        FreeKey *key = free_keys_find(&keys, id);
        const char *start = fields_text(fields, "%s%s%s", row->symbol, *row->symbol ? " = " : "",
                                        entries_text(entries, id));
        fields_add(fields,
                   (FormField){FIELD_CHECK, row->label, start, row->help, row,
                               .source = fields_text(fields, "A fit starts from %s.", start),
                               .checked = key != NULL, .put = toggle, .id = (int)id});
        for (BoundSide side = 0; key && side < BOUND_COUNT; side++)
            add_bound(fields, entries, key, side);
    }
    add_weights(fields, &entries->typed);
    free_keys_free(&keys);
}

static void submit(Wizard *wizard)
{
    FreeKeys ticked = ticked_keys(&wizard->entries, PARAM_COUNT);
    char *keys = free_keys_format(&ticked);
    free_keys_free(&ticked);
    if (*keys) {
        TextList arguments = {0};
        text_list_add(&arguments, "%s", keys);
        run_start(wizard, STUDY_FIT, &arguments);
    } else {
        wizard_complain(wizard, "Tick at least one parameter with Space.");
    }
    free(keys);
}

const Screen fit_screen = {
    "Which parameters should be fitted to the measured curves?",
    "The ticked parameters are fitted to all curves at once, for each theory in turn, and the "
    "theories are ranked. Start with few: the Peierls stress and the SSD density act almost only "
    "through their sum. The report says when the data cannot tell parameters apart.",
    FORM_SCREEN,
    .form = &(Form){list, submit, "fit", .has_preview = true},
};
