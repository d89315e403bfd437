#include "tui/screens/data.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "tui/forms/form.h"
#include "tui/screens/screens.h"
#include "tui/state/sections.h"
#include "tui/widgets/completion.h"

void data_forget(Attaching *self)
{
    for (DataKey key = 0; key < DATA_KEY_COUNT; key++)
        text_list_free(&self->choices[key]);
    *self = (Attaching){0};
}

DataSection *data_open_section(Wizard *wizard)
{
    for (size_t i = 0; i < wizard->open_count; i++)
        if (wizard->open[i].screen == &data_screen)
            return &wizard->entries.typed.data[wizard->attaching.index];
    return NULL;
}

static void open_section(Wizard *wizard, int index, const char *text)
{
    (void)text;
    data_forget(&wizard->attaching);
    wizard->attaching.index = (size_t)index;
    wizard->entries.revision++; /* so that it is read */
    wizard->steps[STEP_SPECIMEN].form.focus = 0;
    wizard_open(wizard, &data_screen);
}

void data_attach(Wizard *wizard)
{
    Case *typed = &wizard->entries.typed;
    char *name = section_name_for(typed, typed->data_count, "");
    Status status;
    if (case_has_room_for(typed, name, &status)) {
        case_data_section(typed, name);
        open_section(wizard, (int)typed->data_count - 1, NULL);
        wizard->attaching.is_new = true;
    } else {
        wizard_complain(wizard, "%s", status.message);
    }
    free(name);
}

static void attach_another(Wizard *wizard, int id, const char *text)
{
    (void)id, (void)text;
    data_attach(wizard);
}

static const char *mistake_in(FormFields *fields, const DataSection *section, DataKey key)
{
    const char *text = section->entries[key].text;
    Status status;
    if (!text || data_key_parse(key, text, NULL, &status))
        return NULL;
    return fields_text(fields, "%s", status.message);
}

