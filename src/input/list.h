/* The values that are lists. Messages are as parameter_parse()'s. */
#ifndef CDT_INPUT_LIST_H
#define CDT_INPUT_LIST_H

#include <stddef.h>

#include "input/miller.h"
#include "input/parameter.h"
#include "model/theory.h"

typedef struct {
    double *values; /* the caller's to free; NULL after a failure */
    size_t count;
} StrainList;

/* `id` is PARAM_PATH, PARAM_PROFILES, or PARAM_COUNT for any other strains, which may be as many as
 * a path's. Only a path must leave zero. */
bool list_parse_strains(ParameterId id, const char *text, StrainList *list, Status *status);

/* Text that reads back as exactly these strains. The caller frees it. */
char *list_format_strains(const double *values, size_t count);

typedef struct {
    double degrees[MAX_SYSTEMS];
    size_t count; /* 0 for a blank, or "none" */
} AngleList;

/* Of planar slip systems, no two of which may be the same. */
bool list_parse_angles(const char *text, AngleList *list, Status *status);

/* For people: "30°, -30°". The caller frees it. */
char *list_format_angles(const AngleList *list);

bool list_parse_indices(const char *text, Miller *indices, Status *status);

bool list_parse_theories(const char *text, TheoryId theories[THEORY_COUNT], size_t *count,
                         Status *status);

#endif
