/* One implicit step in pseudo-time, by a primal-dual interior-point method. It needs no guess of
 * where slip moves or is flat. */
#ifndef CDT_SOLVER_COUPLED_FLOW_INTERIOR_H
#define CDT_SOLVER_COUPLED_FLOW_INTERIOR_H

#include "base/progress.h"
#include "solver/coupled/flow/start.h"
#include "solver/coupled/state/audit.h"

typedef struct {
    System system;
    Auditor auditor;
    Trend trend;
    double allowance;   /* the mean force that a state may leave out of balance */
    double force_scale; /* about the largest resolved stress in flow */
    const Progress *progress;
    bool has_answer;   /* the system holds that of the last step */
    double warm_depth; /* of the next warm start */
} Interior;

void interior_init(Interior *self, const Medium *medium, const Grid *grid);
void interior_free(Interior *self);

AuditTerms interior_terms(const Interior *self, double drag);

/* False if it found no state that passes the audit, or was cancelled; only the latter sets the
 * status. */
bool interior_step(Interior *self, const PseudoStep *step, Snapshot *state, Status *status);

#endif
