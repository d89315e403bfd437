#include "tui/core/screen.h"

#include <stdlib.h>

static const char *const step_names[STEP_COUNT] = {
    [STEP_START] = "Start",     [STEP_MATERIAL] = "Material", [STEP_SPECIMEN] = "Specimen",
    [STEP_LOADING] = "Loading", [STEP_THEORIES] = "Theories", [STEP_OUTPUT] = "Output",
    [STEP_REVIEW] = "Review",   [STEP_RUN] = "Run",           [STEP_RESULTS] = "Results",
};

void hints_add(Hints *self, const char *key, const char *action)
{
    if (self->count == MAX_HINTS)
        return;
    self->items[self->count].key = key;
    self->items[self->count++].action = action;
}

void form_state_rest(FormState *self)
{
    editor_free(&self->editor);
    free(self->label);
    free(self->chosen);
    free(self->original);
    text_list_free(&self->matches);
    *self = (FormState){.focus = self->focus};
}

const char *step_name(WalkStep step)
{
    return step_names[step];
}

void wizard_init_views(Wizard *self)
{
    for (WalkStep step = 0; step < STEP_COUNT; step++)
        self->steps[step] = (View){.screen = self->screens->steps[step]};
}

static void close_all(Wizard *self)
{
    while (self->open_count > 0)
        form_state_rest(&self->open[--self->open_count].form);
}

void wizard_free_views(Wizard *self)
{
    close_all(self);
    for (WalkStep step = 0; step < STEP_COUNT; step++)
        form_state_rest(&self->steps[step].form);
}

View *wizard_view(Wizard *self)
{
    return self->open_count ? &self->open[self->open_count - 1] : &self->steps[self->step];
}

static void enter(Wizard *self)
{
    const Screen *screen = wizard_view(self)->screen;
    if (screen->enter)
        screen->enter(self);
}

void wizard_go(Wizard *self, WalkStep step)
{
    close_all(self);
    form_state_rest(&self->steps[self->step].form);
    self->step = step;
    self->is_detour = false;
    enter(self);
}

void wizard_go_to_top(Wizard *self, WalkStep step)
{
    form_state_rest(&self->steps[step].form);
    self->steps[step].form.focus = 0;
    wizard_go(self, step);
}

void wizard_next(Wizard *self)
{
    wizard_go_to_top(self, self->is_detour ? STEP_REVIEW : self->step + 1);
}

void wizard_open(Wizard *self, const Screen *screen)
{
    for (size_t i = 0; i < self->open_count; i++)
        if (self->open[i].screen == screen)
            return;
    if (self->open_count == MAX_OPEN_SCREENS)
        return;
    self->open[self->open_count++] = (View){.screen = screen};
    enter(self);
}

void wizard_back(Wizard *self)
{
    if (self->open_count > 0)
        form_state_rest(&self->open[--self->open_count].form);
    else if (self->step > STEP_START)
        wizard_go(self,
                  self->step == STEP_RESULTS || self->is_detour ? STEP_REVIEW : self->step - 1);
}

static void notify(Wizard *self, StatusCode code, const char *format, va_list arguments)
{
    char *text = text_vformat(format, arguments);
    status_set(&self->notice, code, "%s", text);
    free(text);
}

void wizard_tell(Wizard *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    notify(self, STATUS_OK, format, arguments);
    va_end(arguments);
}

void wizard_complain(Wizard *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    notify(self, STATUS_FAILED, format, arguments);
    va_end(arguments);
}

bool wizard_save_draft(Wizard *self, Status *status)
{
    Entries *entries = &self->entries;
    free(entries->notes[NOTE_STEP]); /* where the user stands is no edit */
    entries->notes[NOTE_STEP] = text_copy(step_name(self->step));
    self->drafted_edits = entries->edits;
    return drafts_save(&self->drafts, entries, status);
}

void wizard_load(Wizard *self, const Case *typed, char *const notes[NOTE_COUNT])
{
    Status ignored; /* the user was told when the first save failed */
    if (self->entries.edits != self->secured_edits)
        wizard_save_draft(self, &ignored);
    else
        drafts_remove_own(&self->drafts);
    if (self->entries.edits == self->secured_edits) /* their comparison is made */
        case_list_free(&self->entries.kept);
    drafts_leave_own(&self->drafts);
    entries_load(&self->entries, typed, notes);
    if (!notes && typed->path) {
        char *name = stored_case_name(typed->path);
        entries_note(&self->entries, NOTE_NAME, name);
        free(name);
    }
    if (!self->output.folder) { /* another case's reports take its own name */
        free(self->folder_base);
        self->folder_base = NULL;
    }
    if (self->output.folder && !self->folder_base)
        entries_note(&self->entries, NOTE_FOLDER, self->output.folder);
    self->has_entries = true;
    self->secured_edits = self->drafted_edits = self->entries.edits;
    self->folder_problem.code = STATUS_OK;
    report_free(self->preview.report);
    self->preview.report = NULL;
    wizard_free_views(self);
    wizard_init_views(self);
}

const char *wizard_case_name(const Wizard *self)
{
    const Entries *entries = &self->entries;
    if (entries->notes[NOTE_NAME])
        return entries->notes[NOTE_NAME];
    return entries->has_setup && entries->setup.preset ? entries->setup.preset->name : "case";
}
