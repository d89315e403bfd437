#include "input/parameter.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/text.h"
#include "input/words.h"

static const double smallest_magnitude = 1e-100; /* its square and cube are still normal */

static const char *const preset_names[] = {"paper", "aluminium", "copper", "nickel", NULL};
static const char *const wall_names[] = {"both", "one", NULL};

/* The dimensionless numbers' usual range is the one in which the solver is verified. The hard
 * ranges are wide enough that a density typed in the wrong unit is questioned, not refused. */
static const Parameter parameters[PARAM_COUNT] = {
    [PARAM_TITLE] = {"report.title", "Title", "", KIND_TEXT,
                     .fallback = "Crystal layer in constrained shear",
                     .help = "Heads the workbook and the PDF."},
    [PARAM_AUTHOR] = {"report.author", "Author", "", KIND_TEXT, .help = "Shown under the title."},
    [PARAM_NOTES] = {"report.notes", "Notes", "", KIND_TEXT,
                     .help = "Anything that the report's reader should know."},
    [PARAM_PRESET] = {"material.preset", "Preset", "", KIND_CHOICE, .choices = preset_names,
                      .help = "A built-in material that fills in whatever is not given."},
    [PARAM_SHEAR_MODULUS] = {"material.shear_modulus", "Shear modulus", "µ", KIND_QUANTITY,
                             DIMENSION_STRESS, 1, 1e15, 1e9, 1e12, .example = "41 GPa (or MPa, Pa)",
                             .help = "Stiffness on the slip system; it turns σ/µ into MPa."},
    [PARAM_BURGERS_VECTOR] = {"material.burgers_vector", "Burgers vector", "b", KIND_QUANTITY,
                              DIMENSION_LENGTH, 1e-14, 1e-5, 1e-10, 1e-9,
                              .example = "0.25 nm (or um, m)",
                              .help = "The slip that one dislocation carries."},
    [PARAM_SATURATION_DENSITY] = {"material.saturation_density", "Saturation density", "ρ_s",
                                  KIND_QUANTITY, DIMENSION_DENSITY, 1, 1e24, 1e13, 1e18,
                                  .example = "1e15 m^-2 (or cm^-2, um^-2)",
                                  .help = "The most GNDs that the crystal can hold."},
    [PARAM_SSD_DENSITY] = {"material.ssd_density", "SSD density", "ρ_st", KIND_QUANTITY,
                           DIMENSION_DENSITY, 0, 1e24, 1e8, 1e17,
                           .help =
                               "Statistically stored dislocations: constant, they resist slip."},
    [PARAM_PEIERLS_STRESS] = {"material.peierls_stress", "Peierls stress", "K", KIND_QUANTITY,
                              DIMENSION_STRESS, 0, 1e12, 1e3, 1e8,
                              .help = "Lattice friction alone; not a measured yield stress."},
    [PARAM_TAYLOR_ALPHA] = {"material.taylor_alpha", "Taylor factor", "α", KIND_QUANTITY,
                            DIMENSION_NONE, 0, 1e3, 0.05, 1, .example = "0.3",
                            .help = "How strongly dislocations obstruct slip: α µ b √ρ."},
    [PARAM_WIDTH] = {"specimen.width", "Layer width", "w", KIND_QUANTITY, DIMENSION_LENGTH, 1e-12,
                     1e3, 1e-8, 1e-2, .help = "From face to face; a thinner layer is stronger."},
    [PARAM_WALLS] = {"specimen.walls", "Walls", "", KIND_CHOICE, .choices = wall_names,
                     .fallback = "both",
                     .help = "Faces that stop dislocations; with one, the other is free."},
    [PARAM_K] = {"dimensionless.k", "Energy coefficient", "k", KIND_QUANTITY, DIMENSION_NONE, 1e-12,
                 1, 1e-6, 1e-2, .help = "Scales the GNDs' energy: hardening and the size effect."},
    [PARAM_A] = {"dimensionless.a", "Scaled width", "a", KIND_QUANTITY, DIMENSION_NONE, 1e-15, 1e9,
                 0.01, 1000, .example = "10",
                 .help = "The width times b ρ_s; a thinner layer is stronger."},
    [PARAM_GAMMA0] = {"dimensionless.gamma0", "Peierls strain", "γ₀", KIND_QUANTITY, DIMENSION_NONE,
                      0, 1, 0, 1e-2, .help = "K/µ: lattice friction as a strain."},
    [PARAM_XI] = {"dimensionless.xi", "Taylor coefficient", "ξ", KIND_QUANTITY, DIMENSION_NONE, 0,
                  10, 0, 2e-2, .help = "α b √ρ_s: the strength of Taylor hardening."},
    [PARAM_KAPPA] = {"dimensionless.kappa", "SSD fraction", "κ", KIND_QUANTITY, DIMENSION_NONE, 0,
                     1e12, 0, 0.1, .help = "ρ_st/ρ_s: the SSD density against saturation."},
    [PARAM_PATH] = {"loading.path", "Loading path", "γ", KIND_STRAINS, DIMENSION_NONE, -100, 100,
                    -0.5, 0.5, .help = "Engineering shear strains to visit in turn, from 0."},
    [PARAM_STEPS] = {"loading.steps", "Steps per leg", "", KIND_INTEGER, DIMENSION_NONE, 1,
                     LIMIT_STEPS_PER_LEG, 1, 10000, .fallback = "200",
                     .help = "Points on each leg of the curves; accuracy does not depend on it."},
    [PARAM_PROFILES] = {"loading.profiles", "Profile strains", "", KIND_STRAINS, DIMENSION_NONE,
                        -100, 100, -0.5, 0.5,
                        .help = "Strains at which to keep the fields across the layer."},
    [PARAM_THEORIES] = {"theories.compare", "Theories", "", KIND_THEORIES,
                        .fallback = "full, no-taylor, linear",
                        .help = "The theories to solve and compare."},
    [PARAM_TOLERANCE] = {"solver.tolerance", "Tolerance", "", KIND_QUANTITY, DIMENSION_NONE, 1e-16,
                         1, 1e-6, 1e-2, .fallback = "1e-4",
                         .help =
                             "The error allowed in the stress, as a fraction of the hardening."},
};

