#include "tui/state/preview.h"

#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/number.h"
#include "study/study.h"

/* Longer than the gap between two keys of one number, so a slow link carries one plot, not five. */
static const double pause_seconds = 0.15;
static const double held_seconds = 0.2, patience_seconds = 0.8;
static const double rough_tolerance = 2e-2;

struct PreviewJob {
    Case typed;
    unsigned revision;
    size_t read_index; /* of the data section whose reading is wanted; or SIZE_MAX */
    TestId test;
    bool is_rough;
    Report *report;
    Status problem;
    SectionReading reading;
    SampleCache samples;
};

static void reading_free(SectionReading *self)
{
    text_list_free(&self->notes);
    text_list_free(&self->cautions);
    text_list_free(&self->question.choices);
}

static void job_free(PreviewJob *self)
{
    if (!self)
        return;
    case_free(&self->typed);
    report_free(self->report);
    reading_free(&self->reading);
    free(self);
}

/* A name half typed may be that of a pipe or a device, and reading one might never end. */
static bool is_special_file(const DataSection *section)
{
    const char *path = section->entries[DATA_FILE].text;
    struct stat facts;
    return path && stat(path, &facts) == 0 && !S_ISREG(facts.st_mode);
}

static bool read_section(SectionReading *reading, const DataSection *section, TestId test,
                         const Progress *progress)
{
    const char *path = section->entries[DATA_FILE].text;
    reading->question.key = DATA_KEY_COUNT;
    if (!path || is_special_file(section))
        return status_reject(&reading->status, "expected the name of a text file or a workbook");
    Measured measured = {0};
    MeasuredRequest request = {section, test, HINT_CASE_KEY, progress};
    bool read = measured_load(&measured, path, &request, &reading->status);
    if (read) {
        reading->status = (Status){STATUS_OK, ""};
    } else {
        reading->question = measured.question;
        measured.question.choices = (TextList){0};
    }
    reading->notes = measured.notes;
    reading->cautions = measured.cautions;
    measured.notes = measured.cautions = (TextList){0};
    measured_free(&measured);
    return read;
}

static void work(void *context, const Progress *progress)
{
    PreviewJob *job = context;
    for (size_t i = job->typed.data_count; i-- > 0;) {
        const DataSection *section = &job->typed.data[i];
        bool usable = i == job->read_index
                          ? read_section(&job->reading, section, job->test, progress)
                          : !is_special_file(section);
        if (!usable)
            case_remove_data(&job->typed, i);
    }
    job->report = study_preview(&job->typed, &job->samples, progress, &job->problem);
    if (job->report)
        job->problem = (Status){STATUS_OK, ""};
}

/* The paper's problem is quick at any tolerance. The cost of the others grows steeply. */
bool preview_starts_rough(const Entries *entries)
{
    return entries->has_setup && !setup_is_papers(&entries->setup) &&
           entries->setup.problem.tolerance < rough_tolerance;
}

static void start(Preview *self, const Entries *entries, const DataSection *section)
{
    PreviewJob *job = self->job = memory_alloc(1, sizeof *job);
    /* While there is a mistake, the curves go with the derived numbers: the last valid entries. */
    bool last_valid = !section && entries->has_setup && !entries_are_valid(entries);
    case_copy(&job->typed, last_valid ? &entries->setup.complete : &entries->typed);
    job->is_rough = self->roughed != entries->revision && preview_starts_rough(entries);
    if (job->is_rough)
        case_put(&job->typed, PARAM_TOLERANCE, number_exact(rough_tolerance).text, NULL);
    job->samples = self->samples;
    self->samples = (SampleCache){0};
    job->revision = entries->revision;
    if (entries->has_setup)
        job->test = entries->setup.problem.crystal.test;
    job->read_index = section ? (size_t)(section - entries->typed.data) : SIZE_MAX;
    self->worker = worker_start(work, job);
}

static void take_results(Preview *self, PreviewJob *job)
{
    self->shown = job->revision;
    self->problem = job->problem;
    reading_free(&self->reading);
    self->reading = job->reading;
    job->reading = (SectionReading){0};
    if (job->report) {
        report_free(self->report);
        self->report = job->report;
        self->is_rough = job->is_rough;
        job->report = NULL;
    }
}

static void drop_rough(Preview *self)
{
    job_free(self->rough);
    self->rough = NULL;
}

static void take_job(Preview *self, PreviewJob *job)
{
    drop_rough(self);
    if (job->is_rough) {
        self->roughed = job->revision;
        self->rough = job;
        self->rough_due = worker_seconds() + held_seconds;
        return;
    }
    self->finished = job->revision;
    take_results(self, job);
    job_free(job);
}

static void collect(Preview *self, int milliseconds)
{
    if (!self->worker)
        return;
    bool cancelled = worker_is_cancelled(self->worker);
    if (!worker_collect(self->worker, milliseconds))
        return;
    self->samples = self->job->samples;
    if (cancelled)
        job_free(self->job);
    else
        take_job(self, self->job);
    self->worker = NULL;
    self->job = NULL;
}

void preview_pause(Preview *self)
{
    if (self->worker)
        worker_cancel(self->worker);
}

static int milliseconds_until(double time)
{
    double wait = time - worker_seconds();
    return wait > 0 ? (int)ceil(1e3 * wait) : -1;
}

/* Returns as preview_update() does. */
static int await_work(Preview *self)
{
    int wait = self->rough ? milliseconds_until(self->rough_due) : -1;
    if (self->rough && wait < 0) {
        if (self->rough->report)
            take_results(self, self->rough);
        drop_rough(self);
    }
    if (wait >= 0 || self->shown == self->wanted)
        return wait;
    return milliseconds_until(self->changed + patience_seconds);
}

int preview_update(Preview *self, const Entries *entries, const DataSection *section)
{
    if (self->wanted != entries->revision) {
        self->wanted = entries->revision;
        self->changed = worker_seconds();
        preview_pause(self);
        drop_rough(self);
    }
    collect(self, 0);
    if (!self->worker && self->finished != self->wanted) {
        int wait = self->report ? milliseconds_until(self->changed + pause_seconds) : -1;
        if (wait >= 0)
            return wait;
        start(self, entries, section);
    }
    return await_work(self);
}

const char *preview_remark(const Preview *self)
{
    if (self->shown != self->wanted && worker_seconds() >= self->changed + patience_seconds)
        return "old; solving…";
    return self->is_rough ? "rough; refining…" : NULL;
}

bool preview_is_current(const Preview *self, const Entries *entries)
{
    return self->shown == entries->revision;
}

void preview_free(Preview *self, int milliseconds)
{
    preview_pause(self);
    collect(self, milliseconds);
    drop_rough(self);
    sample_cache_free(&self->samples);
    report_free(self->report);
    reading_free(&self->reading);
}
