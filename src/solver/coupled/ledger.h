/* Follows a march, and makes a curve of it. */
#ifndef CDT_SOLVER_COUPLED_LEDGER_H
#define CDT_SOLVER_COUPLED_LEDGER_H

#include "solver/coupled/flow/relaxer.h"

typedef struct {
    Curve *curve;
    size_t row; /* that the march is heading for */
    /* Since the start: */
    double travelled[MAX_SYSTEMS]; /* by each family */
    double taylor_dissipation;
    double work, strain_travelled, largest_work, largest_imbalance;
    double slip_way; /* of the load, when slip last moved */
    /* Of the last step: */
    bool keeps_slipping;                 /* but for a pause too short to tell */
    double *moved[MAX_SYSTEMS], *stress; /* the latter is scratch */
    double residual;
    unsigned pseudo_steps; /* since the last row */
} Ledger;

void ledger_init(Ledger *self, const Snapshot *fresh, Curve *curve);
void ledger_free(Ledger *self);

/* The step from the relaxer's last equilibrium to its trial. */
void ledger_add_step(Ledger *self, const Relaxer *relaxer);

/* Of the work. NaN where the stress is only the noise of a solve with that allowance. */
double ledger_share_unaccounted(const Ledger *self, double allowance);

/* Fills in the next row of the curve. */
void ledger_add_row(Ledger *self, const Snapshot *state, bool has_profile);

#endif
