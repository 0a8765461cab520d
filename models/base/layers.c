#include "models/base/layers.h"

#include <stdint.h>

typedef float block __attribute__((vector_size(LAYER_BLOCK * sizeof(float)), aligned(sizeof(float))));

/* This many blocks are summed at once, in registers. */
enum { WIDE = 4, MOST_INPUTS = 1024 };

#if defined(__x86_64__) && defined(__GLIBC__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("avx", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif

int stored_number(const stored_weights *stored, int index)
{
    const uint8_t *pair = (const uint8_t *)stored->bytes + 2 * (size_t)index;
    return ((pair[0] | pair[1] << 8) ^ 0x8000) - 0x8000;
}

static dense_layer load_padded(arena *memory, stored_weights *stored, int inputs, int outputs, int multiple)
{
    int stride = (outputs + multiple - 1) / multiple * multiple;
    float *weights = NEW(memory, float, (inputs + 1) * stride);
    for (int row = 0; row <= inputs; row++)
        for (int i = 0; i < outputs; i++)
            weights[row * stride + i] = (float)stored_number(stored, stored->next++) * stored->unit;
    return (dense_layer){weights, inputs, stride};
}

dense_layer layer_load(arena *memory, stored_weights *stored, int inputs, int outputs)
{
    return load_padded(memory, stored, inputs, outputs, LAYER_BLOCK);
}

dense_layer layer_load_wide(arena *memory, stored_weights *stored, int inputs, int outputs)
{
    return load_padded(memory, stored, inputs, outputs, LAYER_WIDE_BLOCK);
}

/* After a rectifier most inputs are 0, so only the others are listed. */
typedef struct {
    float values[MOST_INPUTS];
    int rows[MOST_INPUTS], count;
} live_inputs;

static inline __attribute__((always_inline)) void add_blocks(const live_inputs *live, const block *weights, block *out,
                                                             int blocks)
{
    block sums[WIDE] = {0};
#pragma GCC unroll 4
    for (int k = 0; k < blocks; k++)
        sums[k] = weights[k];
    for (int i = 0; i < live->count; i++) {
#pragma GCC unroll 4
        for (int k = 0; k < blocks; k++)
            /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): every row below the count is set */
            sums[k] += live->values[i] * weights[live->rows[i] + k];
    }
#pragma GCC unroll 4
    for (int k = 0; k < blocks; k++)
        out[k] += sums[k];
}

FOR_EACH_PROCESSOR static void add_products(const live_inputs *live, const block *weights, block *out, int blocks)
{
    int done = 0;
    for (; done + WIDE <= blocks; done += WIDE)
        add_blocks(live, weights + done, out + done, WIDE);
    for (; done + 2 <= blocks; done += 2)
        add_blocks(live, weights + done, out + done, 2);
    if (done < blocks)
        add_blocks(live, weights + done, out + done, 1);
}

void layer_add(const dense_layer *layer, const float *in, float *out)
{
    int blocks = layer->stride / LAYER_BLOCK, count = 0;
    live_inputs live;
    for (int i = 0; i < layer->inputs && i < MOST_INPUTS; i++) {
        live.values[count] = in[i];
        live.rows[count] = (i + 1) * blocks;
        count += in[i] != 0;
    }
    live.count = count;
    add_products(&live, (const block *)layer->weights, (block *)out, blocks);
}

/* The sums stay in registers only if their type is as wide as those are, so each processor has its own function. All
 * add the same products in the same order. */
#define GROUP_PRODUCT(name, attributes, lanes, vectors)                                                                \
    attributes static void name(const dense_layer *layer, const float *const *sources, int taps, float *out)           \
    {                                                                                                                  \
        typedef float vector __attribute__((vector_size((lanes) * sizeof(float)), aligned(sizeof(float))));            \
        size_t stride = (size_t)layer->stride / (lanes), run = (size_t)(layer->inputs / taps);                         \
        for (size_t first = 0; first < stride; first += (vectors)) {                                                   \
            const vector *weights = (const vector *)layer->weights + first;                                            \
            vector sums[LAYER_GROUP * (vectors)];                                                                      \
            _Pragma("GCC unroll 12") for (int k = 0; k < LAYER_GROUP * (vectors); k++) sums[k] =                       \
                weights[k % (vectors)];                                                                                \
            for (const float *const *in = sources; in < sources + (size_t)taps * LAYER_GROUP; in += LAYER_GROUP)       \
                for (size_t i = 0; i < run; i++) {                                                                     \
                    weights += stride;                                                                                 \
                    _Pragma("GCC unroll 12") for (int k = 0; k < LAYER_GROUP * (vectors); k++) sums[k] +=              \
                        in[k / (vectors)][i] * weights[k % (vectors)];                                                 \
                }                                                                                                      \
            _Pragma("GCC unroll 12") for (int k = 0; k < LAYER_GROUP * (vectors);                                      \
                                          k++)((vector *)out)[k / (vectors)*stride + first + k % (vectors)] = sums[k]; \
        }                                                                                                              \
    }

GROUP_PRODUCT(apply_plainly, , 4, 2)
#ifdef __x86_64__
GROUP_PRODUCT(apply_with_avx, __attribute__((target("avx"))), 8, 2)
GROUP_PRODUCT(apply_with_avx512, __attribute__((target("avx512f"))), 16, 1)
#endif

void layer_apply_group(const dense_layer *layer, const float *const *sources, int taps, float *out)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx")) {
        (__builtin_cpu_supports("avx512f") ? apply_with_avx512 : apply_with_avx)(layer, sources, taps, out);
        return;
    }
#endif
    apply_plainly(layer, sources, taps, out);
}
