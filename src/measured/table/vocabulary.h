/* The words by which laboratories, in several languages, name their columns and their tests. */
#ifndef CDT_MEASURED_TABLE_VOCABULARY_H
#define CDT_MEASURED_TABLE_VOCABULARY_H

#include <stdbool.h>

typedef enum {
    TOPIC_STRAIN,
    TOPIC_STRESS,
    TOPIC_DISPLACEMENT,
    TOPIC_FORCE,
    TOPIC_OTHER_QUANTITY,
    TOPIC_OTHER_UNIT,
    TOPIC_QUALIFIER, /* only qualifies the next word, as "shear" or "true" does */
    TOPIC_EXTENSOMETER,
    TOPIC_ELONGATION,
    TOPIC_CROSSHEAD,
    TOPIC_AXIAL,        /* a test that stretches or compresses */
    TOPIC_AXIAL_STRAIN, /* the usual names of a normal strain */
    TOPIC_AXIAL_HINT,   /* usual in such a test, but met in shear too */
    TOPIC_SHEAR,
    TOPIC_SHEAR_SYMBOL,
    TOPIC_CONSTANT,       /* a property of the material, which says nothing of the test */
    TOPIC_PARTIAL_STRAIN, /* other than the total engineering one */
    TOPIC_TENSOR,
    TOPIC_ENGINEERING,
    TOPIC_REMARK, /* heads a column of labels */
    TOPIC_SPECIMEN,
    TOPIC_COUNT,
} Topic;

bool vocabulary_mentions(const char *text, Topic topic);

/* Whether the text is one such word and no more. */
bool vocabulary_has(const char *text, Topic topic);

typedef enum {
    COMPONENT_NONE,
    COMPONENT_NORMAL, /* Ezz, stress_x */
    COMPONENT_SHEAR,  /* strain_xy, S13 */
} ComponentKind;

typedef struct {
    ComponentKind kind;
    bool of_stress; /* else of strain */
} Component;

Component vocabulary_component(const char *text);

#endif
