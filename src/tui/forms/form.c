#include "tui/forms/form.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tui/widgets/completion.h"

const FormField *form_list(Wizard *wizard, View *view, FormFields *fields)
{
    FormState *state = &view->form;
    view->screen->form->list(wizard, fields);
    /* Fields come and go above the one in focus, and so may that one itself. */
    size_t found = 0;
    const char *label = state->label ? state->label : state->chosen;
    while (label && found < fields->count && strcmp(fields->items[found].label, label) != 0)
        found++;
    if (label && found < fields->count)
        state->focus = found;
    else if (label)
        form_state_rest(state);
    if (state->focus >= fields->count)
        state->focus = fields->count - 1;
    const FormField *field = &fields->items[state->focus];
    if (!state->label)
        editor_load(&state->editor, field_value(field));
    return field;
}

static void focus_on(FormState *state, size_t index)
{
    form_state_rest(state);
    state->focus = index;
}

bool form_find_mistake(Wizard *wizard, View *view)
{
    FormFields fields = {0};
    view->screen->form->list(wizard, &fields);
    size_t first = fields_first_mistake(&fields);
    bool found = first < fields.count;
    if (found)
        focus_on(&view->form, first);
    fields_free(&fields);
    return found;
}

static bool completes(const FormField *field)
{
    return field->kind == FIELD_FILE || field->kind == FIELD_FOLDER;
}

static bool offers_choices(const FormField *field, const FormState *state)
{
    return field->choices && field->choices[0] && !state->label;
}

static bool types_question_mark(const FormField *field, const FormState *state)
{
    return state->label && field->kind == FIELD_PROSE;
}

static const char *enter_hint(const Form *form, const FormField *field, const FormState *state)
{
    if (field->kind == FIELD_ACTION)
        return "choose";
    if (state->asked)
        return form->is_prompt ? "yes" : "keep it";
    return state->changed && !form->is_prompt ? "accept" : form->submit_hint;
}

void form_hints(Wizard *wizard, Hints *hints)
{
    View *view = wizard_view(wizard);
    const Form *form = view->screen->form;
    FormFields fields = {0};
    const FormField *field = form_list(wizard, view, &fields);
    const char *action = enter_hint(form, field, &view->form);
    bool is_step = wizard->open_count == 0, returns = is_step && wizard->is_detour;
    hints_add(hints, "Enter", returns && action == form->submit_hint ? "review" : action);
    hints_add(hints, "Esc", "back");
    if (fields.count > 1)
        hints_add(hints, "↑↓", "move");
    if (offers_choices(field, &view->form))
        hints_add(hints, "←→", "pick");
    else if (field->kind == FIELD_CHECK)
        hints_add(hints, "Space", "tick");
    else if (completes(field))
        hints_add(hints, "Tab", "complete");
    else if (field_takes_typing(field))
        hints_add(hints, "^U", "clear");
    if (form->has_preview)
        hints_add(hints, "^P", "plot");
    if (is_step)
        hints_add(hints, "^R", "review");
    if (!types_question_mark(field, &view->form))
        hints_add(hints, "?", "help");
    fields_free(&fields);
}

static void choose_next(Wizard *wizard, FormState *state, const FormField *field, bool forward)
{
    size_t count = 0, current = SIZE_MAX;
    for (; field->choices[count]; count++)
        if (strcasecmp(field->choices[count], field_value(field)) == 0)
            current = count;
    size_t next = current == SIZE_MAX ? 0 : (current + (forward ? 1 : count - 1)) % count;
    free(state->chosen);
    state->chosen = text_copy(field->label);
    field->put(wizard, field->id, field->choices[next]);
}

/* A column of strains from a spreadsheet becomes a list; anything else, one line. */
static char *pasted_line(const FormField *field, const char *pasted)
{
    bool is_list = field->parameter && field->parameter->kind == KIND_STRAINS;
    const char *joint = !is_list ? " " : strchr(pasted, ',') ? " " : ", ";
    TextBuffer line = {0};
    char *copy = text_copy(pasted), *rest = NULL;
    for (char *part = strtok_r(copy, "\r\n", &rest); part; part = strtok_r(NULL, "\r\n", &rest))
        text_append(&line, "%s%s", line.length ? joint : "", part);
    free(copy);
    return text_take(&line);
}

static void complete(FormState *state, const FormField *field)
{
    char *extended =
        completion_extend(state->editor.text, field->kind == FIELD_FOLDER, &state->matches);
    editor_load(&state->editor, extended);
    editor_key(&state->editor, PRESS_END);
    free(extended);
    if (state->matches.count == 1)
        text_list_free(&state->matches);
}

static bool apply_to_editor(Wizard *wizard, FormState *state, const FormField *field,
                            const Keystroke *key)
{
    if (key->press == PRESS_TAB && completes(field)) {
        complete(state, field);
        return true;
    }
    if (!key->text)
        return editor_key(&state->editor, key->press);
    char *text = key->press == PRESS_PASTE ? pasted_line(field, key->text) : text_copy(key->text);
    if (!editor_insert(&state->editor, text))
        wizard_complain(wizard, "That is more text than a case file's line can hold.");
    free(text);
    return true;
}

