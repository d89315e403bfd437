/* How the plateau's edge moves in a step. That decides whether a walk can show a wake. */
#ifndef CDT_SOLVER_COUPLED_EDGE_H
#define CDT_SOLVER_COUPLED_EDGE_H

#include "solver/coupled/state/snapshot.h"

/* Both are zero unless several families slip on the plateau and the medium can leave a wake. */
typedef struct {
    double advance;      /* the share of a graded mesh that it passes */
    bool may_leave_wake; /* the slip just behind it all but rests */
} EdgeMove;

EdgeMove edge_move(const Snapshot *from, const Snapshot *to);

#endif
