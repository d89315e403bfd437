#include "model/law.h"

#include "model/symmetry.h"

/* ξ √(κ + λρ) is ξ √λ √(κ/λ + ρ), where λρ is the density that one system feels. */
static void set_taylor(Law *self, const Theory *theory, const Crystal *crystal, double systems)
{
    double felt = (1 + (systems - 1) * crystal->latent_hardening) / systems;
    self->xi = theory->has_gnd_taylor ? crystal->xi * sqrt(felt) / self->gnd_factor : 0;
    self->kappa = theory->has_ssds ? crystal->kappa / felt : 0;
    self->root_kappa = sqrt(self->kappa);
}

Law law_of(TheoryId id, const Crystal *crystal)
{
    const Theory *theory = theory_get(id);
    Law self = {
        .k = crystal->k,
        .half_width = crystal_half_width(crystal),
        .saturates = theory->saturates,
        .mean_stiffness = 1,
    };
    SlipSystems systems;
    Families families;
    slip_systems_build(&systems, crystal);
    families_find(&families, &systems, crystal->walls);
    if (families.count == 0)
        return self;

    const Family *family = &families.items[0];
    double unit = family->gnd_factor > 0 ? family->gnd_factor : 1;
    self.gnd_factor = family->gnd_factor;
    self.load_factor = family->load_factor / unit;
    self.slip_factor = 1 / (family->size * unit);
    /* B is at least S²/M, but may have been rounded to zero where S is tiny. */
    self.mean_stiffness = fmax(families.mean[0][0] / (unit * unit),
                               self.load_factor * self.load_factor / systems.modulus);
    self.local_stiffness = fmax(0, families.local[0][0]) / (unit * unit);
    if (self.gnd_factor > 0)
        set_taylor(&self, theory, crystal, family->size);
    return self;
}