/* A value goes in on top of the original one. So the last valid entries behind a mistake such as
 * "5 MPa" are those that the user had, not the "5 M" that the typing passed through. */
static void put_edit(Wizard *wizard, const FormState *state, const FormField *field)
{
    char *text = text_copy(state->editor.text);
    if (field->kind == FIELD_VALUE)
        field->put(wizard, field->id, state->original);
    field->put(wizard, field->id, text_trim(text));
    free(text);
}

/* Returns whether the key was one that edits. */
static bool edit(Wizard *wizard, FormState *state, const FormField *field, const Keystroke *key)
{
    char *before = text_copy(state->editor.text);
    bool edited = apply_to_editor(wizard, state, field, key);
    if (edited && !state->label) {
        state->label = text_copy(field->label);
        state->original = text_copy(field->text ? field->text : "");
    }
    if (strcmp(before, state->editor.text) != 0) {
        put_edit(wizard, state, field);
        state->changed = true;
        state->asked = false;
    }
    free(before);
    return edited;
}

static void submit(Wizard *wizard, View *view)
{
    if (form_find_mistake(wizard, view)) {
        wizard_complain(wizard, "Settle the entry marked ! to go on.");
        return;
    }
    view->screen->form->submit(wizard);
}

/* The text stays in the field while it is wrong, and until a doubt about it is answered. */
static void accept(Wizard *wizard, View *view)
{
    FormState *state = &view->form;
    FormFields fields = {0};
    const FormField *field = form_list(wizard, view, &fields);
    size_t next = state->focus + 1;
    if (field->mistake || (field->doubt && !state->asked)) {
        state->asked = !field->mistake;
        state->changed = false;
    } else if (view->screen->form->is_prompt) {
        view->screen->form->submit(wizard);
    } else if (field->kind == FIELD_FILE) { /* on to what the file left open, if anything */
        size_t open = fields_first_mistake(&fields);
        focus_on(state, open < fields.count ? open : state->focus);
    } else {
        bool moves = next < fields.count && fields.items[next].kind != FIELD_ACTION;
        focus_on(state, moves ? next : state->focus);
    }
    fields_free(&fields);
}

static void press_enter(Wizard *wizard, View *view, const FormField *field)
{
    const FormState *state = &view->form;
    if (field->kind == FIELD_ACTION) {
        field->put(wizard, field->id, NULL);
    } else if (state->changed || state->asked || view->screen->form->is_prompt) {
        if (field->accept)
            field->accept(wizard);
        accept(wizard, view);
    } else {
        submit(wizard, view);
    }
}

static bool operate(Wizard *wizard, FormState *state, const FormField *field, const Keystroke *key)
{
    bool sideways = key->press == PRESS_LEFT || key->press == PRESS_RIGHT;
    bool typing = field_takes_typing(field);
    if (offers_choices(field, state) && (sideways || (!typing && key_is(key, ' '))))
        choose_next(wizard, state, field, key->press != PRESS_LEFT);
    else if (typing)
        return edit(wizard, state, field, key);
    else if (key_is(key, ' ') || (sideways && field->kind == FIELD_CHECK))
        field->put(wizard, field->id, NULL);
    else
        return false;
    return true;
}

static const char *how_to_use(const FormField *field)
{
    if (field->kind == FIELD_CHOICE)
        return "pick with Left and Right";
    return field->kind == FIELD_CHECK ? "tick it with Space" : "choose it with Enter";
}

static void navigate(Wizard *wizard, View *view, const FormFields *fields, const Keystroke *key)
{
    const Form *form = view->screen->form;
    size_t focus = view->form.focus, count = fields->count;
    if (key->press == PRESS_DOWN || key->press == PRESS_TAB)
        focus_on(&view->form, (focus + 1) % count);
    else if (key->press == PRESS_UP || key->press == PRESS_BACK_TAB)
        focus_on(&view->form, (focus + count - 1) % count);
    else if (key->press == PRESS_ENTER)
        press_enter(wizard, view, &fields->items[focus]);
    else if (key->press == PRESS_ESCAPE)
        (form->cancel ? form->cancel : wizard_back)(wizard);
    else if (key->press == PRESS_PLOT && form->has_preview)
        wizard_open(wizard, wizard->screens->preview);
    else if (key->text)
        wizard_tell(wizard, "This line takes no typing: %s.", how_to_use(&fields->items[focus]));
}

void form_key(Wizard *wizard, const Keystroke *key)
{
    View *view = wizard_view(wizard);
    FormFields fields = {0};
    const FormField *field = form_list(wizard, view, &fields);
    text_list_free(&view->form.matches);
    if (key_is(key, '?') && !types_question_mark(field, &view->form))
        wizard_open(wizard, wizard->screens->help);
    else if (!operate(wizard, &view->form, field, key))
        navigate(wizard, view, &fields, key);
    fields_free(&fields);
}
