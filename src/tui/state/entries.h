/* All that the user has entered, mistakes included, and the numbers that follow from it. */
#ifndef CDT_TUI_STATE_ENTRIES_H
#define CDT_TUI_STATE_ENTRIES_H

#include "input/setup.h"
#include "tui/state/bearing.h"
#include "tui/state/case_list.h"
#include "tui/state/shape.h"

enum {
    SWEEP_AXES = 2
};

typedef enum {
    SWEEP_PARAMETER,
    SWEEP_FROM,
    SWEEP_TO,
    SWEEP_POINTS,
    SWEEP_SPACING,
    SWEEP_PART_COUNT,
} SweepPart;

/* The answers that have no key in a case file. */
typedef enum {
    NOTE_STEP,
    NOTE_NAME, /* of the case, from which its folder and file are named */
    NOTE_ENTRY,
    NOTE_SHAPE,
    NOTE_PEAK,
    NOTE_CYCLES,
    NOTE_FOLDER,
    NOTE_PICTURES,
    NOTE_FREE_KEYS,
    NOTE_PLAN,           /* "sweep" or "fit", if the run is to repeat one */
    NOTE_PLAN_ARGUMENTS, /* a sweep's values of --vary, between bars */
    NOTE_SWEEP,          /* SWEEP_PART_COUNT of them for each axis */
    NOTE_COUNT = NOTE_SWEEP + SWEEP_AXES * SWEEP_PART_COUNT,
} NoteId;

#define SWEEP_NOTE(axis, part) (NOTE_SWEEP + SWEEP_PART_COUNT * (axis) + (int)(part))

/* The words for NOTE_ENTRY: physical, then dimensionless. Ends with NULL. */
extern const char *const entry_names[];

/* {0} is empty. */
typedef struct {
    Case typed;                   /* it has no path, so its data files are seen from where we run */
    char *notes[NOTE_COUNT];      /* NULL where not given */
    char *displaced[PARAM_COUNT]; /* a value that typing in its twin has removed */
    char *lists[PARAM_COUNT];     /* see variants.h */
    Bearing bearing;
    CaseList kept; /* to compare these entries with */
    Setup setup;   /* the latest that was valid */
    bool has_setup;
    Status problem;    /* why `typed` is not valid; STATUS_OK if it is */
    unsigned revision; /* of `typed` */
    unsigned edits;    /* of anything */
} Entries;

/* Replaces all but the kept runs with a copy of the case. `notes` may be NULL. */
void entries_load(Entries *self, const Case *source, char *const notes[NOTE_COUNT]);
void entries_free(Entries *self);

/* Empty text or NULL removes the value. */
void entries_put(Entries *self, ParameterId id, const char *text);
void entries_put_own(Entries *self, ParameterId id, const char *text); /* the user typed it */
void entries_note(Entries *self, NoteId id, const char *text);

void entries_drop_list(Entries *self, ParameterId id);

/* To be called after changing `typed` directly. */
void entries_changed(Entries *self);

/* What holds while the key is not given: the preset's, the default, or what its twin implies. */
const char *entries_fallback(const Entries *self, ParameterId id);

/* What was given, else the fallback; or NULL. */
const char *entries_text(const Entries *self, ParameterId id);

/* A copy without the data, and without the values that do not parse. */
void entries_mend(const Case *typed, Case *mended);

bool entries_are_valid(const Entries *self);
bool entries_are_dimensionless(const Entries *self);

const LoadNames *entries_load_names(const Entries *self);

/* Whether the key has a field in the chosen way of entry. One without a bearing has it only
 * while it holds a value from a file. */
bool entries_show(const Entries *self, ParameterId id);

/* Before `scale` is edited: gives the fields that are derived through it the values that they
 * show, so that what is on the screen holds and the hidden twins follow. */
void entries_pin_twins(Entries *self, ParameterId scale);

bool entries_parse_peak(const char *text, double *peak, Status *status);

/* From NOTE_PEAK and NOTE_CYCLES. */
bool entries_peak(const Entries *self, double *peak, Status *status);
bool entries_cycles(const Entries *self, size_t *cycles, Status *status);

#endif
