#include "tui/screens/fitting.h"

#include <stdlib.h>
#include <string.h>

#include "fit/fit.h"
#include "tui/forms/form.h"
#include "tui/screens/run.h"
#include "tui/screens/screens.h"

bool fitting_lists_key(const char *keys, ParameterId id)
{
    char *list = text_format(",%s,", keys), *item = text_format(",%s,", parameter_get(id)->key);
    bool found = strstr(list, item);
    free(item);
    free(list);
    return found;
}

static bool is_offered(const Entries *entries, ParameterId id)
{
    return fit_accepts(id) && entries_show(entries, id) && entries_text(entries, id);
}

/* At first the two that set the hardening and the yield stress. */
static bool is_free(const Entries *entries, ParameterId id)
{
    const char *keys = entries->notes[NOTE_FREE_KEYS];
    if (!is_offered(entries, id))
        return false;
    return keys ? fitting_lists_key(keys, id)
                : id == PARAM_K || id == PARAM_PEIERLS_STRESS || id == PARAM_GAMMA0;
}

/* With `toggled`, unless that is PARAM_COUNT, the other way round. */
static char *free_keys(const Entries *entries, ParameterId toggled)
{
    TextBuffer keys = {0};
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (is_free(entries, id) != (id == toggled))
            text_append(&keys, "%s%s", keys.length ? "," : "", parameter_get(id)->key);
    return text_take(&keys);
}

static void toggle(Wizard *wizard, int id, const char *text)
{
    (void)text;
    char *keys = free_keys(&wizard->entries, (ParameterId)id);
    entries_note(&wizard->entries, NOTE_FREE_KEYS, *keys ? keys : "none");
    free(keys);
}

static void list(Wizard *wizard, FormFields *fields)
{
    const Entries *entries = &wizard->entries;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const Parameter *row = parameter_get(id);
        if (!is_offered(entries, id))
            continue;
        const char *start = fields_text(fields, "%s = %s", row->symbol, entries_text(entries, id));
        fields_add(fields,
                   (FormField){FIELD_CHECK, row->label, start, row->help, row,
                               .source = fields_text(fields, "A fit starts from %s.", start),
                               .checked = is_free(entries, id), .put = toggle, .id = (int)id});
    }
}

static void submit(Wizard *wizard)
{
    char *keys = free_keys(&wizard->entries, PARAM_COUNT);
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
