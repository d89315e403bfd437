/* Several cases solved for one report: what a comparison and a sweep have in common. */
#ifndef CDT_STUDY_BATCH_BATCH_H
#define CDT_STUDY_BATCH_BATCH_H

#include "study/common/options.h"
#include "study/common/results.h"
#include "study/common/traits.h"

typedef struct {
    char *label;   /* in keys and tables; the caller's to set, the batch's to free */
    char *mention; /* in sentences; likewise */
    bool is_drawn; /* the caller's to set: keep its curves */
    char *failure; /* why it has no results; or NULL */
    char *doubt;   /* the first warning about its inputs; or NULL */
    Scales scales; /* NaN too where another member lacks the scale */
    double peak;   /* the path's largest strain */
    size_t peak_row;
    TestId test;
    bool has_walls;
    unsigned traits;
    TheoryId theories[THEORY_COUNT];
    size_t theory_count;
    Results *results;   /* one for each of its theories */
    Solution *solution; /* if it is drawn and has not failed */
} Member;

typedef struct {
    Member *members;
    size_t count, failed_count;
    const Scales *units;   /* says which measures are shown in physical units */
    const LoadNames *load; /* of all members: it names both if some shear and some stretch */
    unsigned traits;       /* of all members */
    bool mixes_loads;
    bool drops_scales; /* some members have a scale that others lack */
    TheoryId lead;     /* for what shows one theory alone: the one that most members yield in */
    bool varies[PARAM_COUNT];       /* among the members */
    bool illustrative[PARAM_COUNT]; /* in some member */
} Batch;

/* Where the members' cases come from. `make_case` is called from several threads. */
typedef struct {
    void (*make_case)(const void *context, size_t index, Case *made);
    const void *context;
    const Setup *reference; /* one of the cases, to tell which inputs vary */
    bool idles_inputs;      /* some cases are meant to leave a given input without effect */
} BatchSource;

void batch_init(Batch *self, size_t count);
void batch_free(Batch *self);

/* A member that fails is marked. The call fails only if all do, or if it is cancelled. */
bool batch_solve(Batch *self, const BatchSource *source, const StudyOptions *options,
                 Status *status);

/* The theories of all members, in the order in which they first appear. Gives their number. */
size_t batch_theories(const Batch *self, TheoryId theories[THEORY_COUNT]);

/* NULL if the member failed, or does not compare that theory. */
const Results *member_results(const Member *self, TheoryId theory);

/* A result in the unit in which the report shows it; NaN if there is none. */
double member_value(const Member *self, TheoryId theory, ResultId id);

/* The same for a sentence: "45.9 MPa". The result must exist. */
Phrase member_phrase(const Member *self, TheoryId theory, ResultId id);

/* -1, 0 or 1 as a stress of `self` is below, within the numerical error of, or above `other`'s. */
int member_order(const Member *self, const Member *other, TheoryId theory, ResultId id);

/* The peak stress of `theory` over that of no-taylor, less 1; NaN unless it has both. */
double member_relative_gap(const Member *self, TheoryId theory);

typedef struct {
    const Member *lowest, *highest; /* NULL if no member has the result */
} Extremes;

Extremes batch_extremes(const Batch *self, TheoryId theory, ResultId id);

#endif
