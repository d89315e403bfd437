#include "tui/screens/preset.h"

#include <string.h>

#include "tui/forms/form.h"

static const Screen question_screen;

static bool is_implied(const Case *typed, ParameterId id, const Setup *whole)
{
    Case without;
    Setup setup;
    Status ignored;
    case_copy(&without, typed);
    case_put(&without, id, NULL, NULL);
    bool resolved = setup_resolve(&setup, &without, &ignored);
    case_free(&without);
    if (!resolved)
        return false;
    const char *text = setup.values[id].text, *given = whole->values[id].text;
    bool implied = text && given && strcmp(text, given) == 0;
    setup_free(&setup);
    return implied;
}

/* A report's case spells out all that its preset gave. What would hold without being given is not
 * the user's, and must make way. No preset has a direction, and without one a plane gets a warning.
 */
static void shed_implied_values(Entries *entries)
{
    Case mended;
    Setup whole;
    Status ignored;
    entries_mend(&entries->typed, &mended);
    if (setup_resolve(&whole, &mended, &ignored)) {
        for (ParameterId id = 0; id < PARAM_COUNT; id++)
            if (id != PARAM_PRESET && id != PARAM_DIRECTION && mended.entries[id].text &&
                !entries->lists[id] && !entries->typed.entries[id].is_own &&
                is_implied(&mended, id, &whole))
                case_put(&entries->typed, id, NULL, NULL);
        setup_free(&whole);
    }
    case_free(&mended);
}

/* The key itself or its twin, whichever the preset gives; else PARAM_COUNT. */
static ParameterId offered_as(const Preset *preset, ParameterId id)
{
    ParameterId twin = parameter_twin(id);
    if (preset && preset->values[id].text)
        return id;
    return preset && twin != PARAM_COUNT && preset->values[twin].text ? twin : PARAM_COUNT;
}

static bool is_in_question(const Entries *entries, ParameterId id)
{
    for (size_t i = 0; entries->typed.entries[id].text && i < preset_count(); i++)
        if (offered_as(preset_get(i), id) != PARAM_COUNT)
            return true;
    return false;
}

static void put_preset(Wizard *wizard, int id, const char *text)
{
    (void)id;
    Entries *entries = &wizard->entries;
    const char *name = entries->notes[NOTE_NAME], *old = entries->typed.entries[PARAM_PRESET].text;
    if (name && old && strcmp(name, old) == 0)
        entries_note(entries, NOTE_NAME, NULL); /* it was named after its preset */
    bearing_drop_title(&entries->typed);
    if (wizard_view(wizard)->screen != &question_screen)
        shed_implied_values(entries);
    entries_put(entries, PARAM_PRESET, text);
    for (ParameterId other = 0; other < PARAM_COUNT; other++)
        if (is_in_question(entries, other))
            wizard_open(wizard, &question_screen);
}

void preset_add_field(Wizard *wizard, FormFields *fields)
{
    const Entries *entries = &wizard->entries;
    FormField *field = fields_add_parameter(fields, entries, PARAM_PRESET);
    field->hint = "none";
    field->put = put_preset;
    if (entries->has_setup && entries->setup.preset)
        field->source = fields_text(fields, "%s. Another brings its values, and asks about yours.",
                                    entries->setup.preset->summary);
}

static void enter(Wizard *wizard)
{
    memset(wizard->given_up, 0, sizeof wizard->given_up);
}

static void toggle(Wizard *wizard, int id, const char *text)
{
    (void)text;
    wizard->given_up[id] = !wizard->given_up[id];
}

static const char *describe_offer(FormFields *fields, const Preset *preset, ParameterId id)
{
    ParameterId offered = offered_as(preset, id);
    if (offered == PARAM_COUNT)
        return "none";
    const char *text = preset->values[offered].text;
    return offered == id ? text
                         : fields_text(fields, "%s = %s", parameter_get(offered)->symbol, text);
}

static void list(Wizard *wizard, FormFields *fields)
{
    const Entries *entries = &wizard->entries;
    const char *name = entries->typed.entries[PARAM_PRESET].text;
    preset_add_field(wizard, fields);
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        if (!is_in_question(entries, id))
            continue;
        const char *yours = entries->lists[id] ? entries->lists[id] : entries_text(entries, id);
        const char *both = fields_text(fields, "yours: %s; %s has %s", yours, name,
                                       describe_offer(fields, preset_find(name), id));
        fields_add(fields,
                   (FormField){FIELD_CHECK, parameter_get(id)->label, both,
                               "Ticked, your value stays. Unticked, it gives way.", .source = both,
                               .checked = !wizard->given_up[id], .put = toggle, .id = (int)id});
    }
}

static void submit(Wizard *wizard)
{
    Entries *entries = &wizard->entries;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        if (!wizard->given_up[id])
            continue;
        entries_drop_list(entries, id);
        case_put(&entries->typed, id, NULL, NULL);
    }
    entries_put(entries, PARAM_PRESET, entries->typed.entries[PARAM_PRESET].text);
    wizard_back(wizard);
}

static void draw_advice(Wizard *wizard, Rect area)
{
    (void)wizard;
    draw_text(&area, STYLE_PLAIN, "Ticked values stay yours. All others are the preset's.");
}

static const Screen question_screen = {
    "You changed these values. Which should stay with the new preset?",
    "A preset brings all of its values, but for those that you changed. Untick the ones that "
    "should give way too, and press Enter. Esc keeps them all.",
    enter,
    FORM_SCREEN,
    .form = &(Form){list, submit, "done", .draw_below = draw_advice},
};