const Parameter *parameter_get(ParameterId id)
{
    return &parameters[id];
}

const char *parameter_name(const Parameter *self)
{
    const char *dot = strchr(self->key, '.');
    return dot ? dot + 1 : self->key;
}

bool parameter_allows(const Parameter *self, double number)
{
    return number >= self->min && number <= self->max &&
           (number == 0 || fabs(number) >= smallest_magnitude);
}

ParameterId parameter_twin(ParameterId id)
{
    static const ParameterId twins[][2] = {{PARAM_WIDTH, PARAM_A},
                                           {PARAM_PEIERLS_STRESS, PARAM_GAMMA0},
                                           {PARAM_TAYLOR_ALPHA, PARAM_XI},
                                           {PARAM_SSD_DENSITY, PARAM_KAPPA}};
    for (size_t i = 0; i < COUNT_OF(twins); i++)
        if (twins[i][0] == id || twins[i][1] == id)
            return twins[i][twins[i][0] == id];
    return PARAM_COUNT;
}

/* The key that a name without its section most likely stands for, or NULL. */
static const char *likely_key(const char *name)
{
    static const struct {
        const char *name;
        ParameterId id;
    } synonyms[] = {
        {"mu", PARAM_SHEAR_MODULUS},   {"G", PARAM_SHEAR_MODULUS},
        {"b", PARAM_BURGERS_VECTOR},   {"rho_s", PARAM_SATURATION_DENSITY},
        {"rho_st", PARAM_SSD_DENSITY}, {"thickness", PARAM_WIDTH},
        {"theories", PARAM_THEORIES},  {"theory", PARAM_THEORIES},
        {"material", PARAM_PRESET},    {"strain", PARAM_PATH},
    };
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (words_same(name, synonyms[i].name))
            return parameters[synonyms[i].id].key;
    const char *names[PARAM_COUNT];
    for (size_t i = 0; i < PARAM_COUNT; i++) {
        names[i] = parameter_name(&parameters[i]);
        if (*name && strcmp(name, parameters[i].symbol) == 0)
            return parameters[i].key;
    }
    const char *closest = *name ? text_closest(name, names, PARAM_COUNT) : NULL;
    for (size_t i = 0; i < PARAM_COUNT; i++)
        if (names[i] == closest)
            return parameters[i].key;
    return NULL;
}

static bool reject_key(const char *key, Status *status)
{
    const char *dot = strrchr(key, '.');
    const char *likely = likely_key(dot ? dot + 1 : key);
    if (likely)
        return status_reject(status, "unknown key \"%s\"; did you mean %s?",
                             words_excerpt(key).text, likely);
    return status_reject(status, "unknown key \"%s\"; `cdtreport help keys` lists them all",
                         words_excerpt(key).text);
}

bool parameter_find(const char *key, ParameterId *id, Status *status)
{
    if (strcmp(key, "K") == 0)
        return status_reject(status, "\"K\" is ambiguous: write %s or %s",
                             parameters[PARAM_PEIERLS_STRESS].key, parameters[PARAM_K].key);
    for (size_t i = 0; i < PARAM_COUNT; i++) {
        if (words_same(key, parameters[i].key) || words_same(key, parameter_name(&parameters[i]))) {
            *id = (ParameterId)i;
            return true;
        }
    }
    return reject_key(key, status);
}
