/* Meshes from the wall into the plateau. Slip lives at the nodes, microstress in the cells. */
#ifndef CDT_SOLVER_RELAXATION_MESH_H
#define CDT_SOLVER_RELAXATION_MESH_H

#include <stddef.h>

#include "model/law.h"

/* Cells per length at x: wall/(x + wall_scale) + layer/(x + layer_scale) + uniform. The first term
 * follows thin early layers and long tails, the second the bulk of the thickest layer, and the
 * third a sharp edge of the plateau wherever it travels. */
typedef struct {
    double wall, wall_scale;
    double layer, layer_scale;
    double uniform;
    double reach; /* where the mesh ends; the last node stands for the plateau beyond */
} MeshPlan;

MeshPlan mesh_plan_start(const Law *law, double peak_load);
void mesh_plan_scale(MeshPlan *self, double factor);

/* Adds to the cells per length at x, through the term that takes the fewest cells to do so. */
void mesh_plan_add_at(MeshPlan *self, double x, double density);

/* How many cells the plan asks for between the wall and x, and how many per length at x. */
double mesh_plan_cells(const MeshPlan *self, double x);
double mesh_plan_density(const MeshPlan *self, double x);

typedef struct {
    size_t cells;
    double *x;     /* of the nodes */
    double *width; /* of the cells */
} Mesh;

void mesh_build(Mesh *self, const MeshPlan *plan, size_t cells);

/* Every other node of a mesh with an even number of cells. */
void mesh_coarsen(Mesh *self, const Mesh *fine);
void mesh_free(Mesh *self);

#endif
