#include "solver/relaxation/mesh.h"

#include <stdlib.h>

#include "base/memory.h"

MeshPlan mesh_plan_start(const Law *law, double peak_load)
{
    double decay_length = fmin(sqrt(law->k), law->half_width);
    double corner_length = law->xi > 0 ? law->k / law->xi : INFINITY;
    double saturated_length = law->saturates ? fmin(peak_load, law->half_width) : 0;
    return (MeshPlan){
        .wall_scale = fmin(decay_length, corner_length) / 4,
        .layer_scale = decay_length + saturated_length,
        .wall = 4,
        .layer = 24,
        .reach = law->half_width,
    };
}

void mesh_plan_scale(MeshPlan *self, double factor)
{
    self->wall *= factor;
    self->layer *= factor;
    self->uniform *= factor;
}

void mesh_plan_add_at(MeshPlan *self, double x, double density)
{
    double weight = x + self->wall_scale;
    if (weight * log1p(self->reach / self->wall_scale) < self->reach)
        self->wall += density * weight;
    else
        self->uniform += density;
}

double mesh_plan_cells(const MeshPlan *self, double x)
{
    return self->wall * log1p(x / self->wall_scale) + self->layer * log1p(x / self->layer_scale) +
           self->uniform * x;
}

double mesh_plan_density(const MeshPlan *self, double x)
{
    return self->wall / (x + self->wall_scale) + self->layer / (x + self->layer_scale) +
           self->uniform;
}

static void allocate(Mesh *self, size_t cells)
{
    self->cells = cells;
    self->x = memory_alloc(cells + 1, sizeof *self->x);
    self->width = memory_alloc(cells, sizeof *self->width);
}

static void measure_widths(Mesh *self)
{
    for (size_t cell = 0; cell < self->cells; cell++)
        self->width[cell] = self->x[cell + 1] - self->x[cell];
}

void mesh_build(Mesh *self, const MeshPlan *plan, size_t cells)
{
    allocate(self, cells);
    double share = mesh_plan_cells(plan, plan->reach) / (double)cells;
    for (size_t node = 1; node < cells; node++) {
        /* The count is concave in x, so Newton's method climbs to the node without passing it. */
        double x = self->x[node - 1], missing = share;
        for (int pass = 0; pass < 50 && missing > 1e-4 * share; pass++) {
            x += missing / mesh_plan_density(plan, x);
            missing = share * (double)node - mesh_plan_cells(plan, x);
        }
        self->x[node] = x + missing / mesh_plan_density(plan, x);
    }
    self->x[cells] = plan->reach;
    measure_widths(self);
}

void mesh_coarsen(Mesh *self, const Mesh *fine)
{
    allocate(self, fine->cells / 2);
    for (size_t node = 0; node <= self->cells; node++)
        self->x[node] = fine->x[2 * node];
    measure_widths(self);
}

void mesh_free(Mesh *self)
{
    free(self->x);
    free(self->width);
    *self = (Mesh){0};
}
