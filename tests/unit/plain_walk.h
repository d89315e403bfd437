/* The coupled solver's equations on one graded mesh, with none of its error control. */
#ifndef CDT_TESTS_PLAIN_WALK_H
#define CDT_TESTS_PLAIN_WALK_H

#include "solver/coupled/march.h"
#include "solver/coupled/spacing.h"
#include "solver/solution.h"

typedef struct {
    size_t cells;
    size_t rows;      /* the first so many of the solution's */
    size_t pieces;    /* equal ones from each row to the next */
    double allowance; /* of H */
    StepLimits limits;
    const Progress *progress;
} PlainWalk;

/* The solution gives only the strains, the theory and the scales. */
static inline bool plain_walk(const PlainWalk *self, const Crystal *crystal,
                              const Solution *solution, double *stresses, Status *status)
{
    const Curve *curve = &solution->curves[0];
    Medium medium;
    medium_init(&medium, curve->theory, crystal);
    Grid grid;
    spacing_build_grid(&medium, NULL, 0, self->cells, &grid);
    RelaxerOptions options = {self->allowance * curve->hardening,
                              fabs(curve->steps[curve->peak_row].stress), self->progress};
    March march;
    march_init(&march, &medium, &grid, &options, self->limits);
    bool done = true;
    for (size_t row = 0; done && row < self->rows; row++) {
        double from = march.relaxer.now.load, to = solution->schedule.strains[row].gamma;
        for (size_t left = self->pieces; done && left-- > 0;)
            done = march_to(&march, to + (from - to) * (double)left / (double)self->pieces, status);
        stresses[row] = snapshot_stress(&march.relaxer.now);
    }
    march_free(&march);
    grid_free(&grid);
    return done;
}

#endif
