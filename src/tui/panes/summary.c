#include "tui/panes/summary.h"

#include <stdlib.h>
#include <string.h>

#include "input/data_key.h"
#include "tui/core/output.h"
#include "tui/terminal/glyphs.h"

enum {
    NAME_WIDTH = 10,
    LONGEST_VALUE = 100, /* in columns */
};

static void append_item(TextBuffer *text, const char *lead, const char *value, bool illustrative)
{
    if (!value)
        return;
    char *folded = glyphs_fold(value);
    size_t length = glyphs_fit(folded, LONGEST_VALUE);
    text_append(text, "%s%s%.*s%s%s", text->length ? "; " : "", lead, (int)length, folded,
                folded[length] ? "…" : "", illustrative ? " *" : "");
    free(folded);
}

static char *make_lead(const Entries *entries, ParameterId id)
{
    const Parameter *row = parameter_for_test(id, entries->bearing.test);
    return text_format("%s = ", *row->symbol ? row->symbol : parameter_name(row));
}

/* `lead` is NULL for the key's symbol. */
static void append_key(TextBuffer *text, const Entries *entries, ParameterId id, const char *lead)
{
    if (!entries_show(entries, id) || (entries->has_setup && !entries->typed.entries[id].text &&
                                       !setup_mentions(&entries->setup, id)))
        return;
    char *symbol = make_lead(entries, id);
    const char *list = id == PARAM_PATH ? NULL : entries->lists[id];
    bool stale = entries->typed.entries[id].text && !entries_are_valid(entries);
    const Parameter *row = parameter_get(id);
    bool is_geometry = row->kind == KIND_INDICES || row->dimension == DIMENSION_ANGLE;
    const char *value = is_geometry && entries_are_valid(entries) /* as it was understood */
                            ? entries->setup.values[id].text
                            : entries_text(entries, id);
    append_item(text, lead ? lead : symbol, list ? list : value,
                entries->has_setup && entries->setup.values[id].illustrative && !stale);
    free(symbol);
}

static bool is_material_constant(ParameterId id)
{
    return parameter_is_constant(parameter_get(id)) && id != PARAM_WIDTH && id != PARAM_A &&
           id != PARAM_ROTATION;
}

static void describe_material(const Wizard *wizard, TextBuffer *text)
{
    append_key(text, &wizard->entries, PARAM_PRESET, "preset ");
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (is_material_constant(id))
            append_key(text, &wizard->entries, id, NULL);
}

static void describe_sample(const Entries *entries, const DataSection *section, TextBuffer *text)
{
    const char *width = section->entries[DATA_WIDTH].text,
               *walls = section->entries[DATA_WALLS].text;
    Walls specimen = entries->has_setup ? entries->setup.problem.crystal.walls : WALLS_BOTH;
    if (data_section_number(section, DATA_WALLS, specimen) == WALLS_NONE)
        text_append(text, " (no walls)");
    else
        text_append(text, " (%s%s%s%s)", width ? "width " : "as wide as the specimen",
                    width ? width : "", walls ? ", walls: " : "", walls ? walls : "");
}

static void describe_specimen(const Wizard *wizard, TextBuffer *text)
{
    const Entries *entries = &wizard->entries;
    append_key(text, entries, PARAM_WIDTH, "width ");
    append_key(text, entries, PARAM_A, NULL);
    append_key(text, entries, PARAM_WALLS, "walls: ");
    append_key(text, entries, PARAM_TEST, "test: ");
    if (crystal_kind(&entries->typed) >= LATTICE_FCC)
        append_key(text, entries, PARAM_LATTICE, "");
    append_key(text, entries, PARAM_ANGLES, "planar slip at ");
    append_key(text, entries, PARAM_NORMAL, "plane ");
    append_key(text, entries, PARAM_DIRECTION, "loaded along ");
    append_key(text, entries, PARAM_ROTATION, "rotated by ");
    for (size_t i = 0; i < entries->typed.data_count; i++) {
        const CaseEntry *keys = entries->typed.data[i].entries;
        append_item(text, "measured curve ", keys[DATA_FILE].text, false);
        if (keys[DATA_FILE].text)
            describe_sample(entries, &entries->typed.data[i], text);
    }
}

