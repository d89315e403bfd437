/* How fine the next walk's mesh and steps should be, from the errors of the last. */
#ifndef CDT_SOLVER_COUPLED_REFINEMENT_H
#define CDT_SOLVER_COUPLED_REFINEMENT_H

#include "solver/coupled/march.h"

/* Errors and limits are fractions of H, or for slip of the range of plastic strain. */
typedef struct {
    size_t cells;        /* 1 if the slip is uniform */
    size_t graded_cells; /* how many of them are kept for a wake; 0 if none was found */
    double precision;    /* of the states, and of the stress within a step */
    StepLimits limits;
    double steps;  /* that it is expected to take */
    bool is_rough; /* too much so to meet the tolerance, or for its errors to be worth estimating */
    bool is_last;  /* no finer one can be afforded */
} Resolution;

typedef struct {
    const Medium *medium;
    double tolerance;
    size_t legs;
    bool interpolates;
} RefinementGoal;

/* What a walk showed, besides its errors. */
typedef struct {
    double typical_loss; /* as in PassResults, and a fraction like its limit */
    double iterations;   /* likewise */
} Effort;

/* The first only finds H, and where the slip varies. The second is enough for an easy case. */
Resolution resolution_first(const RefinementGoal *goal);
Resolution resolution_second(const RefinementGoal *goal);

Resolution resolution_next(const RefinementGoal *goal, const Resolution *last,
                           const Refinement *found, Effort effort);

/* The same, with the cells and the steps that it takes to see a wake. */
Resolution resolution_for_wake(const RefinementGoal *goal, const Resolution *last);
bool resolution_affords_wake(const RefinementGoal *goal, const Resolution *last, size_t steps,
                             Effort effort);

/* Whether no finer walk can be afforded, now that its work is known and not only forecast. */
bool resolution_proves_last(const RefinementGoal *goal, const Resolution *last,
                            const Refinement *found, Effort effort);

/* In cells × iterations × lanes: what all walks of the round after `last` may take. */
double resolution_budget(const RefinementGoal *goal, const Resolution *last,
                         const Refinement *found);

/* The force that a state may leave out of balance. */
double resolution_allowance(const Resolution *self);
double resolution_error(const Resolution *self, const Refinement *found);

#endif
