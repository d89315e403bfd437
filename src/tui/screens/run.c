#include "tui/screens/run.h"

#include <stdlib.h>
#include <sys/param.h>

#include "tui/core/output.h"
#include "tui/forms/form.h"
#include "tui/screens/screens.h"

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

void run_start(Wizard *wizard, JobKind kind, TextList *arguments)
{
    ReportJob *job = output_new_job(wizard, kind);
    if (!job) {
        if (arguments)
            text_list_free(arguments);
        wizard_go(wizard, STEP_OUTPUT);
        form_find_mistake(wizard, wizard_view(wizard));
        return;
    }
    for (size_t i = 0; kind == JOB_COMPARE && i < wizard->kept_count; i++)
        job_add_case(job, &wizard->kept[i]);
    job_add_case(job, &wizard->entries.typed);
    if (arguments)
        job->arguments = *arguments;
    preview_pause(&wizard->preview);
    wizard->run_origin = wizard->step;
    wizard->run_prompt = wizard->open_count ? wizard_view(wizard)->screen : NULL;
    wizard->run_started = worker_seconds();
    wizard->running = job;
    wizard->worker = worker_start(job_work, job);
    wizard_go(wizard, STEP_RUN);
}

void run_drop_kept(Wizard *wizard)
{
    while (wizard->kept_count > 0)
        case_free(&wizard->kept[--wizard->kept_count]);
}

static void record(Wizard *wizard, ReportJob *job)
{
    char *command = job_command(job);
    text_list_add(&wizard->commands, "%s", command);
    text_list_add(&wizard->folders, "%s", job->published.folder);
    free(command);
    reader_close(&wizard->reader);
    job_free(wizard->finished);
    wizard->finished = job;
    if (job->kind == JOB_COMPARE)
        run_drop_kept(wizard);
    output_move_on(wizard);
    wizard->secured_edits = wizard->entries.edits;
}

/* Back to where it was started, with the sweep's or the fit's fields open again. */
static void report_failure(Wizard *wizard, const ReportJob *job)
{
    wizard_go(wizard, wizard->run_origin);
    if (wizard->run_prompt)
        wizard_open(wizard, wizard->run_prompt);
    if (job->status.code == STATUS_CANCELLED)
        wizard_tell(wizard, "Cancelled. Nothing was written.");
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
    if (wizard->running->kind != JOB_SWEEP || count != 1 || stages->done == 0 || elapsed < 1)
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
    draw_text(&line, STYLE_PLAIN, "The report goes to ");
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

const Screen run_screen = {"Solving, and writing the report", NULL, NULL, hints, draw, key, NULL};
