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
static const char *const wall_names[] = {"both", "one", "none", NULL}; /* as in Walls */
static const char *const lattice_names[] = {"none", "fcc", "bcc", NULL};
static const char *const test_names[TEST_COUNT + 1] = {"antiplane-shear", "plane-shear", "tension",
                                                       "plane-tension", "biaxial"};

static bool has_taylor_term(const Theory *theory)
{
    return theory->has_ssds || theory->has_gnd_taylor;
}

static bool has_ssds(const Theory *theory)
{
    return theory->has_ssds;
}

static bool has_gnd_taylor(const Theory *theory)
{
    return theory->has_gnd_taylor;
}

static bool grows_ssds(const Theory *theory)
{
    return theory->grows_ssds;
}

/* clang-format off */
/* Compiles only for a double. */
#define CRYSTAL(name) {true, _Generic(((Crystal *)NULL)->name, double: offsetof(Crystal, name))}

#define PATH_ROW(symbol, text) { \
    "loading.path", "Loading path", symbol, KIND_STRAINS, DIMENSION_NONE, \
    .min = -100, .max = 100, .usual_min = -0.5, .usual_max = 0.5, \
    .supported_min = -0.1, .supported_max = 0.1, \
    .required = true, .bounds_solver = true, .synonyms = {"strain"}, .help = (text)}

static const Parameter stretched_path = PATH_ROW("ε", "Normal strains to visit in turn, from 0.");

/* The hard ranges are wide enough that a density typed in the wrong unit is questioned, not
 * refused. The rows' order is that in which people see them, and means nothing else. */
