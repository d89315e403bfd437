/* A measured stress-strain curve, read from a file as a laboratory saved it. */
#ifndef CDT_MEASURED_MEASURED_H
#define CDT_MEASURED_MEASURED_H

#include "base/progress.h"
#include "base/status.h"
#include "base/text.h"
#include "input/case.h"
#include "model/experiment.h"

/* What the file could not tell, and the key that settles it. */
typedef struct {
    DataKey key;      /* DATA_KEY_COUNT if no key would help */
    TextList choices; /* likely values for it; may be empty */
} MeasuredQuestion;

typedef enum {
    OMITTED_NOT,
    OMITTED_BY_LINES,
    OMITTED_WILD,
    OMITTED_BEFORE_CONTACT,
    OMITTED_LIFTED_OFF,
    OMITTED_BROKEN,
    OMITTED_DETACHED,
    OMISSION_COUNT,
} Omission;

/* A point of the table that is no part of the curve. The corrections apply to it too. */
typedef struct {
    double gamma, stress_mpa;
    unsigned line;
    Omission reason;
} OmittedPoint;

typedef struct {
    double *gamma; /* the test's load: an engineering shear strain, or a normal strain */
    double *stress_mpa;
    unsigned *lines; /* of each point in its file */
    size_t count;
    OmittedPoint *omitted;
    size_t omitted_count;
    TextList notes;       /* how the file was read, what was assumed, rows left out */
    TextList cautions;    /* the notes that may mean wrong or missing points */
    TextList corrections; /* the notes on what was changed or left out */
    TestId test;
    bool is_workbook;
    bool from_tension;         /* a Schmid factor was applied */
    bool fraction_assumed;     /* neither the file nor a key gave the strain's unit */
    bool includes_machine;     /* the strain is a machine's travel, with no compliance taken off */
    MeasuredQuestion question; /* after a failure */
} Measured;

/* How a message names a key that would settle an ambiguity. */
typedef enum {
    HINT_CASE_KEY, /* strain_unit = % */
    HINT_OPTION,   /* --strain-unit % */
} HintStyle;

typedef struct {
    const DataSection *section; /* the columns, units and corrections; its `file` is not used */
    TestId test;
    HintStyle hints;
    const Progress *progress; /* can stop a long read; may be NULL */
} MeasuredRequest;

/* Reads a text file or a workbook. Call measured_free() whatever the outcome. */
bool measured_load(Measured *self, const char *path, const MeasuredRequest *request,
                   Status *status);

/* The same for a file's bytes, which it uses up; the caller still frees them. */
bool measured_parse(Measured *self, TextBuffer *content, const MeasuredRequest *request,
                    Status *status);
void measured_free(Measured *self);

const char *measured_omission_name(Omission reason); /* "after fracture" */

/* Adds a caution if the first leg, of that many points, does not suit the test's elastic
 * modulus: the mark of a wrong unit. */
void measured_doubt_stiffness(const Measured *self, size_t first_leg, double modulus_mpa,
                              TextList *cautions);

#endif
