/* The layout of the Profiles sheet, for those who fill it. */
#ifndef CDT_STUDY_SINGLE_PROFILES_H
#define CDT_STUDY_SINGLE_PROFILES_H

#include "study/single/analysis.h"

enum {
    LAYER_POINTS = 32, /* in each theory's boundary layer */
    PLATEAU_POINTS = 8,
    HALF_CAPACITY = (THEORY_COUNT + 1) * (LAYER_POINTS + 1) + PLATEAU_POINTS + 1,
};

/* The rows of one strain. All theories share its positions. */
typedef struct {
    size_t profile; /* in each curve */
    double gamma;
    double x[2 * HALF_CAPACITY];
    size_t first_row, row_count;
} StrainBlock;

typedef struct {
    const Analysis *analysis;
    StrainBlock *blocks;
    size_t block_count;
    double close_up; /* the distance from the wall that close-ups show */
    double thickest; /* of all boundary layers */
    Table *table;
    const Column *x;
} ProfilesSheet;

/* Gives the number of rows. The caller frees the blocks. */
size_t profiles_lay_out(ProfilesSheet *sheet);

/* Strong Taylor hardening gives a layer a long, nearly empty tail. A close-up then ends at twice
 * the distance that holds this fraction of the GNDs. */
#define CORE_FRACTION 0.99
bool profiles_cut_off_a_tail(const ProfilesSheet *sheet);

const StrainBlock *profiles_largest_strain(const ProfilesSheet *sheet);
size_t profiles_rows_up_to(const StrainBlock *block, double reach);

void system_profiles_add(const ProfilesSheet *sheet);

#endif
