/* The check that a state must pass. It takes nothing from the iteration, not even its microstress:
 * from the slips alone it asks whether any microstress exists with which every node is in balance,
 * slip that moved is at its resistance in the sense in which it moved, and the rest is within it.
 */
#ifndef CDT_SOLVER_COUPLED_STATE_AUDIT_H
#define CDT_SOLVER_COUPLED_STATE_AUDIT_H

#include "solver/coupled/state/snapshot.h"

typedef struct {
    double least_slip; /* a smaller move counts as rest, and a smaller rise as flat */
    double drag;       /* 1/Δτ, to check a step in pseudo-time; 0 to check an equilibrium */
    double margin;     /* the share of its strength that what rests must have to spare */
} AuditTerms;

typedef struct {
    double *force, *resistance, *pull[2], *microstress;
    double *block;
} Auditor;

void auditor_init(Auditor *self, const Grid *grid);
void auditor_free(Auditor *self);

/* How far a family's microstress must leave its law, over the half width: a mean force. It is
 * infinite for a state beyond saturation or not finite. */
double audit_family(Auditor *self, const Snapshot *from, const Snapshot *state, size_t family,
                    const AuditTerms *terms);

#endif
