#include "tui/state/preview.h"

#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "study/study.h"

/* Longer than the gap between two keys of one number, so a slow link carries one plot, not five. */
static const double pause_seconds = 0.15;

struct PreviewJob {
    Case typed;
    unsigned revision;
    size_t read_index; /* of the data section whose reading is wanted; or SIZE_MAX */
    TestId test;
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

static void start(Preview *self, const Entries *entries, const DataSection *section)
{
    PreviewJob *job = self->job = memory_alloc(1, sizeof *job);
    /* While there is a mistake, the curves go with the derived numbers: the last valid entries. */
    bool last_valid = !section && entries->has_setup && !entries_are_valid(entries);
    case_copy(&job->typed, last_valid ? &entries->setup.complete : &entries->typed);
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
        job->report = NULL;
    }
}

static void collect(Preview *self, int milliseconds)
{
    if (!self->worker)
        return;
    bool cancelled = worker_is_cancelled(self->worker);
    if (!worker_collect(self->worker, milliseconds))
        return;
    if (!cancelled)
        take_results(self, self->job);
    self->samples = self->job->samples;
    job_free(self->job);
    self->worker = NULL;
    self->job = NULL;
}

void preview_pause(Preview *self)
{
    if (self->worker)
        worker_cancel(self->worker);
}

int preview_update(Preview *self, const Entries *entries, const DataSection *section)
{
    if (self->wanted != entries->revision) {
        self->wanted = entries->revision;
        self->due = worker_seconds() + (self->report ? pause_seconds : 0);
        preview_pause(self);
    }
    collect(self, 0);
    if (self->worker || self->shown == self->wanted)
        return -1;
    double wait = self->due - worker_seconds();
    if (wait > 0)
        return (int)ceil(1e3 * wait);
    start(self, entries, section);
    return -1;
}

bool preview_is_current(const Preview *self, const Entries *entries)
{
    return self->shown == entries->revision;
}

void preview_free(Preview *self, int milliseconds)
{
    preview_pause(self);
    collect(self, milliseconds);
    sample_cache_free(&self->samples);
    report_free(self->report);
    reading_free(&self->reading);
}