static bool finds_file(const DataSection *section)
{
    const char *path = section->entries[DATA_FILE].text;
    struct stat facts;
    return path && stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

void data_list_sections(Wizard *wizard, FormFields *fields)
{
    const Case *typed = &wizard->entries.typed;
    for (size_t i = 0; i < typed->data_count; i++) {
        const DataSection *section = &typed->data[i];
        FormField *field = fields_add(
            fields,
            (FormField){FIELD_ACTION, fields_text(fields, "Measured: %s", section->name),
                        .help = "Enter shows how it was read, and lets you change or remove it.",
                        .source = section->entries[DATA_FILE].text, .put = open_section,
                        .id = (int)i});
        if (!finds_file(section))
            field->mistake = "its file is not there; Enter lets you name another, or remove it";
        for (DataKey key = 0; !field->mistake && key < DATA_KEY_COUNT; key++)
            field->mistake = mistake_in(fields, section, key);
    }
    fields_add(
        fields,
        (FormField){FIELD_ACTION, "+ Attach a measured curve",
                    .help = "A text file or workbook of stress against strain, as your laboratory "
                            "saved it. It joins the plots, and can be fitted.",
                    .put = attach_another});
}

static void put_key(Wizard *wizard, int id, const char *text)
{
    DataSection *section = data_open_section(wizard);
    char *value = id == DATA_FILE ? completion_expand(text) : text_copy(text);
    data_section_put(section, (DataKey)id, *value ? value : NULL, NULL);
    if (id == DATA_FILE && wizard->attaching.is_new) {
        char *name = section_name_for(&wizard->entries.typed, wizard->attaching.index, value);
        free(section->name);
        section->name = name;
    }
    free(value);
    entries_changed(&wizard->entries);
}

/* Whether the preview's reading is of the file as it is now entered. */
static bool is_read(const Wizard *wizard)
{
    return preview_is_current(&wizard->preview, &wizard->entries);
}

/* A question's field and its suggestions stay once it has been asked. */
static void note_question(Attaching *self, const MeasuredQuestion *question)
{
    if (question->key == DATA_KEY_COUNT)
        return;
    self->asked[question->key] = true;
    TextList *choices = &self->choices[question->key];
    if (choices->count > 0 || question->choices.count == 0)
        return;
    for (size_t i = 0; i < question->choices.count; i++)
        text_list_add(choices, "%s", question->choices.items[i]);
}

/* The keys that the warnings name get their fields too. */
static void note_cures(Attaching *self, const TextList *cautions)
{
    for (DataKey key = DATA_STRAIN_COLUMN; key < DATA_KEY_COUNT; key++) {
        char *cure = text_format("%s = ", data_key_get(key)->key);
        for (size_t i = 0; i < cautions->count; i++)
            self->offered[key] = self->offered[key] || strstr(cautions->items[i], cure);
        free(cure);
    }
}

static void suggest(FormFields *fields, FormField *field, const TextList *likely)
{
    const char **choices = fields_choices(fields, likely->count);
    TextBuffer text = {0};
    for (size_t i = 0; i < likely->count; i++) {
        choices[i] = likely->items[i];
        text_append(&text, "%s%s", i ? ", " : "Likely: ", choices[i]);
    }
    field->choices = choices;
    field->source = text.data ? fields_text(fields, "%s.", text.data) : NULL;
    free(text.data);
}

static FormField *add_key(Wizard *wizard, FormFields *fields, DataKey key)
{
    const DataSection *section = data_open_section(wizard);
    FormField *field = fields_add_row(fields, data_key_get(key), section->entries[key].text);
    field->kind = key == DATA_FILE ? FIELD_FILE : FIELD_VALUE;
    field->mistake = mistake_in(fields, section, key);
    suggest(fields, field, &wizard->attaching.choices[key]);
    if (data_key_get(key)->choices)
        field->choices = data_key_get(key)->choices;
    field->hint = wizard->attaching.asked[key] ? "your answer"
                  : key <= DATA_STRESS_UNIT || (key >= DATA_SHEET && key <= DATA_LINES)
                      ? "automatic"
                      : "none given";
    field->put = put_key;
    field->id = (int)key;
    return field;
}

static void show_all(Wizard *wizard, int id, const char *text)
{
    (void)id, (void)text;
    wizard->attaching.shows_all = true;
    wizard_view(wizard)->form.focus = 1;
}

static void remove_section(Wizard *wizard, int id, const char *text)
{
    (void)id, (void)text;
    wizard_back(wizard);
    case_remove_data(&wizard->entries.typed, wizard->attaching.index);
    entries_changed(&wizard->entries);
}

/* Beside the key that would settle it, else beside the file. */
static void place_failure(FormFields *fields, const SectionReading *reading, const char *path)
{
    if (fields_first_mistake(fields) < fields->count)
        return;
    FormField *blamed = &fields->items[0];
    for (size_t i = 0; i < fields->count; i++)
        if (fields->items[i].id == (int)reading->question.key)
            blamed = &fields->items[i];
    const char *message = reading->status.message, *name = fields_text(fields, "%s: ", path);
    blamed->mistake = message + (strncmp(message, name, strlen(name)) == 0 ? strlen(name) : 0);
}

/* Measured stresses are in MPa, and a sample's width in metres. */
static void add_missing_scale(Wizard *wizard, FormFields *fields)
{
    const Entries *entries = &wizard->entries;
    Attaching *attaching = &wizard->attaching;
    if (!entries->has_setup || isnan(entries->setup.scales.stress))
        attaching->asks_modulus = true;
    if (!attaching->asks_modulus)
        return;
    FormField *field = fields_add_parameter(fields, entries, PARAM_SHEAR_MODULUS);
    field->hint = "your answer";
    if (!*field_value(field))
        field->mistake = "needed to compare the theories with stresses in MPa";
}

/* A lone curve is the specimen's. A further one is usually there because its width differs. */
static bool needs_width(Wizard *wizard)
{
    return wizard->attaching.is_new && wizard->entries.typed.data_count > 1 &&
           section_lacks_width(&wizard->entries, data_open_section(wizard));
}

static void add_width(Wizard *wizard, FormFields *fields)
{
    FormField *field = add_key(wizard, fields, DATA_WIDTH);
    field->hint = needs_width(wizard) ? "your answer" : "as the specimen";
    if (needs_width(wizard) && wizard->attaching.asked[DATA_WIDTH])
        field->mistake = "each of several curves needs its own width, or none for its walls";
}

static void list(Wizard *wizard, FormFields *fields)
{
    Attaching *attaching = &wizard->attaching;
    const DataSection *section = data_open_section(wizard);
    const SectionReading *reading = &wizard->preview.reading;
    bool has_file = section->entries[DATA_FILE].text;
    bool failed = has_file && is_read(wizard) && reading->status.code != STATUS_OK;
    if (failed)
        note_question(attaching, &reading->question);
    if (has_file && is_read(wizard))
        note_cures(attaching, &reading->cautions);
    FormField *file = add_key(wizard, fields, DATA_FILE);
    file->help = "Stress against strain, or force against displacement: an .xlsx workbook, CSV or "
                 "columns, in any usual encoding. Tab completes its name.";
    file->hint = "type its name";
    for (DataKey key = DATA_STRAIN_COLUMN; key < DATA_KEY_COUNT; key++) {
        attaching->offered[key] = attaching->offered[key] || section->entries[key].text;
        if (key != DATA_WALLS &&
            (attaching->shows_all || attaching->asked[key] || attaching->offered[key]))
            add_key(wizard, fields, key);
    }
    add_width(wizard, fields);
    if (failed)
        place_failure(fields, reading, section->entries[DATA_FILE].text);
    if (has_file)
        add_missing_scale(wizard, fields);
    add_key(wizard, fields, DATA_WALLS)->hint = "as the specimen";
    if (!attaching->shows_all)
        fields_add(fields, (FormField){FIELD_ACTION, "+ Columns, units, corrections",
                                       .help = "For a file that was not read as you meant it.",
                                       .put = show_all});
    if (has_file)
        fields_add(fields, (FormField){FIELD_ACTION, "- Remove this curve",
                                       .help = "Takes it out of the case. The file is left alone.",
                                       .put = remove_section});
}

void data_describe_reading(Wizard *wizard, Page *page)
{
    const DataSection *section = data_open_section(wizard);
    const SectionReading *reading = &wizard->preview.reading;
    if (!section || !section->entries[DATA_FILE].text)
        return;
    if (!is_read(wizard)) {
        page_add(page, STYLE_FAINT, "Reading…");
        return;
    }
    if (reading->notes.count > 0)
        page_add_heading(page, reading->status.code == STATUS_OK ? "How it was read"
                                                                 : "What it told so far");
    for (size_t i = 0; i < reading->cautions.count; i++)
        page_add_caution(page, reading->cautions.items[i]);
    for (size_t i = 0; i < reading->notes.count; i++)
        if (!text_list_contains(&reading->cautions, reading->notes.items[i]))
            page_add_item(page, STYLE_PLAIN, "•", 2, STYLE_PLAIN, reading->notes.items[i]);
}

static void draw_reading(Wizard *wizard, Rect area)
{
    Page page = {.width = area.width};
    data_describe_reading(wizard, &page);
    Rect last = rect_take_bottom(&area, (int)page.count > area.height);
    page_draw(&page, &area);
    draw_text(&last, STYLE_ACCENT, "The help has the rest.");
    page_free(&page);
}

static void ask_for_width(Wizard *wizard)
{
    FormFields fields = {0};
    wizard->attaching.asked[DATA_WIDTH] = true;
    list(wizard, &fields);
    wizard_view(wizard)->form.focus = fields_first_mistake(&fields);
    fields_free(&fields);
}

static void submit(Wizard *wizard)
{
    const DataSection *section = data_open_section(wizard);
    if (!section->entries[DATA_FILE].text) {
        wizard_complain(wizard, "Type the name of a file, or go back with Esc.");
    } else if (!is_read(wizard)) {
        wizard_tell(wizard, "The file is still being read.");
    } else if (needs_width(wizard)) {
        ask_for_width(wizard);
    } else {
        if (wizard->attaching.is_new)
            sections_pin_widths(&wizard->entries);
        wizard_back(wizard);
        wizard_tell(wizard, "%s is attached. %s fits parameters to it.", section->name,
                    wizard->step == STEP_REVIEW ? "The key f" : "At Review, the key f");
    }
}

/* A new curve that never found its file is dropped. Anything else that was typed stays. */
static void cancel(Wizard *wizard)
{
    const DataSection *section = data_open_section(wizard);
    bool is_new = wizard->attaching.is_new;
    if (is_new ? !finds_file(section) : !section->entries[DATA_FILE].text) {
        remove_section(wizard, 0, NULL);
        return;
    }
    bool lacks = needs_width(wizard);
    wizard_back(wizard);
    if (lacks)
        wizard_tell(wizard, "%s has no width of its own, and so has the specimen's.",
                    section->name);
}

const Screen data_screen = {
    "Attach a measured curve",
    "The file is read as you type its name. Separator, decimal mark, columns and units are worked "
    "out from it, and you are asked only for what it does not tell. A warning brings up the fields "
    "that cure it. The data is taken as that of the case's test: as shear, or as normal stress and "
    "strain in a test that stretches.",
    FORM_SCREEN,
    .form = &(Form){list, submit, "done", cancel, draw_reading, .has_preview = true},
};
