#include "input/experiments.h"

#include <stdlib.h>

#include "base/memory.h"
#include "input/words.h"

static const Experiment experiments[] = {
#include "src/input/experiments.inc" /* made from examples/ by local.mk */
};

size_t experiments_count(void)
{
    return COUNT_OF(experiments);
}

const Experiment *experiments_get(size_t index)
{
    return &experiments[index];
}

const Experiment *experiments_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(experiments); i++)
        if (words_same(name, experiments[i].name))
            return &experiments[i];
    return NULL;
}

bool experiments_load(const Experiment *self, Case *typed, Status *status)
{
    TextBuffer content = {0};
    text_append(&content, "%s", self->text);
    bool parsed = case_parse(typed, &content, self->name, status);
    free(content.data);
    free(typed->path);
    typed->path = NULL;
    return parsed;
}
