/* The tests that a layer is put to, and what each calls its load and its stress. */
#ifndef CDT_MODEL_EXPERIMENT_H
#define CDT_MODEL_EXPERIMENT_H

typedef enum {
    TEST_ANTIPLANE_SHEAR,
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

typedef struct {
    const char *name; /* as in case files */
    const LoadNames *load;
} Test;

const Test *test_get(TestId id);

#endif
