#include "tui/screens/reopen.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "base/bounds.h"
#include "tui/screens/run.h"
#include "tui/screens/sweeping.h"
#include "tui/state/plan.h"

void reopen_case(Wizard *wizard, const Case *typed)
{
    wizard_load(wizard, typed, NULL);
    if (typed->path && !stored_owns(typed->path))
        recents_remember(&wizard->drafts, typed->path);
    wizard_go(wizard, STEP_MATERIAL);
}

/* The last case goes into the fields, and the others are kept to compare it with. */
static void load_cases(Wizard *wizard, const Case *cases, size_t count, const char *name)
{
    wizard_load(wizard, &cases[count - 1], NULL);
    plan_keep(&wizard->entries, cases, count - 1);
    entries_note(&wizard->entries, NOTE_NAME, name);
}

static void show_results(Wizard *wizard, const StoredReport *report, const Case *cases,
                         const char *folder)
{
    PublishOptions options = wizard->output;
    options.folder = folder;
    ReportJob *job = job_new(report->kind, &options);
    job->is_stored = true;
    case_list_add(&job->cases, cases, report->case_count);
    for (size_t i = 0; i < report->arguments.count; i++)
        text_list_add(&job->arguments, "%s", report->arguments.items[i]);
    recents_remember(&wizard->drafts, folder);
    wizard_go(wizard, STEP_REVIEW); /* where a failure or Esc leads */
    run_job(wizard, job);
}

void reopen_report(Wizard *wizard, const StoredReport *report, const char *folder)
{
    const Case *cases = report->kind == STUDY_FIT ? &report->start : report->cases;
    load_cases(wizard, cases, report->case_count, report->name);
    plan_repeat(&wizard->entries, report->kind, &report->arguments);
    if (report->kind == STUDY_SWEEP)
        sweeping_fill(&wizard->entries, &report->arguments);
    wizard->secured_edits = wizard->entries.edits;
    if (folder)
        show_results(wizard, report, cases, folder);
    else
        wizard_go(wizard, STEP_MATERIAL);
}

/* Reading a pipe or a device might never end. */
static bool load_file(Case *typed, const char *path, Status *status)
{
    struct stat facts;
    if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
        return status_reject(status, "%s is not an ordinary file", path);
    return case_load(typed, path, status);
}

bool reopen_path(Wizard *wizard, const char *path, Status *status)
{
    StoredReport report;
    Case typed;
    if (stored_is_folder(path)) {
        if (!stored_report_load(&report, path, status))
            return false;
        reopen_report(wizard, &report, path);
        stored_report_free(&report);
    } else {
        if (!load_file(&typed, path, status))
            return false;
        reopen_case(wizard, &typed);
        case_free(&typed);
    }
    return true;
}

static bool add_cases_of(CaseList *cases, const char *path, Status *status)
{
    StoredReport report;
    Case typed;
    if (stored_is_folder(path)) {
        if (!stored_report_load(&report, path, status))
            return false;
        case_list_add(cases, report.cases, report.case_count);
        stored_report_free(&report);
    } else {
        if (!load_file(&typed, path, status))
            return false;
        case_list_add(cases, &typed, 1);
        case_free(&typed);
    }
    return cases->count <= LIMIT_COMPARED_CASES ||
           status_reject(status, "a comparison holds at most %d cases", LIMIT_COMPARED_CASES);
}

/* The oldest first, as they were made. It also names the report. */
bool reopen_marked(Wizard *wizard, Status *status)
{
    const Recents *recents = &wizard->recents;
    CaseList cases = {0};
    char *name = NULL;
    bool loaded = true;
    for (size_t i = recents->count; loaded && i-- > 0;) {
        if (!recents->items[i].marked)
            continue;
        loaded = add_cases_of(&cases, recents->items[i].path, status);
        name = name ? name : stored_case_name(recents->items[i].path);
    }
    if (loaded && cases.count < 2)
        loaded = status_reject(status, "mark at least two with Space");
    if (loaded) {
        load_cases(wizard, cases.items, cases.count, name);
        wizard->secured_edits = wizard->entries.edits;
        wizard_go(wizard, STEP_REVIEW);
    }
    free(name);
    case_list_free(&cases);
    return loaded;
}
