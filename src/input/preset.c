#include "input/preset.h"

#include "base/memory.h"
#include "input/words.h"

#define PAPER "Le, Sembiring and Tran"
#define KORDS "Kords 2013, via DAMASK"
#define KORDS_ALPHA "within the 0.26 to 0.37 of Kords 2013, via DAMASK"
#define MODULUS_FROM(reference) "(C11 - C12 + C44)/3 from " reference ", via DAMASK"

#define GROWTH(storage, recovery, source, illustrative)                                            \
    [PARAM_SSD_STORAGE] = {storage, source, illustrative}, [PARAM_SSD_RECOVERY] = {                \
                                                               recovery, source, illustrative}

/* No source gives these for a real metal. */
#define SHARED_BY_METALS                                                                           \
    [PARAM_SATURATION_DENSITY] = {"1e15 m^-2", "borrowed from " PAPER, true},                      \
    [PARAM_K] = {"1e-4", "borrowed from " PAPER, true},                                            \
    [PARAM_WIDTH] = {"20 um", "an example of a thin film", true},                                  \
    [PARAM_PATH] = {"0.02, -0.02, 0", "an example of a cycle", true}

static const Preset presets[] = {
    {"paper",
     "The case of " PAPER "; stresses as σ/µ",
     {
         [PARAM_BURGERS_VECTOR] = {"0.1 nm", PAPER, false},
         [PARAM_SATURATION_DENSITY] = {"1e15 m^-2", PAPER, false},
         [PARAM_WIDTH] = {"100 um", PAPER, false},
         [PARAM_K] = {"1e-4", PAPER, false},
         [PARAM_GAMMA0] = {"1e-3", PAPER, false},
         [PARAM_XI] = {"1e-3", PAPER, false},
         [PARAM_KAPPA] = {"1e-2", PAPER, false},
         [PARAM_ETA] = {"5", "not in the paper; a round value", true},
         [PARAM_SSD_RECOVERY] = {"10", "not in the paper; as for Al and Cu", true},
         [PARAM_PATH] = {"0.1, -0.00112, 0", PAPER, false},
     }},
    {"aluminium",
     "An aluminium crystal, {111}<110> slip",
     {
         [PARAM_TITLE] = {"Aluminium layer in constrained shear", "the preset", false},
         [PARAM_SHEAR_MODULUS] = {"24.9 GPa", MODULUS_FROM("Kamm & Alers 1964"), false},
         [PARAM_BURGERS_VECTOR] = {"0.286 nm", KORDS, false},
         [PARAM_SSD_DENSITY] = {"6e10 m^-2", KORDS, false},
         [PARAM_PEIERLS_STRESS] = {"0.1 MPa", KORDS, false},
         [PARAM_TAYLOR_ALPHA] = {"0.3", KORDS_ALPHA, false},
         GROWTH("0.0312", "9.55", "fitted to the curve of Hosford et al. 1960, via DAMASK", false),
         SHARED_BY_METALS,
     }},
    {"copper",
     "A copper crystal, {111}<110> slip",
     {
         [PARAM_TITLE] = {"Copper layer in constrained shear", "the preset", false},
         [PARAM_SHEAR_MODULUS] = {"41 GPa", MODULUS_FROM("Overton & Gaffney 1955"), false},
         [PARAM_BURGERS_VECTOR] = {"0.255 nm", "OXFORD-UMAT", false},
         [PARAM_SSD_DENSITY] = {"1e12 m^-2", "no source for copper; a round value", true},
         [PARAM_PEIERLS_STRESS] = {"1 MPa", "no source for copper; a round value", true},
         [PARAM_TAYLOR_ALPHA] = {"0.3", "no source for copper; as for Al and Ni", true},
         GROWTH("0.0528", "9.89", "fitted to the curve of Takeuchi 1975, via DAMASK", false),
         SHARED_BY_METALS,
     }},
    {"nickel",
     "A nickel crystal, {111}<110> slip",
     {
         [PARAM_TITLE] = {"Nickel layer in constrained shear", "the preset", false},
         [PARAM_SHEAR_MODULUS] = {"74.9 GPa", MODULUS_FROM("Alers 1960"), false},
         [PARAM_BURGERS_VECTOR] = {"0.248 nm", KORDS, false},
         [PARAM_SSD_DENSITY] = {"2.88e12 m^-2", KORDS, false},
         [PARAM_PEIERLS_STRESS] = {"0.1 MPa", KORDS, false},
         [PARAM_TAYLOR_ALPHA] = {"0.3", KORDS_ALPHA, false},
         GROWTH("0.05", "10", "no source for nickel; as for copper", true),
         SHARED_BY_METALS,
     }},
};

size_t preset_count(void)
{
    return COUNT_OF(presets);
}

const Preset *preset_get(size_t index)
{
    return &presets[index];
}

const Preset *preset_find(const char *name)
{
    if (words_same(name, "aluminum"))
        name = "aluminium";
    for (size_t i = 0; i < COUNT_OF(presets); i++)
        if (words_same(name, presets[i].name))
            return &presets[i];
    return NULL;
}
