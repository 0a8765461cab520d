/* The functions of models/solid/kernel.h, from their module. */
#include "models/solid/kernel.h"

#include "src/modules/module.h"

typedef const kernel_shape *given;

#define FUNCTIONS(X)                                                                                                \
    X(kernel_shape *, kernel_build,                                                                                 \
      (const kernel_polyhedron *polyhedron, const kernel_round *rounds, int round_count),                           \
      (polyhedron, rounds, round_count))                                                                            \
    X(kernel_shape *, kernel_apply, (given shape, const kernel_tool *body, bool adds), (shape, body, adds))         \
    X(kernel_shape *, kernel_apply_all, (given shape, const kernel_tool *bodies, int count, bool adds),             \
      (shape, bodies, count, adds))                                                                                 \
    X(kernel_shape *, kernel_difference, (given shape, given other), (shape, other))                                \
    X(kernel_shape *, kernel_cut, (given shape, given other), (shape, other))                                       \
    X(kernel_shape *, kernel_common, (given shape, given other), (shape, other))                                    \
    X(kernel_shape *, kernel_blend_edges, (given shape, kernel_blend blend, const vec3 *middles, int count),        \
      (shape, blend, middles, count))                                                                               \
    X(kernel_shape *, kernel_heal, (given shape, const kernel_tool *body, bool added, const int *faces, int count), \
      (shape, body, added, faces, count))                                                                           \
    X(kernel_shape *, kernel_checked, (given shape), (shape))                                                       \
    X(kernel_shape *, kernel_carve, (const kernel_carving *job), (job))                                             \
    X(bool, kernel_measure, (given shape, kernel_measures * measures), (shape, measures))                           \
    X(bool, kernel_bounds, (given shape, vec3 * low, vec3 * high), (shape, low, high))                              \
    X(bool, kernel_contains, (given shape, vec3 point), (shape, point))                                             \
    X(bool, kernel_describe, (given shape, kernel_boundary * boundary), (shape, boundary))                          \
    X(bool, kernel_start_step, (void), ())                                                                          \
    X(char *, kernel_step, (given shape, const step_names *literals, size_t *size), (shape, literals, size))        \
    X(double *, kernel_mesh, (given shape, int *triangle_count), (shape, triangle_count))                           \
    X(kernel_shape *, kernel_loosened, (given shape, double gap), (shape, gap))                                     \
    X(kernel_shape *, kernel_scaled, (given shape, double scale), (shape, scale))                                   \
    X(kernel_shape *, kernel_from_step, (const char *text, size_t size), (text, size))

FUNCTIONS(MODULE_POINTER)
MODULE_POINTER(void, kernel_free, , )

static void bind(void)
{
    void *handle = module_open("kernel.so");
    FUNCTIONS(MODULE_BIND)
    MODULE_BIND(void, kernel_free, , )
}

static void warm(void)
{
    (void)kernel_start_step();
}

static module shim = {bind, warm, PTHREAD_ONCE_INIT};

FUNCTIONS(MODULE_FORWARD)

void kernel_free(kernel_shape *shape)
{
    if (shape)
        real_kernel_free(shape);
}

void kernel_expect(void)
{
    module_load_early(&shim);
}
