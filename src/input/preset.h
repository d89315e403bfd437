/* Built-in materials, which fill in whatever a case does not give. */
#ifndef CDT_INPUT_PRESET_H
#define CDT_INPUT_PRESET_H

#include <stddef.h>

#include "input/parameter.h"

typedef struct {
    const char *text;   /* as it would be typed; NULL if the preset has none */
    const char *source; /* a reference, or why the value was chosen */
    bool illustrative;  /* no source was found: say so wherever the value shows */
} PresetValue;

typedef struct {
    const char *name;
    const char *summary;
    PresetValue values[PARAM_COUNT];
} Preset;

size_t preset_count(void);
const Preset *preset_get(size_t index);
const Preset *preset_find(const char *name); /* or NULL */

/* Whether it offers that value, however it is written. A quantity goes by `number` alone. */
bool preset_has_value(const Preset *self, ParameterId id, const char *text, double number);

#endif