static const Parameter parameters[PARAM_COUNT] = {
    [PARAM_TITLE] = {
        "report.title", "Title", "", KIND_TEXT,
        .fallback = "Crystal layer in constrained shear",
        .help = "Heads the workbook and the PDF."},
    [PARAM_AUTHOR] = {
        "report.author", "Author", "", KIND_TEXT,
        .help = "Shown under the title."},
    [PARAM_NOTES] = {
        "report.notes", "Notes", "", KIND_TEXT,
        .help = "Anything that the report's reader should know."},
    [PARAM_PRESET] = {
        "material.preset", "Preset", "", KIND_CHOICE,
        .choices = preset_names,
        .synonyms = {"material"},
        .help = "A built-in material that fills in whatever is not given."},
    [PARAM_SHEAR_MODULUS] = {
        "material.shear_modulus", "Shear modulus", "µ", KIND_QUANTITY, DIMENSION_STRESS,
        .min = 1, .max = 1e15, .usual_min = 1e9, .usual_max = 1e12,
        .example = "41 GPa (or MPa, Pa)",
        .synonyms = {"mu", "G"},
        .help = "Stiffness on the slip system; it turns σ/µ into MPa."},
    [PARAM_BURGERS_VECTOR] = {
        "material.burgers_vector", "Burgers vector", "b", KIND_QUANTITY, DIMENSION_LENGTH,
        .min = 1e-14, .max = 1e-5, .usual_min = 1e-10, .usual_max = 1e-9,
        .example = "0.25 nm (or um, m)",
        .synonyms = {"b"},
        .help = "The slip that one dislocation carries."},
    [PARAM_SATURATION_DENSITY] = {
        "material.saturation_density", "Saturation density", "ρ_s", KIND_QUANTITY,
        DIMENSION_DENSITY,
        .min = 1, .max = 1e24, .usual_min = 1e13, .usual_max = 1e18,
        .example = "1e15 m^-2 (or cm^-2, um^-2)",
        .synonyms = {"rho_s"},
        .help = "The most GNDs that the crystal can hold."},
    [PARAM_SSD_DENSITY] = {
        "material.ssd_density", "SSD density", "ρ_st", KIND_QUANTITY, DIMENSION_DENSITY,
        .min = 0, .max = 1e24, .usual_min = 1e8, .usual_max = 1e17,
        .synonyms = {"rho_st"},
        .help = "Statistically stored dislocations: constant, they resist slip."},
    [PARAM_PEIERLS_STRESS] = {
        "material.peierls_stress", "Peierls stress", "K", KIND_QUANTITY, DIMENSION_STRESS,
        .min = 0, .max = 1e12, .usual_min = 1e3, .usual_max = 1e8,
        .help = "Lattice friction alone; not a measured yield stress."},
    [PARAM_TAYLOR_ALPHA] = {
        "material.taylor_alpha", "Taylor factor", "α", KIND_QUANTITY, DIMENSION_NONE,
        .min = 0, .max = 1e3, .usual_min = 0.05, .usual_max = 1,
        .example = "0.3",
        .help = "How strongly dislocations obstruct slip: α µ b √ρ."},
    [PARAM_POISSON_RATIO] = {
        "material.poisson_ratio", "Poisson's ratio", "ν", KIND_QUANTITY, DIMENSION_NONE,
        .min = 0, .max = 0.499, .usual_min = 0.2, .usual_max = 0.45,
        .why_max = ": at 0.5 a solid is incompressible, and beyond it unstable",
        .fallback = "0.33", .example = "0.33", .synonyms = {"nu", "poisson"},
        .bounds_solver = true, .member = CRYSTAL(poisson_ratio), .needs = NEEDS_NORMAL_STRAIN,
        .help = "With µ, it sets the stiffness against normal strains."},
    [PARAM_LATENT_HARDENING] = {
        "material.latent_hardening", "Latent hardening", "q", KIND_QUANTITY, DIMENSION_NONE,
        .min = 0, .max = 10, .usual_min = 0, .usual_max = 1,
        .fallback = "1", .example = "1", .synonyms = {"latent"},
        .bounds_solver = true, .member = CRYSTAL(latent_hardening), .needs = NEEDS_SEVERAL_GNDS,
        .is_used_by = has_gnd_taylor,
        .help = "How much other systems' GNDs obstruct slip: 1 is as its own."},
    [PARAM_SSD_STORAGE] = {
        "material.ssd_storage", "SSD storage", "", KIND_QUANTITY, DIMENSION_NONE,
        .min = 0, .max = 1e3, .usual_min = 1e-3, .usual_max = 0.5,
        .example = "0.05", .synonyms = {"storage", "k1"}, .needs = NEEDS_GROWTH,
        .help = "Dislocation spacing over free path: how fast SSDs multiply."},
    [PARAM_SSD_RECOVERY] = {
        "material.ssd_recovery", "SSD recovery", "r", KIND_QUANTITY, DIMENSION_NONE,
        .min = 0, .max = 1e4, .usual_min = 0, .usual_max = 50,
        .fallback = "0", .example = "10", .synonyms = {"recovery", "k2"},
        .bounds_solver = true, .member = CRYSTAL(ssd_recovery), .needs = NEEDS_GROWTH,
        .is_used_by = grows_ssds,
        .help = "The rate at which slip annihilates SSDs; it ends their growth."},
    [PARAM_WIDTH] = {
        "specimen.width", "Layer width", "w", KIND_QUANTITY, DIMENSION_LENGTH,
        .min = 1e-12, .max = 1e3, .usual_min = 1e-8, .usual_max = 1e-2,
        .synonyms = {"thickness"}, .needs = NEEDS_WALLS,
        .help = "From face to face; a thinner layer is stronger."},
    [PARAM_WALLS] = {
        "specimen.walls", "Walls", "", KIND_CHOICE,
        .choices = wall_names, .fallback = "both",
        .help = "Faces that stop dislocations; with one, the other is free.",
        .remark = "With none it is a bulk crystal, which needs neither a width nor k."},
    [PARAM_LATTICE] = {
        "slip.lattice", "Lattice", "", KIND_CHOICE,
        .choices = lattice_names, .fallback = "none", .synonyms = {"crystal", "structure"},
        .help = "Twelve slip systems: {111}<110> in fcc, {110}<111> in bcc.",
        .remark = "With neither a lattice nor angles, there is the paper's one system."},
    [PARAM_NORMAL] = {
        "slip.normal", "Layer's plane", "", KIND_INDICES,
        .fallback = "0 0 1", .synonyms = {"plane", "orientation"}, .needs = NEEDS_LATTICE,
        .help = "Miller indices of the layer's normal.",
        .remark = "Write them as 1 -1 0, [1,-1,0] or (1-10)."},
    [PARAM_DIRECTION] = {
        "slip.direction", "Loading direction", "", KIND_INDICES,
        .fallback = "1 0 0", .synonyms = {"axis"}, .needs = NEEDS_LATTICE,
        .help = "Miller indices of the loading direction, in the layer's plane.",
        .remark = "If the default is not in that plane, the lowest indices that are."},
    [PARAM_ANGLES] = {
        "slip.angles", "Slip angles", "φ", KIND_ANGLES, DIMENSION_ANGLE,
        .min = -360, .max = 360,
        .example = "30, -30", .synonyms = {"phi", "systems"},
        .may_be_blank = true, .needs = NEEDS_NO_LATTICE,
        .help = "Planar slip systems, by their angles to the walls, in degrees.",
        .remark = "Up to 12, in place of a lattice: 30, -30, or 0.5 rad, or none."},
    [PARAM_ROTATION] = {
        "slip.rotation", "Crystal rotation", "", KIND_QUANTITY, DIMENSION_ANGLE,
        .min = -360, .max = 360, .usual_min = -360, .usual_max = 360,
        .fallback = "0", .synonyms = {"tilt", "misorientation"},
        .help = "Turns the crystal from the loading direction to the normal."},
    [PARAM_K] = {
        "dimensionless.k", "Energy coefficient", "k", KIND_QUANTITY, DIMENSION_NONE,
        .min = 1e-12, .max = 1, .usual_min = 1e-6, .usual_max = 1e-2,
        .required = true, .bounds_solver = true, .member = CRYSTAL(k), .needs = NEEDS_WALLS,
        .supported_min = 1e-5, .supported_max = 1e-3,
        .help = "Scales the GNDs' energy: hardening and the size effect."},
    [PARAM_A] = {
        "dimensionless.a", "Scaled width", "a", KIND_QUANTITY, DIMENSION_NONE,
        .min = 1e-15, .max = 1e9, .usual_min = 0.01, .usual_max = 1000,
        .example = "10",
        .required = true, .bounds_solver = true, .member = CRYSTAL(a), .needs = NEEDS_WALLS,
        .supported_min = 0.1, .supported_max = 100,
        .link = {PARAM_WIDTH, "width × b ρ_s", "a / (b ρ_s)",
                 {{PARAM_BURGERS_VECTOR, 1}, {PARAM_SATURATION_DENSITY, 1}}},
        .help = "The width times b ρ_s; a thinner layer is stronger."},
    [PARAM_GAMMA0] = {
        "dimensionless.gamma0", "Peierls strain", "γ₀", KIND_QUANTITY, DIMENSION_NONE,
        .min = 0, .max = 1, .usual_min = 0, .usual_max = 1e-2, .supported_max = 1e-3,
        .required = true, .bounds_solver = true, .member = CRYSTAL(gamma0),
        .link = {PARAM_PEIERLS_STRESS, "K / µ", "γ₀ µ",
                 {{PARAM_SHEAR_MODULUS, -1}}},
        .help = "K/µ: lattice friction as a strain."},
    [PARAM_XI] = {
        "dimensionless.xi", "Taylor coefficient", "ξ", KIND_QUANTITY, DIMENSION_NONE,
        .min = 0, .max = 10, .usual_min = 0, .usual_max = 2e-2, .supported_max = 5e-3,
        .required = true, .bounds_solver = true, .member = CRYSTAL(xi),
        .is_used_by = has_taylor_term,
        .link = {PARAM_TAYLOR_ALPHA, "α b √ρ_s", "ξ / (b √ρ_s)",
                 {{PARAM_BURGERS_VECTOR, 1}, {PARAM_SATURATION_DENSITY, 0.5}}},
        .help = "α b √ρ_s: the strength of Taylor hardening."},
    [PARAM_KAPPA] = {
        "dimensionless.kappa", "SSD fraction", "κ", KIND_QUANTITY, DIMENSION_NONE,
        .min = 0, .max = 1e12, .usual_min = 0, .usual_max = 0.1,
        .supported_min = 1e-5, .supported_max = 0.1,
        .required = true, .bounds_solver = true, .member = CRYSTAL(kappa), .is_used_by = has_ssds,
        .link = {PARAM_SSD_DENSITY, "ρ_st / ρ_s", "κ ρ_s",
                 {{PARAM_SATURATION_DENSITY, -1}}},
        .help = "ρ_st/ρ_s: the SSD density against saturation."},
    [PARAM_ETA] = {
        "dimensionless.eta", "Storage coefficient", "η", KIND_QUANTITY, DIMENSION_NONE,
        .min = 0, .max = 1e9, .usual_min = 0, .usual_max = 10,
        .example = "5",
        .required = true, .bounds_solver = true, .member = CRYSTAL(eta), .needs = NEEDS_GROWTH,
        .is_used_by = grows_ssds,
        .link = {PARAM_SSD_STORAGE, "storage / (b √ρ_s)", "η b √ρ_s",
                 {{PARAM_BURGERS_VECTOR, -1}, {PARAM_SATURATION_DENSITY, -0.5}}},
        .help = "storage/(b √ρ_s): how fast SSDs multiply."},
    [PARAM_TEST] = {
        "loading.test", "Test", "", KIND_CHOICE,
        .choices = test_names, .fallback = "antiplane-shear", .synonyms = {"experiment", "mode"},
        .help = "How the layer is loaded, and which of its strains are held."},
    [PARAM_PATH] = PATH_ROW("γ", "Strains to visit in turn, from 0; a shear is the engineering one."),
    [PARAM_STEPS] = {
        "loading.steps", "Steps per leg", "", KIND_INTEGER, DIMENSION_NONE,
        .min = 1, .max = LIMIT_STEPS_PER_LEG, .usual_min = 1, .usual_max = 10000,
        .fallback = "200",
        .is_numerical = true,
        .help = "Points on each leg of the curves; accuracy does not depend on it."},
    [PARAM_PROFILES] = {
        "loading.profiles", "Profile strains", "", KIND_STRAINS, DIMENSION_NONE,
        .min = -100, .max = 100, .usual_min = -0.5, .usual_max = 0.5,
        .may_be_blank = true,
        .help = "Strains at which to keep the fields across the layer."},
    [PARAM_THEORIES] = {
        "theories.compare", "Theories", "", KIND_THEORIES,
        .fallback = "full, no-taylor, linear",
        .synonyms = {"theories", "theory"},
        .help = "The theories to solve and compare.",
        .remark = "`all` is the first five; write `all, ssd-growth` for six."},
    [PARAM_TOLERANCE] = {
        "solver.tolerance", "Tolerance", "", KIND_QUANTITY, DIMENSION_NONE,
        .min = 1e-16, .max = 1, .usual_min = 1e-6, .usual_max = 1e-2,
        .fallback = "1e-4",
        .is_numerical = true,
        .help = "The error allowed in the stress, as a fraction of the hardening.",
        .remark = "Beyond the paper's crystal, test and constant SSDs, the default is 1e-3."},
};
/* clang-format on */

