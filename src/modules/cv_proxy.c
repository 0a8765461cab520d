/* The functions of vision/opencv/cv.h, from their module. */
#include "vision/opencv/cv.h"

#include "src/modules/module.h"

#define FUNCTIONS(X)                                                                                          \
    X(bool, cv_resize, (cv_picture source, cv_picture target, bool sharp), (source, target, sharp))           \
    X(bool, cv_warp, (cv_picture source, cv_picture target, const double *map), (source, target, map))        \
    X(bool, cv_filter, (cv_picture source, cv_picture target, cv_filter_kind kind, double radius),            \
      (source, target, kind, radius))                                                                         \
    X(bool, cv_darkness, (cv_picture picture, cv_picture paper, cv_picture target), (picture, paper, target)) \
    X(bool, cv_label, (cv_picture mask, int32_t * labels, int *count), (mask, labels, count))

FUNCTIONS(MODULE_POINTER)

/* The other core has the kernel to load, or another drawing to read. */
static void bind(void)
{
    void *handle = module_open("cv.so");
    FUNCTIONS(MODULE_BIND)
    module_find(handle, "cv_use_one_thread")();
}

static module shim = {bind, NULL, PTHREAD_ONCE_INIT};

FUNCTIONS(MODULE_FORWARD)

void cv_expect(void)
{
    module_load_early(&shim);
}
