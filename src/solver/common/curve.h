/* What solving one theory along a path yields. Everything is dimensionless: lengths in
 * 1/(b ρ_s), stresses and energies per volume in µ, densities in ρ_s. */
#ifndef CDT_SOLVER_COMMON_CURVE_H
#define CDT_SOLVER_COMMON_CURVE_H

#include <stdbool.h>
#include <stddef.h>

#include "model/schedule.h"

/* What is said of "the slip" is of the system that has slipped most so far. Densities are totals.
 */
typedef struct {
    double stress; /* mean over the width */
    double beta_center;
    double layer_thickness;
    double wall_density, mean_density;
    double screw_density, edge_density, ssd_density; /* means */
    double yield_front;   /* slip is frozen from the wall up to here; NaN while nothing slips */
    double stored_energy; /* elastic and of the GNDs */
    double gnd_energy;    /* the GNDs' part of it */
    double peierls_dissipation, taylor_dissipation; /* since the start; SSDs count as Taylor */
    double residual;     /* the largest force left out of balance; NaN in the layer method */
    double layer_stress; /* the layer method's stress where it was cross-checked, else NaN */
    double pseudo_steps;
} Step;

/* One slip system at one step. All are means over the width. */
typedef struct {
    double slip;
    double travelled; /* the slip in either sense, since the start */
    double density;
} SystemStep;

typedef struct {
    double x; /* from the wall */
    double beta;
    double density; /* of all GNDs */
    double screw_density, edge_density, ssd_density;
    double stress;
    double back_stress;  /* −m′ where the slip moves; NaN where it rests and m is not unique */
    double rotation;     /* of the lattice, about slip_rotation_axis() */
    double rotations[3]; /* about each axis */
} ProfilePoint;

/* One slip system at one point. */
typedef struct {
    double slip, density, resolved_stress;
} SystemPoint;

typedef struct {
    size_t row;           /* in the schedule */
    ProfilePoint *points; /* from the wall to the half width */
    size_t count;
    SystemPoint *systems; /* for each point, `system_count` of them */
    size_t system_count;
    bool is_papers; /* the density is the slip's slope, which allows a finer interpolation */
} Profile;

/* Interpolated. Beyond the half width, x is mirrored: right for a layer with two walls. */
ProfilePoint profile_at(const Profile *self, double x);
SystemPoint profile_system_at(const Profile *self, size_t system, double x);

typedef struct {
    double time;     /* pseudo-time since the strain changed */
    double residual; /* the largest |dβ/dτ| */
} RelaxationPoint;

enum {
    HISTORY_CAPACITY = 48
};

/* How one step came to rest. It is empty if the path stays elastic, and in the layer method. */
typedef struct {
    size_t row; /* in the schedule */
    RelaxationPoint points[HISTORY_CAPACITY];
    size_t count;
} History;

/* Where the fresh crystal first slips, whether or not the path gets there. All are positive,
 * and infinite if no system feels the load. */
typedef struct {
    double strain, stress;
    double peierls, ssd, size; /* the parts of the stress */
    size_t system;             /* that slips first */
} Yield;

typedef struct {
    CornerKind kind;
    int way;    /* in which the strain passes it */
    size_t row; /* the first at or past it */
    double gamma, stress;
} Corner;

/* The reverse yield that reports give: the first after the peak, else the first of all. */
typedef struct {
    size_t turn_row;      /* where the path turned before it; 0 if slip never runs backwards */
    double elastic_range; /* by how much the stress fell from there */
} Reversal;

typedef enum {
    METHOD_RELAXATION, /* of one slip field; asked for another problem, it means the next */
    METHOD_COUPLED,    /* the relaxation of any slip systems */
    METHOD_LAYER,
} Method;

/* What the coupled solver found out about its own error. */
typedef struct {
    double mesh_error, step_error; /* of the stress, as fractions of H */
    /* The work that is neither stored nor dissipated, over the largest. NaN if none is done. */
    double work_imbalance;
    size_t strain_steps; /* that it took; the rows are among them */
} Refinement;

typedef struct {
    TheoryId theory;
    Method method; /* that made it */
    Yield yield;
    Corner *corners; /* in the order of the path */
    size_t corner_count;
    Reversal reversal;
    size_t peak_row;          /* the first with the largest |γ| */
    Step *steps;              /* one for each row of the schedule */
    SystemStep *system_steps; /* for each row, `system_count` of them, in model/slip.h's order */
    size_t system_count;
    double onsets[MAX_SYSTEMS]; /* the strain at which each first slips; NaN if it never does */
    Profile *profiles;          /* in the order of the path */
    size_t profile_count;
    History history;
    double bulk_stress; /* at the peak, with no walls and constant SSDs; signed like a step's */
    double hardening;   /* H (docs/numerics.md); 0 if the path stays elastic */
    double error;       /* the estimate of the stress's largest error, as a fraction of H */
    bool meets_tolerance;
    bool may_band;          /* it softens, so that the solution is not unique (docs/model.md) */
    bool has_second_method; /* the layer method applies to it, whether or not it was run */
    size_t cells;           /* of the final mesh; 0 if none was needed */
    Refinement refinement;  /* of METHOD_COUPLED */
} Curve;

static inline SystemStep *curve_systems(const Curve *self, size_t row)
{
    return &self->system_steps[row * self->system_count];
}

/* Both methods' mean stress at one strain. */
typedef struct {
    TheoryId theory;
    unsigned leg;
    double gamma, relaxation;
    double layer, difference; /* the latter as a fraction of H; NaN if the layer method failed */
} Check;

/* Start it as {0}, and free its items. */
typedef struct {
    Check *items;
    size_t count;
} Checks;

/* A curve of that many rows, all zero, in which no system has started. */
Curve curve_start(TheoryId theory, size_t rows, size_t system_count);

/* Appends a profile of that many points, all zero. */
Profile *curve_add_profile(Curve *self, size_t row, size_t points);
void curve_free(Curve *self);

/* Its first corner of that kind at or after `row`, or NULL. */
const Corner *curve_find_corner(const Curve *self, CornerKind kind, size_t row);

/* The two methods' largest difference in that many steps, as a fraction of H. NaN if none was
 * cross-checked, or H is 0. */
double curve_method_difference(const Curve *self, size_t rows);

#endif
