/* The one table of a case's keys. It drives the case file, --set, --vary, --free, the wizard's
 * fields and the workbook's inputs. */
#ifndef CDT_INPUT_PARAMETER_H
#define CDT_INPUT_PARAMETER_H

#include <stddef.h>

#include "base/status.h"
#include "input/units.h"
#include "model/theory.h"

typedef enum {
    PARAM_TITLE,
    PARAM_AUTHOR,
    PARAM_NOTES,
    PARAM_PRESET,
    PARAM_SHEAR_MODULUS,
    PARAM_BURGERS_VECTOR,
    PARAM_SATURATION_DENSITY,
    PARAM_SSD_DENSITY,
    PARAM_PEIERLS_STRESS,
    PARAM_TAYLOR_ALPHA,
    PARAM_POISSON_RATIO,
    PARAM_LATENT_HARDENING,
    PARAM_SSD_STORAGE,
    PARAM_SSD_RECOVERY,
    PARAM_WIDTH,
    PARAM_WALLS,
    PARAM_LATTICE,
    PARAM_NORMAL,
    PARAM_DIRECTION,
    PARAM_ANGLES,
    PARAM_ROTATION,
    PARAM_K,
    PARAM_A,
    PARAM_GAMMA0,
    PARAM_XI,
    PARAM_KAPPA,
    PARAM_ETA,
    PARAM_TEST,
    PARAM_PATH,
    PARAM_STEPS,
    PARAM_PROFILES,
    PARAM_THEORIES,
    PARAM_TOLERANCE,
    PARAM_COUNT, /* also "none" */
} ParameterId;

typedef enum {
    KIND_TEXT,
    KIND_CHOICE,
    KIND_QUANTITY,
    KIND_INTEGER,
    KIND_STRAINS,
    KIND_THEORIES,
    KIND_ANGLES,
    KIND_INDICES,
} ParameterKind;

/* What a case must have for a key to apply to it. */
typedef enum {
    NEEDS_NOTHING,
    NEEDS_WALLS,
    NEEDS_LATTICE,
    NEEDS_NO_LATTICE,
    NEEDS_SEVERAL_GNDS,  /* walls, and more than one system */
    NEEDS_NORMAL_STRAIN, /* of the load, or of a slip that the layer's plane resists */
    NEEDS_GROWTH,        /* a theory whose SSDs grow */
} Needs;

/* dimensionless = physical × the product of the factors, each to its power */
typedef struct {
    ParameterId physical;
    const char *formula, *inverse; /* for people */
    struct {
        ParameterId id;
        double power;
    } factors[2];
} Link;

size_t link_factor_count(const Link *self);

typedef struct {
    const char *key;    /* "specimen.width" */
    const char *label;  /* "Layer width" */
    const char *symbol; /* may be empty */
    ParameterKind kind;
    Dimension dimension;
    double min, max;                     /* in SI units; outside them a value is refused */
    double usual_min, usual_max;         /* outside them it is questioned */
    double supported_min, supported_max; /* beyond the paper's problem, if narrower than those */
    const char *why_max;                 /* ends the error about a larger value */
    const char *const *choices;          /* ends with NULL */
    const char *fallback;                /* the default as it would be typed, or NULL */
    const char *example;                 /* for errors, if the dimension's own would be unusual */
    const char *help;                    /* one line on what it does */
    const char *remark;                  /* a second one, on how to write it; may be NULL */
    const char *synonyms[2];             /* wrong names for which this key is suggested */
    bool required;                       /* it or its twin must be known, if it applies */
    bool may_be_blank;                   /* blank counts as not given, as it does for any text */
    bool bounds_solver;                  /* the solver is verified only within the usual range */
    bool is_numerical;                   /* it says how to solve, not what */
    Needs needs;
    Link link; /* in the dimensionless one of two twins */
    struct {
        bool exists;
        size_t offset;
    } member;                                 /* of the Crystal, that receives its number */
    bool (*is_used_by)(const Theory *theory); /* NULL if every theory uses it */
} Parameter;

const Parameter *parameter_get(ParameterId id);

/* The same, with the symbol and the help that suit the test: a pulled film has no shear strain. */
const Parameter *parameter_for_test(ParameterId id, TestId test);

/* By "section.key" in any letter case, or by the key alone. The error suggests a near one. */
bool parameter_find(const char *key, ParameterId *id, Status *status);

/* The key without its section: "width". */
const char *parameter_name(const Parameter *self);

/* The other way to give the same thing (width and a, …), or PARAM_COUNT. */
ParameterId parameter_twin(ParameterId id);

bool parameter_has_link(const Parameter *self);

/* Whether it is a physical twin or a link's factor, and so acts through other rows. */
bool parameter_feeds_link(ParameterId id);

/* Whether it is a number that describes the material or the specimen. */
bool parameter_is_constant(const Parameter *self);

/* Where the crystal keeps this row's number, or NULL. */
double *parameter_member(const Parameter *self, Crystal *crystal);

/* Whether `text` is a valid value. `number`, which may be NULL, receives a quantity in SI units
 * or an integer. The message says what was expected, but names neither key nor file. */
bool parameter_parse(ParameterId id, const char *text, double *number, Status *status);

/* The same for any row, a [data.NAME] section's included. */
bool parameter_check(const Parameter *self, const char *text, double *number, Status *status);

/* Whether a number, in SI units, is within the row's `min` and `max` and not absurdly small. */
bool parameter_allows(const Parameter *self, double number);

/* A valid value for people, the same however it was typed. `number` is parameter_check()'s. The
 * caller frees it. */
char *parameter_show(const Parameter *self, const char *text, double number);

/* A question about a valid but implausible value, for the caller to free, or NULL. */
char *parameter_question(const Parameter *self, double number);

#endif
