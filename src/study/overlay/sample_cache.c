#include "study/overlay/sample_cache.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void describe_file(TextBuffer *key, const char *path)
{
    struct stat facts;
    if (stat(path, &facts) == 0)
        text_append(key, "%ju %ju %jd %jd.%09ld\n", (uintmax_t)facts.st_dev,
                    (uintmax_t)facts.st_ino, (intmax_t)facts.st_size,
                    (intmax_t)facts.st_ctim.tv_sec, facts.st_ctim.tv_nsec);
}

static char *describe_inputs(const Setup *setup)
{
    const Case *complete = &setup->complete;
    TextBuffer key = {0};
    text_append(&key, "%d %d %d %d\n", !isfinite(setup->scales.stress),
                !isfinite(setup->scales.length), (int)setup->problem.crystal.test,
                (int)setup->problem.crystal.walls);
    for (size_t i = 0; i < complete->data_count; i++) {
        const DataSection *section = &complete->data[i];
        text_append(&key, "%s\n", section->name);
        for (DataKey id = 0; id < DATA_KEY_COUNT; id++)
            text_append(&key, "%s\n", section->entries[id].text ? section->entries[id].text : "");
        char *path = case_data_path(complete, section);
        describe_file(&key, path);
        free(path);
    }
    return text_take(&key);
}

const Samples *sample_cache_load(SampleCache *self, const Setup *setup, const Progress *progress,
                                 Status *status)
{
    char *key = describe_inputs(setup);
    if (self->key && strcmp(self->key, key) == 0) {
        free(key);
        return &self->samples;
    }
    sample_cache_free(self);
    self->key = key;
    if (samples_load(&self->samples, setup, progress, status))
        return &self->samples;
    sample_cache_free(self);
    return NULL;
}

void sample_cache_free(SampleCache *self)
{
    free(self->key);
    samples_free(&self->samples);
    *self = (SampleCache){0};
}
