/* Each system is taken twice, once in each sense. These copies start in one class, which is split
 * until all in a class feel the same force from the load and from every class. A system whose two
 * senses stay together has no reason to choose either. */
#include "model/symmetry.h"

#include <math.h>
#include <string.h>

enum {
    MAX_COPIES = 2 * MAX_SYSTEMS
};

static const double ALIKE = 1e-11;

typedef struct {
    SlipSystems systems;
    size_t count;
    size_t class_of[MAX_COPIES]; /* its class's first copy; copy 2a + 1 is system a reversed */
} Partition;

typedef struct {
    double load_factor, gnd_factor;
    double mean[MAX_COPIES], local[MAX_COPIES]; /* from each class */
} Forces;

static double sense(size_t copy)
{
    return copy % 2 ? -1 : 1;
}

static Forces forces_on(const Partition *self, size_t copy)
{
    const SlipSystem *system = &self->systems.items[copy / 2];
    Forces forces = {.load_factor = sense(copy) * system->load_factor,
                     .gnd_factor = system->gnd_factor};
    for (size_t other = 0; other < self->count; other++) {
        double sign = sense(copy) * sense(other);
        forces.mean[self->class_of[other]] += sign * self->systems.mean[copy / 2][other / 2];
        forces.local[self->class_of[other]] += sign * self->systems.local[copy / 2][other / 2];
    }
    return forces;
}

static bool are_alike(const Forces *one, const Forces *other, size_t count)
{
    double difference = fmax(fabs(one->load_factor - other->load_factor),
                             fabs(one->gnd_factor - other->gnd_factor));
    for (size_t i = 0; i < count && difference < ALIKE; i++)
        difference =
            fmax(fabs(one->mean[i] - other->mean[i]), fabs(one->local[i] - other->local[i]));
    return difference < ALIKE;
}

/* Returns whether any class was split. */
static bool split(Partition *self, Forces *forces)
{
    size_t before[MAX_COPIES];
    memcpy(before, self->class_of, sizeof before);
    for (size_t copy = 0; copy < self->count; copy++)
        forces[copy] = forces_on(self, copy);
    for (size_t copy = 0; copy < self->count; copy++) {
        size_t first = 0;
        while (first < copy && (before[first] != before[copy] ||
                                !are_alike(&forces[first], &forces[copy], self->count)))
            first++;
        self->class_of[copy] = first < copy ? self->class_of[first] : copy;
    }
    return memcmp(before, self->class_of, sizeof before) != 0;
}

static void drop_walls(SlipSystems *systems)
{
    memcpy(systems->local, systems->mean, sizeof systems->local);
    for (size_t a = 0; a < systems->count; a++)
        systems->items[a].gnd_factor = 0;
}

/* Returns the class of its copies that slip forwards. */
static size_t add_family(Families *self, const Partition *partition, size_t first)
{
    const SlipSystem *system = &partition->systems.items[first];
    size_t class = partition->class_of[2 * first + (system->load_factor < 0)];
    Family *family = &self->items[self->count];
    *family = (Family){first, 0, fabs(system->load_factor), system->gnd_factor};
    for (size_t copy = 0; copy < partition->count; copy++) {
        if (partition->class_of[copy] != class)
            continue;
        self->sign[copy / 2] = (int)sense(copy);
        self->family[copy / 2] = self->count;
        family->size++;
    }
    self->count++;
    self->held_count += system->gnd_factor > 0;
    return class;
}

void families_find(Families *self, const SlipSystems *systems, Walls walls)
{
    Partition partition = {.systems = *systems, .count = 2 * systems->count};
    if (walls == WALLS_NONE)
        drop_walls(&partition.systems);
    Forces forces[MAX_COPIES] = {0};
    while (split(&partition, forces))
        continue;

    *self = (Families){0};
    size_t classes[MAX_SYSTEMS] = {0};
    for (int is_held = 1; is_held >= 0; is_held--)
        for (size_t a = 0; a < systems->count; a++)
            if (!self->sign[a] && partition.class_of[2 * a] != partition.class_of[2 * a + 1] &&
                (partition.systems.items[a].gnd_factor > 0) == is_held) {
                size_t index = self->count;
                classes[index] = add_family(self, &partition, a);
            }
    for (size_t a = 0; a < self->count; a++)
        for (size_t b = 0; b < self->count; b++) {
            self->mean[a][b] = forces[classes[a]].mean[classes[b]] / self->items[b].size;
            self->local[a][b] = forces[classes[a]].local[classes[b]] / self->items[b].size;
        }
}

void families_spread(const Families *self, size_t system_count, const double *of_families,
                     double *of_systems)
{
    for (size_t a = 0; a < system_count; a++)
        of_systems[a] = self->sign[a] ? self->sign[a] * of_families[self->family[a]] + 0.0 : 0;
}
