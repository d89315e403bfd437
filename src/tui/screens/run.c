#include "tui/screens/run.h"

#include <stdlib.h>
#include <sys/param.h>

#include "base/bounds.h"
#include "tui/core/output.h"
#include "tui/forms/form.h"
#include "tui/screens/screens.h"
#include "tui/state/plan.h"
#include "tui/state/variants.h"

enum {
    REFRESH_MS = 100,
    MAX_WIDTH = 100,
    STAGE_WIDTH = 24,
    COUNT_WIDTH = 20,
};

static bool go_to_mistake(Wizard *wizard)
{
    for (WalkStep step = STEP_MATERIAL; step <= STEP_OUTPUT; step++) {
        if (form_find_mistake(wizard, &wizard->steps[step])) {
            wizard_go(wizard, step);
            wizard_complain(wizard, "Settle the entry marked ! before the run.");
            return true;
        }
    }
    return false;
}

static void switch_entry(Entries *entries)
{
    entries_note(entries, NOTE_ENTRY, entry_names[!entries_are_dimensionless(entries)]);
}

bool run_is_possible(Wizard *wizard)
{
    wizard->folder_problem.code = STATUS_OK; /* it is checked anew at the start */
    if (go_to_mistake(wizard))
        return false;
    if (entries_are_valid(&wizard->entries))
        return true;
    switch_entry(&wizard->entries); /* the mistake may be in a field that is not shown */
    if (!go_to_mistake(wizard)) {
        switch_entry(&wizard->entries);
        wizard_complain(wizard, "%s", wizard->entries.problem.message);
    }
    return false;
}

void run_job(Wizard *wizard, ReportJob *job)
{
    preview_pause(&wizard->preview);
    wizard->run_origin = wizard->step;
    wizard->run_prompt = wizard->open_count ? wizard_view(wizard)->screen : NULL;
    wizard->run_started = worker_seconds();
    wizard->running = job;
    wizard->worker = worker_start(job_work, job);
    wizard_go(wizard, STEP_RUN);
}

void run_start(Wizard *wizard, StudyKind kind, TextList *arguments)
{
    const Entries *entries = &wizard->entries;
    ReportJob *job = output_new_job(wizard, kind);
    if (!job) {
        text_list_free(arguments);
        wizard_go(wizard, STEP_OUTPUT);
        form_find_mistake(wizard, wizard_view(wizard));
        return;
    }
    if (kind == STUDY_COMPARISON) {
        case_list_add(&job->cases, entries->kept.items, entries->kept.count);
        variants_add_cases(entries, &job->cases);
    } else {
        case_list_add(&job->cases, &entries->typed, 1);
    }
    job->arguments = *arguments;
    run_job(wizard, job);
}

void run_plan(Wizard *wizard)
{
    TextList arguments = {0};
    if (!run_is_possible(wizard))
        return;
    if (plan_case_count(&wizard->entries) > LIMIT_COMPARED_CASES) {
        wizard_complain(wizard, "A comparison holds at most %d cases.", LIMIT_COMPARED_CASES);
        return;
    }
    plan_arguments(&wizard->entries, &arguments);
    run_start(wizard, plan_kind(&wizard->entries), &arguments);
}

static void record_written(Wizard *wizard, const ReportJob *job)
{
    char *command = job_command(job);
    text_list_add(&wizard->commands, "%s", command);
    text_list_add(&wizard->folders, "%s", job->published.folder);
    free(command);
    recents_remember(&wizard->drafts, job->published.folder);
    plan_repeat(&wizard->entries, job->kind, &job->arguments);
    output_move_on(wizard);
    /* A sweep or a fit holds neither the kept runs nor the lists. */
    if (job->cases.count == plan_case_count(&wizard->entries))
        wizard->secured_edits = wizard->entries.edits;
}

static void record(Wizard *wizard, ReportJob *job)
{
    if (!job->is_stored)
        record_written(wizard, job);
    reader_close(&wizard->reader);
    job_free(wizard->finished);
    wizard->finished = job;
}

