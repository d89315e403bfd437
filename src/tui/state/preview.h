/* The curves of the case being typed, and how its data file reads, kept up in the background. */
#ifndef CDT_TUI_STATE_PREVIEW_H
#define CDT_TUI_STATE_PREVIEW_H

#include "measured/measured.h"
#include "report/report.h"
#include "study/overlay/sample_cache.h"
#include "tui/state/entries.h"
#include "tui/state/worker.h"

/* How one [data.*] section read. */
typedef struct {
    Status status; /* STATUS_OK if it did */
    TextList notes, cautions;
    MeasuredQuestion question;
} SectionReading;

typedef struct PreviewJob PreviewJob;

/* {0} has nothing yet. */
typedef struct {
    Report *report; /* the latest curves that could be solved; or NULL */
    Status problem; /* why the latest attempt gave none; STATUS_OK if it did */
    SectionReading reading;
    SampleCache samples;    /* the job has them while it runs */
    unsigned shown, wanted; /* revisions of the entries */
    double changed;         /* when the entries last did */
    PreviewJob *rough;      /* held back for a moment, in case the true curves follow at once */
    double rough_due;
    unsigned roughed, finished; /* the revisions for which each was solved */
    bool is_rough;
    Worker *worker;
    PreviewJob *job;
} Preview;

/* Collects finished work, and starts more once typing pauses. `section` is the data section to
 * read, or NULL. Returns the milliseconds until it should be called again; negative for never. */
int preview_update(Preview *self, const Entries *entries, const DataSection *section);

bool preview_is_current(const Preview *self, const Entries *entries);

/* Whether a rough pass comes before the true one. */
bool preview_starts_rough(const Entries *entries);

/* What the user must know of the curves on show: that they are rough, or old. Or NULL. */
const char *preview_remark(const Preview *self);

/* Leaves the cores to a run. The next preview_update() takes the work up again. */
void preview_pause(Preview *self);

/* Work that does not stop within that time is left to end with the process. */
void preview_free(Preview *self, int milliseconds);

#endif
