/* One implicit step in pseudo-time, by a primal-dual interior-point method. It needs no guess of
 * where slip moves or is flat. */
#ifndef CDT_SOLVER_COUPLED_FLOW_INTERIOR_H
#define CDT_SOLVER_COUPLED_FLOW_INTERIOR_H

#include "base/progress.h"
#include "solver/coupled/flow/fronts.h"
#include "solver/coupled/flow/system.h"
#include "solver/coupled/state/audit.h"

typedef struct {
    System system;
    Auditor auditor;
    double *rate[MAX_SYSTEMS]; /* of each family's slip with the load: a guess to start from */
    Fronts move_fronts[MAX_SYSTEMS], rise_fronts[MAX_SYSTEMS];
    double allowance;   /* the mean force that a state may leave out of balance */
    double force_scale; /* about the largest resolved stress in flow */
    const Progress *progress;
    bool has_answer;   /* the system holds that of the last step */
    double warm_depth; /* of the next warm start */
} Interior;

typedef struct {
    const Snapshot *from; /* with the new load */
    const bool *may_move; /* for each family */
    double drag;          /* 1/Δτ */
    double load_change;   /* the rates are taken times this */
    double slip_scale;    /* about how far the slip will move */
} PseudoStep;

void interior_init(Interior *self, const Medium *medium, const Grid *grid);
void interior_free(Interior *self);

AuditTerms interior_terms(const Interior *self, double drag);

/* Takes the rates and the fronts from a step that was accepted. It `goes_on` if slip moved in the
 * one before too, under the same sense of loading. */
void interior_learn(Interior *self, const Snapshot *from, const Snapshot *to, bool goes_on);

/* False if it found no state that passes the audit, or was cancelled; only the latter sets the
 * status. */
bool interior_step(Interior *self, const PseudoStep *step, Snapshot *state, Status *status);

#endif
