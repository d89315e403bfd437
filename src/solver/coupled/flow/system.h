/* The equations of one implicit step in pseudo-time, for the families that may move in it, and
 * Newton's method on them. Each such family has a lane. Its move is a kink at every node, against
 * the resistance; its rise is a kink in every cell, against c φ′. All forces are those on a node's
 * share of the width, so that they are microstresses too. */
#ifndef CDT_SOLVER_COUPLED_FLOW_SYSTEM_H
#define CDT_SOLVER_COUPLED_FLOW_SYSTEM_H

#include "solver/coupled/flow/chain.h"
#include "solver/coupled/flow/kinks.h"
#include "solver/coupled/state/snapshot.h"

/* How a node's balance depends on the cell on one of its sides. */
typedef struct {
    double *by_microstress, *by_limit, *by_own_density, *by_total_density;
    double *hardening; /* the resistance's slope */
} NodeSide;

typedef struct {
    size_t family;
    bool is_held;
    double size, gnd_factor;
    Kinks moves, rises;
    double *trial_stress; /* resolved, if nothing moved */
    double *move, *density;
    NodeSide sides[2];
    /* What the equations say, less what the kinks hold: */
    double *force_error, *resistance_error, *rise_error, *limit_error;
    /* Of the cells, while Newton's step is being found: */
    double *microstress_change, *density_change;
    double *block;
} Lane;

typedef struct {
    const Snapshot *from; /* with the new load */
    double drag;          /* 1/Δτ */
    double least_friction;
    size_t count;
    Lane lanes[MAX_SYSTEMS];
    double lane_iterations; /* the work so far */
    /* In the cells. With saturation, φ′ times the room that is left, 1 − ρ, must be k. */
    double *threshold, *room, *threshold_change, *room_change;
    double *frozen_density, *total_density, *total_change;
    double *per_compliance; /* the change of φ′ for a change of density that the rises impose */
    double *compliance, *density_offset; /* the law: δρ = compliance δφ′ + offset */
    /* At the nodes, for growing SSDs: */
    double *all_slip, *all_slip_change;
    double *ssds[2], *ssds_by_density[2], *ssds_by_slip[2];
    double *scratch[2];
    Chain chain;
    bool is_factored;                            /* the chain, since it was last filled in */
    ChainVector step, responses[MAX_MEAN_MODES]; /* the latter to each mode of the mean slips */
    double mode_inverse[MAX_MEAN_MODES][MAX_MEAN_MODES];
    double *block;
} System;

void system_init(System *self, const Medium *medium, const Grid *grid);
void system_free(System *self);

/* Gives a lane to each family that is marked. The kinks and thresholds are still to be placed.
 * Returns whether the lanes are those of the last time. */
bool system_pose(System *self, const Snapshot *from, const bool *may_move, double drag);

/* Takes that fraction of Newton's step, but leaves each positive value the share `kept`. */
void system_advance(System *self, double fraction, double kept);

#endif