const Parameter *parameter_get(ParameterId id)
{
    return &parameters[id];
}

const Parameter *parameter_for_test(ParameterId id, TestId test)
{
    return id == PARAM_PATH && test_get(test)->stretches ? &stretched_path : &parameters[id];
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

bool parameter_has_link(const Parameter *self)
{
    return self->link.formula != NULL;
}

size_t link_factor_count(const Link *self)
{
    size_t count = 0;
    while (count < COUNT_OF(self->factors) && self->factors[count].power != 0)
        count++;
    return count;
}

ParameterId parameter_twin(ParameterId id)
{
    for (ParameterId linked = 0; linked < PARAM_COUNT; linked++) {
        const Parameter *row = &parameters[linked];
        if (parameter_has_link(row) && (id == linked || id == row->link.physical))
            return id == linked ? row->link.physical : linked;
    }
    return PARAM_COUNT;
}

bool parameter_feeds_link(ParameterId id)
{
    for (const Parameter *row = parameters; row < parameters + PARAM_COUNT; row++)
        for (size_t i = 0; i < link_factor_count(&row->link); i++)
            if (row->link.factors[i].id == id)
                return true;
    return parameter_twin(id) != PARAM_COUNT && !parameter_has_link(&parameters[id]);
}

bool parameter_is_constant(const Parameter *self)
{
    return self->kind == KIND_QUANTITY && !self->is_numerical;
}

double *parameter_member(const Parameter *self, Crystal *crystal)
{
    return self->member.exists ? (double *)((char *)crystal + self->member.offset) : NULL;
}

static bool is_synonym(const Parameter *row, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(row->synonyms) && row->synonyms[i]; i++)
        if (words_same(name, row->synonyms[i]))
            return true;
    return false;
}

/* The key that a name without its section most likely stands for, or NULL. */
static const char *likely_key(const char *name)
{
    for (size_t i = 0; i < PARAM_COUNT; i++)
        if (is_synonym(&parameters[i], name))
            return parameters[i].key;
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