/* Back to where it was started, with the sweep's or the fit's fields open again. */
static void report_failure(Wizard *wizard, const ReportJob *job)
{
    wizard_go(wizard, wizard->run_origin);
    if (wizard->run_prompt)
        wizard_open(wizard, wizard->run_prompt);
    if (job->status.code == STATUS_CANCELLED)
        wizard_tell(wizard, "Cancelled. Nothing was written.");
    else if (job->is_stored)
        wizard_complain(wizard, "The results of %s cannot be shown: %s", job->folder,
                        job->status.message);
    else
        wizard_complain(wizard, "No report was written: %s", job->status.message);
}

static void collect(Wizard *wizard, int milliseconds)
{
    if (!wizard->worker || !worker_collect(wizard->worker, milliseconds))
        return;
    ReportJob *job = wizard->running;
    wizard->worker = NULL;
    wizard->running = NULL;
    if (job->status.code == STATUS_OK) {
        record(wizard, job);
        wizard->steps[STEP_RESULTS] = (View){.screen = wizard->screens->steps[STEP_RESULTS]};
        wizard_go(wizard, STEP_RESULTS);
    } else {
        report_failure(wizard, job);
        job_free(job);
    }
}

int run_update(Wizard *wizard)
{
    collect(wizard, 0);
    return wizard->worker ? REFRESH_MS : -1;
}

void run_stop(Wizard *wizard, int milliseconds)
{
    if (wizard->worker)
        worker_cancel(wizard->worker);
    collect(wizard, milliseconds);
}

static void draw_stage(const WorkerStage *stage, Rect line)
{
    Rect name = rect_take_left(&line, STAGE_WIDTH), count = rect_take_right(&line, COUNT_WIDTH);
    rect_take_right(&name, 1);
    draw_text(&name, STYLE_PLAIN, stage->name);
    if (stage->total == 0)
        return;
    size_t done = MIN(stage->done, stage->total);
    draw_fill(rect_take_left(&line, (int)((size_t)line.width * done / stage->total)), STYLE_CURVE,
              "█");
    draw_fill(line, STYLE_FAINT, "░");
    char *text = text_format(" %zu of %zu", done, stage->total);
    draw_text(&count, STYLE_PLAIN, text);
    free(text);
}

/* Only a sweep's one long stage advances evenly enough for a forecast. */
static char *describe_time(const Wizard *wizard, const WorkerStage *stages, size_t count)
{
    double elapsed = worker_seconds() - wizard->run_started;
    if (worker_is_cancelled(wizard->worker))
        return text_copy("Cancelling…");
    if (wizard->running->kind != STUDY_SWEEP || count != 1 || stages->done == 0 || elapsed < 1)
        return text_format("%.0f s so far", elapsed);
    double left = elapsed * ((double)stages->total / (double)stages->done - 1);
    return text_format("%.0f s so far, about %.0f s to go", elapsed, left);
}

static void draw(Wizard *wizard, Rect body)
{
    WorkerStage stages[WORKER_MAX_STAGES];
    size_t count = worker_stages(wizard->worker, stages);
    body.width = MIN(body.width, MAX_WIDTH);
    rect_take_left(&body, 2);
    rect_take_top(&body, 1);
    Rect line = rect_take_top(&body, 2);
    draw_text(&line, STYLE_PLAIN,
              wizard->running->is_stored ? "Nothing is written. For its curves, solving again: "
                                         : "The report goes to ");
    draw_text(&line, STYLE_STRONG, wizard->running->folder);
    size_t room = (size_t)MAX(0, body.height - 2);
    for (size_t i = count > room ? count - room : 0; i < count; i++)
        draw_stage(&stages[i], rect_take_top(&body, 1));
    rect_take_top(&body, 1);
    char *time = describe_time(wizard, stages, count);
    draw_text(&body, STYLE_PLAIN, time);
    free(time);
}

static void hints(Wizard *wizard, Hints *hints)
{
    (void)wizard;
    hints_add(hints, "Esc", "cancel");
}

static void key(Wizard *wizard, const Keystroke *key)
{
    if (key->press == PRESS_ESCAPE || key->press == PRESS_INTERRUPT || key_is(key, 'q'))
        worker_cancel(wizard->worker);
}

const Screen run_screen = {"Working on the report", NULL, NULL, hints, draw, key, NULL};
