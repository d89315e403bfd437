/* One implicit step in pseudo-time, by a primal-dual interior-point method. It needs no guess of
 * where slip moves or is flat, but is quicker with one. */
#ifndef CDT_SOLVER_COUPLED_INTERIOR_H
#define CDT_SOLVER_COUPLED_INTERIOR_H

#include "base/progress.h"
#include "solver/coupled/audit.h"
#include "solver/coupled/system.h"

/* For each family. The leans are forces over their limits, as the last step left them. */
typedef struct {
    double *rate[MAX_SYSTEMS]; /* of the slip with the load */
    double *move_lean[MAX_SYSTEMS], *rise_lean[MAX_SYSTEMS];
    double *block;
} Guess;

typedef struct {
    System system;
    Auditor auditor;
    Guess guess;
    double allowance;   /* the mean force that a state may leave out of balance */
    double force_scale; /* about the largest resolved stress in flow */
    const Progress *progress;
} Interior;

typedef struct {
    const Snapshot *from; /* with the new load */
    const bool *may_move; /* for each family */
    double drag;          /* 1/Δτ */
    double load_change;   /* the guess's rates are taken times this */
    double slip_scale;    /* about how far the slip will move */
    double doubt;         /* in the guess: 1 if it says nothing */
} PseudoStep;

void interior_init(Interior *self, const Medium *medium, const Grid *grid);
void interior_free(Interior *self);

AuditTerms interior_terms(const Interior *self, double drag);

/* False if it found no state that passes the audit, or was cancelled; only the latter sets the
 * status. */
bool interior_step(Interior *self, const PseudoStep *step, Snapshot *state, Status *status);

#endif