static void describe_loading(const Wizard *wizard, TextBuffer *text)
{
    append_item(text, "", wizard->entries.notes[NOTE_SHAPE], false);
    if (wizard->entries.lists[PARAM_PATH])
        append_item(text, "peaks ", wizard->entries.lists[PARAM_PATH], false);
    else
        append_key(text, &wizard->entries, PARAM_PATH, NULL);
    append_key(text, &wizard->entries, PARAM_STEPS, "steps per leg: ");
    append_key(text, &wizard->entries, PARAM_PROFILES, "profiles at ");
}

static void describe_theories(const Wizard *wizard, TextBuffer *text)
{
    append_key(text, &wizard->entries, PARAM_THEORIES, "");
    append_key(text, &wizard->entries, PARAM_TOLERANCE, "tolerance ");
}

static void describe_output(const Wizard *wizard, TextBuffer *text)
{
    char *folder = output_folder(wizard);
    append_item(text, "folder ", folder, false);
    free(folder);
    append_item(text, "pictures: ", output_pictures(wizard), false);
    append_key(text, &wizard->entries, PARAM_TITLE, "title: ");
    append_key(text, &wizard->entries, PARAM_AUTHOR, "by ");
}

static void describe_aside(const Entries *entries, Page *page, int indent)
{
    TextBuffer text = {0};
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const AsideValue *aside = &entries->bearing.aside[id];
        char *lead = make_lead(entries, id);
        if (aside->is_own)
            append_item(&text, lead, aside->list ? aside->list : aside->text, false);
        free(lead);
    }
    if (text.length > 0) {
        text_append(&text, " (no bearing on this case; kept for when there is)");
        page_add_item(page, STYLE_FAINT, "Set aside", indent, STYLE_FAINT, text.data);
    }
    free(text.data);
}

void summary_describe(const Wizard *wizard, Page *page, bool numbered)
{
    static void (*const describe[STEP_COUNT])(const Wizard *, TextBuffer *) = {
        [STEP_MATERIAL] = describe_material, [STEP_SPECIMEN] = describe_specimen,
        [STEP_LOADING] = describe_loading,   [STEP_THEORIES] = describe_theories,
        [STEP_OUTPUT] = describe_output,
    };
    for (WalkStep step = STEP_MATERIAL; step <= STEP_OUTPUT; step++) {
        TextBuffer text = {0};
        describe[step](wizard, &text);
        char *lead = numbered ? text_format("%d %s", (int)step, step_name(step))
                              : text_copy(step_name(step));
        page_add_item(page, STYLE_STRONG, lead, NAME_WIDTH + 2 * numbered, STYLE_PLAIN, text.data);
        free(lead);
        free(text.data);
    }
    bool any_illustrative = false;
    for (ParameterId id = 0; wizard->entries.has_setup && id < PARAM_COUNT; id++)
        any_illustrative = any_illustrative || wizard->entries.setup.values[id].illustrative;
    if (any_illustrative)
        page_add_item(page, STYLE_CAUTION, NULL, NAME_WIDTH + 2 * numbered, STYLE_CAUTION,
                      "* illustrative: no source was found for this value");
    describe_aside(&wizard->entries, page, NAME_WIDTH + 2 * numbered);
}

void summary_draw(const Wizard *wizard, Rect *area)
{
    draw_rule(rect_take_top(area, 1), "The case so far");
    Page page = {.width = area->width - 2};
    summary_describe(wizard, &page, false);
    Rect text = rect_take_top(area, (int)page.count + 1);
    rect_take_left(&text, 2);
    page_draw(&page, &text);
    page_free(&page);
}
