#include "measured/measured.h"

#include <stdlib.h>

const char *measured_omission_name(Omission reason)
{
    static const char *const names[OMISSION_COUNT] = {
        [OMITTED_NOT] = "",
        [OMITTED_BY_LINES] = "outside the given lines",
        [OMITTED_WILD] = "wild",
        [OMITTED_BEFORE_CONTACT] = "before contact",
        [OMITTED_LIFTED_OFF] = "after lift-off",
        [OMITTED_BROKEN] = "after fracture",
        [OMITTED_DETACHED] = "without extensometer",
    };
    return names[reason];
}

void measured_free(Measured *self)
{
    free(self->gamma);
    free(self->stress_mpa);
    free(self->lines);
    free(self->omitted);
    text_list_free(&self->corrections);
    text_list_free(&self->notes);
    text_list_free(&self->cautions);
    text_list_free(&self->question.choices);
    *self = (Measured){.question.key = DATA_KEY_COUNT};
}
