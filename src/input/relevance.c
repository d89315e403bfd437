/* Which keys have a bearing on a case. */
#include "input/data_key.h"
#include "input/setup.h"

/* The specimen, or a measured sample. */
static bool has_walls(const Setup *self)
{
    bool found = self->problem.crystal.walls != WALLS_NONE;
    for (size_t i = 0; i < self->complete.data_count; i++)
        found |= data_section_number(&self->complete.data[i], DATA_WALLS, WALLS_NONE) != WALLS_NONE;
    return found;
}

static bool has_lattice(const Setup *self)
{
    Lattice lattice = self->problem.crystal.slip.lattice;
    return lattice == LATTICE_FCC || lattice == LATTICE_BCC;
}

static bool grows_ssds(const Setup *self)
{
    bool found = false;
    for (size_t i = 0; i < self->problem.theory_count; i++)
        found |= theory_get(self->problem.theories[i])->grows_ssds;
    return found;
}

/* Shear changes no volume, so there it acts only through slip that varies across the layer. */
static bool feels_poisson_ratio(const Setup *self)
{
    const Crystal *crystal = &self->problem.crystal;
    if (crystal->slip.lattice == LATTICE_PAPER || test_get(crystal->test)->stretches)
        return test_get(crystal->test)->stretches;
    return has_walls(self) || test_get(crystal->test)->held != HELD_BULK;
}

const char *setup_why_idle(const Setup *self, ParameterId id)
{
    switch (parameter_get(id)->needs) {
    case NEEDS_WALLS:
        return has_walls(self) ? NULL : "without walls";
    case NEEDS_LATTICE:
        return has_lattice(self) ? NULL : "without a slip.lattice";
    case NEEDS_NO_LATTICE:
        return has_lattice(self) ? "with a slip.lattice" : NULL;
    case NEEDS_SEVERAL_GNDS:
        if (!has_lattice(self) && self->problem.crystal.slip.angle_count < 2)
            return "with a single slip system";
        return has_walls(self) ? NULL : "without walls";
    case NEEDS_NORMAL_STRAIN:
        return feels_poisson_ratio(self) ? NULL : "on this crystal in shear";
    case NEEDS_GROWTH:
        return grows_ssds(self) ? NULL : "unless theories.compare includes ssd-growth";
    case NEEDS_NOTHING:
        break;
    }
    return NULL;
}

bool setup_applies(const Setup *self, ParameterId id)
{
    return !setup_why_idle(self, id);
}

bool setup_mentions(const Setup *self, ParameterId id)
{
    const Value *value = &self->values[id];
    if (value->origin == VALUE_UNKNOWN || !setup_applies(self, id))
        return false;
    if (value->origin != VALUE_DEFAULT)
        return true;
    const Crystal *crystal = &self->problem.crystal;
    if (id == PARAM_NORMAL) /* a bar has only an axis */
        return has_walls(self) || crystal->test != TEST_TENSION || crystal->slip.rotation != 0;
    if (id == PARAM_TEST)
        return !crystal_is_papers(crystal);
    return id != PARAM_LATTICE && id != PARAM_ROTATION;
}

bool setup_is_papers(const Setup *self)
{
    return crystal_is_papers(&self->problem.crystal) && !grows_ssds(self);
}
