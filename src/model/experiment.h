/* The tests that a layer is put to, and what each calls its load and its stress. */
#ifndef CDT_MODEL_EXPERIMENT_H
#define CDT_MODEL_EXPERIMENT_H

#include <stdbool.h>

typedef enum {
    TEST_ANTIPLANE_SHEAR,
    TEST_PLANE_SHEAR,
    TEST_TENSION,
    TEST_PLANE_TENSION,
    TEST_BIAXIAL,
    TEST_COUNT,
} TestId;

typedef struct {
    const char *column;       /* in CSV files: "gamma" */
    const char *symbol;       /* "γ" */
    const char *label;        /* of an axis or a column: "Shear strain γ" */
    const char *strain;       /* in a sentence: "shear strain" */
    const char *stress;       /* likewise: "shear stress" */
    const char *stress_label; /* of an axis: "Shear stress" */
    const char *verb;         /* the layer is "sheared" */
    const char *measure;      /* which strain exactly: "engineering shear strain" */
    const char *convention;   /* how that relates to the tensor: "twice the tensor component" */
} LoadNames;

/* Which of the mean strains a test prescribes. The others are free of stress. */
typedef enum {
    HELD_BULK,  /* all */
    HELD_SHEET, /* those in the layer's plane */
    HELD_ROD,   /* that along axis 1 */
} Constraint;

typedef struct {
    double at[3][3];
} Tensor;

typedef struct {
    const char *name;    /* as in case files */
    const char *summary; /* the experiment that it stands for */
    const LoadNames *load;
    Tensor strain; /* of a unit load */
    Constraint held;
    bool stretches;
    double stress_share; /* the stress, over that which does work on the load */
} Test;

const Test *test_get(TestId id);

#endif
