/* The input loop, which sleeps until there is a key, a signal or a result. */
#include "tui/wizard.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tui/core/frame.h"
#include "tui/parting.h"
#include "tui/screens/data.h"
#include "tui/screens/reopen.h"
#include "tui/screens/run.h"
#include "tui/screens/screens.h"
#include "tui/terminal/terminal.h"

enum {
    RUN_STOP_MS = 600, /* with the preview's, within the second that a hang-up may take */
    PREVIEW_STOP_MS = 100,
    UNHURRIED_STOP_MS = 3000, /* enough on a busy server, unless a read from a dead disk hangs */
    KEYS_PER_PICTURE = 256,
};

static const double draft_pause_seconds = 1;

static const ScreenMap screens = {
    .steps =
        {
            [STEP_START] = &start_screen,
            [STEP_MATERIAL] = &material_screen,
            [STEP_SPECIMEN] = &specimen_screen,
            [STEP_LOADING] = &loading_screen,
            [STEP_THEORIES] = &theories_screen,
            [STEP_OUTPUT] = &output_screen,
            [STEP_REVIEW] = &review_screen,
            [STEP_RUN] = &run_screen,
            [STEP_RESULTS] = &results_screen,
        },
    .help = &help_screen,
    .preview = &preview_screen,
};

typedef struct {
    Wizard wizard;
    bool fits; /* the window is large enough to show what a key would do */
    double last_key;
    bool draft_failed;
} Session;

static bool has_unsecured_entries(const Wizard *wizard)
{
    return wizard->entries.edits != wizard->secured_edits;
}

/* Saves once typing pauses. Returns the milliseconds to the next call; negative for never. */
static int update_draft(Session *self)
{
    Wizard *wizard = &self->wizard;
    if (wizard->entries.edits == wizard->drafted_edits || !has_unsecured_entries(wizard))
        return -1;
    double wait = self->last_key + draft_pause_seconds - worker_seconds();
    if (wait > 0)
        return (int)ceil(1e3 * wait);
    Status status;
    bool saved = wizard_save_draft(wizard, &status);
    if (!saved && !self->draft_failed)
        wizard_complain(wizard, "No draft can be kept, so save with Ctrl-S: %s", status.message);
    self->draft_failed = !saved;
    return -1;
}

static int sooner(int left, int right)
{
    return left < 0 || (right >= 0 && right < left) ? right : left;
}

static int update(Session *self)
{
    Wizard *wizard = &self->wizard;
    int wait = sooner(run_update(wizard), update_draft(self));
    bool only_reads = wizard->step == STEP_RESULTS && wizard->open_count == 0;
    if (!wizard->has_entries || wizard->running || only_reads)
        return wait;
    return sooner(wait,
                  preview_update(&wizard->preview, &wizard->entries, data_open_section(wizard)));
}

static void dispatch(Wizard *wizard, const Keystroke *key)
{
    const Screen *screen = wizard_view(wizard)->screen;
    bool editing = wizard->has_entries && wizard->step != STEP_START && !wizard->running;
    if (screen->help && (key->press == PRESS_HELP || (!screen->form && key_is(key, '?'))))
        wizard_open(wizard, &help_screen);
    else if (key->press == PRESS_SAVE && editing && !data_open_section(wizard))
        wizard_open(wizard, &save_screen);
    else if (key->press == PRESS_REVIEW && editing && wizard->open_count == 0)
        wizard_go(wizard, STEP_REVIEW);
    else
        screen->key(wizard, key);
}

static void take_key(Session *self, const Keystroke *key)
{
    Wizard *wizard = &self->wizard;
    self->last_key = worker_seconds();
    if (key->press == PRESS_SUSPEND) {
        terminal_suspend();
    } else if (key->press == PRESS_REDRAW) {
        draw_afresh();
    } else if (key->press == PRESS_INTERRUPT && !(wizard->running && self->fits)) {
        wizard->quitting = true;
    } else if (self->fits) {
        wizard->notice.message[0] = '\0';
        dispatch(wizard, key);
    }
}

/* Returns whether more keys may be waiting, where poll() cannot see them. */
static bool take_keys(Session *self)
{
    for (int taken = 0; taken < KEYS_PER_PICTURE; taken++) {
        Keystroke key;
        if (self->wizard.quitting || !key_read(&key))
            return false;
        take_key(self, &key);
        free(key.text);
    }
    return true;
}

static void converse(Session *self)
{
    bool more_keys = false;
    while (!self->wizard.quitting) {
        int wait = update(self);
        self->fits = frame_draw(&self->wizard);
        WakeReason reason = terminal_wait(more_keys ? 0 : wait);
        if (reason == WAKE_END)
            return;
        if (reason == WAKE_INPUT || more_keys)
            more_keys = take_keys(self);
    }
}

/* A job that is not waited for cannot tidy up, so only a signal to end cuts the wait short. */
static int time_to_stop(int after_signal)
{
    return terminal_ending_signal() ? after_signal : UNHURRIED_STOP_MS;
}

static void free_wizard(Wizard *self)
{
    preview_free(&self->preview, time_to_stop(PREVIEW_STOP_MS));
    wizard_free_views(self);
    entries_free(&self->entries);
    while (self->offered_count > 0)
        draft_free(&self->offered[--self->offered_count]);
    drafts_close(&self->drafts);
    data_forget(&self->attaching);
    recents_free(&self->recents);
    reader_close(&self->reader);
    job_free(self->finished);
    text_list_free(&self->folders);
    text_list_free(&self->commands);
    free(self->file_name);
    free(self->folder_base);
}

static void begin(Wizard *self, const WizardStart *start)
{
    drafts_open(&self->drafts);
    wizard_init_views(self);
    wizard_go(self, STEP_START);
    if (start->report)
        reopen_report(self, start->report, start->is_changed ? NULL : start->path);
    else if (start->typed)
        reopen_case(self, start->typed);
    if (self->step == STEP_MATERIAL && self->offered_count > 0)
        wizard_tell(self, "There is also a draft from before: Esc leads to it.");
}

/* The draft comes first: all that follows may block on a dead link. */
static bool finish(Wizard *self, Status *status)
{
    int ending = terminal_ending_signal();
    bool drafts = self->has_entries && (ending || has_unsecured_entries(self));
    bool kept = !drafts || wizard_save_draft(self, status);
    if (!drafts)
        drafts_remove_own(&self->drafts);
    run_stop(self, time_to_stop(RUN_STOP_MS));
    terminal_close();
    parting_print(&self->folders, &self->commands);
    if (drafts && kept)
        printf("%sYour entries are kept, and the next start offers them.\n",
               self->folders.count ? "\n" : "");
    fflush(stdout);
    if (!kept)
        status_prefix(status, "the entries could not be kept as a draft: ");
    else if (ending)
        status_set(status, STATUS_CANCELLED, "the wizard was ended: %s", strsignal(ending));
    return kept && !ending;
}

bool wizard_run(const WizardStart *start, const PublishOptions *output, Status *status)
{
    if (!terminal_open(status))
        return false;
    Session session = {.wizard = {.screens = &screens, .output = *output}};
    begin(&session.wizard, start);
    converse(&session);
    bool succeeded = finish(&session.wizard, status);
    free_wizard(&session.wizard);
    terminal_return_signals();
    return succeeded;
}

void wizard_abandon(void)
{
    terminal_rescue();
}
