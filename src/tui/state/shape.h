/* The usual loading paths, to and from the list of strains that a case holds. */
#ifndef CDT_TUI_STATE_SHAPE_H
#define CDT_TUI_STATE_SHAPE_H

#include "model/problem.h"

typedef enum {
    SHAPE_MONOTONIC,
    SHAPE_CLOSED,    /* to the peak, back to minus the yield strain, and to zero */
    SHAPE_SYMMETRIC, /* between the peak and its negative, and to zero */
    SHAPE_FREE,
    SHAPE_COUNT,
} PathShapeKind;

/* Ends with NULL. Drafts hold these words. */
extern const char *const shape_names[SHAPE_COUNT + 1];

typedef struct {
    PathShapeKind kind;
    double peak;
    size_t cycles;
} PathShape;

/* SHAPE_FREE for NULL or an unknown name. */
PathShapeKind shape_find(const char *name);

PathShape shape_recognise(const Loading *loading, double yield_strain);

/* The text of loading.path, for any kind but SHAPE_FREE. The caller frees it. */
char *shape_path(const PathShape *self, double yield_strain);

#endif
