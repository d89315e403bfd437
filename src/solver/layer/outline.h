/* A slip profile without a mesh: the points that an integrator left, joined by cubics. */
#ifndef CDT_SOLVER_LAYER_OUTLINE_H
#define CDT_SOLVER_LAYER_OUTLINE_H

#include <stddef.h>

#include "model/law.h"

typedef struct {
    double x;
    double slip, density;        /* u and its slope */
    double excess, excess_slope; /* m − k and its slope */
} Knot;

/* Knots run from the plateau's edge towards the wall. Start from {0}. */
typedef struct {
    Knot *knots;
    size_t count, capacity;
} Outline;

void outline_add(Outline *self, Knot knot);
void outline_copy(Outline *self, const Outline *original);
void outline_free(Outline *self);

Knot knot_between(const Law *law, const Knot *outer, const Knot *inner, double x);

/* Flat beyond the first knot, and without slip if there is none. */
Knot outline_at(const Outline *self, const Law *law, double x);

/* The integral, between two places, of how far the slip lies below its plateau. */
double outline_deficit(const Outline *self, const Law *law, double from, double to);

#endif
