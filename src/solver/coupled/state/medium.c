#include "solver/coupled/state/medium.h"

/* By Cholesky's method, since B − A is semidefinite of one sign or the other. */
static void find_modes(Medium *self)
{
    const Families *families = &self->families;
    size_t count = families->count;
    double rest[MAX_SYSTEMS][MAX_SYSTEMS] = {{0}};
    self->mode_sign = test_get(self->systems.test)->held == HELD_ROD ? -1 : 1;
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < count; b++)
            rest[a][b] = self->mode_sign * (families->mean[a][b] - families->local[a][b]);
    for (; self->mode_count < MAX_MEAN_MODES; self->mode_count++) {
        size_t pivot = 0;
        for (size_t a = 1; a < count; a++)
            pivot = rest[a][a] > rest[pivot][pivot] ? a : pivot;
        if (rest[pivot][pivot] < 1e-13)
            return;
        double *mode = self->modes[self->mode_count], root = sqrt(rest[pivot][pivot]);
        for (size_t a = 0; a < count; a++)
            mode[a] = rest[a][pivot] / root;
        for (size_t a = 0; a < count; a++)
            for (size_t b = 0; b < count; b++)
                rest[a][b] -= mode[a] * mode[b];
    }
}

void medium_init(Medium *self, TheoryId id, const Crystal *crystal)
{
    const Theory *theory = theory_get(id);
    double kappa = theory->has_ssds ? crystal->kappa : 0;
    *self = (Medium){
        .half_width = crystal_half_width(crystal),
        .k = crystal->walls == WALLS_NONE ? 1 : crystal->k,
        .saturates = theory->saturates,
        .peierls = crystal->gamma0,
        .friction = crystal->gamma0 + (theory->has_gnd_taylor ? 0 : crystal->xi * sqrt(kappa)),
        .xi = theory->has_gnd_taylor ? crystal->xi : 0,
        .kappa = kappa,
        .latent = crystal->latent_hardening,
        .grows = theory->grows_ssds && (crystal->eta > 0 || crystal->ssd_recovery > 0),
        .eta = crystal->eta,
        .recovery = crystal->ssd_recovery,
    };
    slip_systems_build(&self->systems, crystal);
    families_find(&self->families, &self->systems, crystal->walls);
    find_modes(self);
    /* The GNDs' energy smooths only their total. Unless q is 1, the Taylor term also carries their
     * exchange between families along, and without some upwinding that breaks into patches. */
    if (self->families.held_count > 1)
        self->upwinding = fmin(1, 0.3 * fabs(1 - self->latent));
    self->is_delicate = self->families.held_count > 1 && self->xi == 0;
    /* Only this test loads mixtures of families that have no local stiffness. */
    self->can_leave_wake =
        self->families.held_count > 1 && self->xi > 0 && crystal->test == TEST_PLANE_SHEAR;
}
