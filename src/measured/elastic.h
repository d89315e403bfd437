/* The elastic line of a measured curve: the steepest straight part of its first rise. */
#ifndef CDT_MEASURED_ELASTIC_H
#define CDT_MEASURED_ELASTIC_H

#include <stdbool.h>

#include "measured/trace.h"

typedef struct {
    double offset;       /* the strain at zero stress */
    double flexibility;  /* strain per stress */
    size_t first, count; /* the points that it was fitted to */
} ElasticLine;

/* False if the stress nowhere rises with the strain. */
bool elastic_line_find(ElasticLine *self, const Trace *trace);

#endif
