/* The theories, and what each says of a crystal before any solving. */
#ifndef CDT_MODEL_THEORY_H
#define CDT_MODEL_THEORY_H

#include <stdbool.h>

#include "model/crystal.h"

typedef enum {
    THEORY_FULL,
    THEORY_NO_TAYLOR,
    THEORY_LINEAR,
    THEORY_GND_TAYLOR,
    THEORY_SSD_ONLY,
    THEORY_SSD_GROWTH,
    THEORY_COUNT,
} TheoryId;

typedef struct {
    const char *name;    /* as in case files */
    const char *summary; /* what it includes, for a reader who has not seen the paper */
    bool saturates;      /* the logarithmic dislocation energy, not its quadratic expansion */
    bool has_ssds;       /* stored dislocations add to the resistance */
    bool has_gnd_taylor; /* GNDs add to the resistance */
    bool grows_ssds;     /* by the Kocks-Mecking law; `all` leaves such a theory out */
} Theory;

const Theory *theory_get(TheoryId id);

/* The strain γ_c at which a fresh crystal first slips, and its three parts. All are infinite if no
 * system feels the load. */
typedef struct {
    double peierls, ssd, size;
    double friction; /* peierls + ssd: the resistance without GNDs */
    double total;
    double modulus; /* turns them into stresses */
    size_t system;  /* that slips first */
} YieldStrain;

YieldStrain theory_yield_strain(TheoryId id, const Crystal *crystal);

/* Whether one slip field describes all: the systems slip alike, or never, and the SSDs are
 * constant. The corners of a curve are then known in closed form, and the layer method applies. */
bool theory_slips_alike(TheoryId id, const Crystal *crystal);

/* Whether it is the problem that the paper solves, in one of the theories with constant SSDs. */
bool theory_is_papers(TheoryId id, const Crystal *crystal);

#endif
