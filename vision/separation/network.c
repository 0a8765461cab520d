/* A U-shaped convolutional network. Its finer levels are worked out only near ink, and a large sheet in bands. */
#include "vision/separation/network.h"

#include <string.h>

#include "models/base/layers.h"

extern const char embedded_separation_weights[];
static const float WEIGHT_UNIT = 1.0F / 4096, DARKEST = 1.25F;

/* As in tools/separation/model.py. Level 0 has cells of two pixels, and the blocks are the cells of BLOCK_LEVEL. */
enum { LEVELS = 5, BLOCK_LEVEL = 2, DEEPEST = 3, WIDEST = 4 * 80 };
static const int WIDTHS[LEVELS] = {32, 48, 64, 80, 80}, DEPTHS[LEVELS] = {0, 1, 2, 2, 3};
/* A band grows by whole cells of the last level until it has so many blocks near ink, or so many in all. It also looks
 * at a rim of so many rows of blocks above and below. */
enum { BAND_STEP = 4, BAND_NEAR_BLOCKS = 20000, BAND_BLOCKS = 250000, BAND_RIM = 16 };

typedef struct {
    dense_layer down[LEVELS], falling[LEVELS][DEEPEST], up[LEVELS], rising[LEVELS], last;
} network;

static network network_load(arena *memory)
{
    stored_weights stored = {embedded_separation_weights, WEIGHT_UNIT, 0};
    network net = {0};
    for (int level = 0; level < LEVELS; level++) {
        net.down[level] = layer_load_wide(memory, &stored, level ? 4 * WIDTHS[level - 1] : 9 * 4, WIDTHS[level]);
        for (int i = 0; i < DEPTHS[level]; i++)
            net.falling[level][i] = layer_load_wide(memory, &stored, 9 * WIDTHS[level], WIDTHS[level]);
    }
    for (int level = LEVELS - 2; level >= 0; level--) {
        net.up[level] = layer_load_wide(memory, &stored, WIDTHS[level + 1], 4 * WIDTHS[level]);
        net.rising[level] = layer_load_wide(memory, &stored, 9 * WIDTHS[level], WIDTHS[level]);
    }
    net.last = layer_load_wide(memory, &stored, WIDTHS[0], PLANES);
    return net;
}

/* The cells of one level that are worked out, numbered from 1. Number 0 stands for all the others, and holds zeroes. */
typedef struct {
    int pitch;    /* of `numbers`, which has a rim of one cell */
    int *numbers; /* by place */
    int_list places;
} cell_set;

typedef struct {
    const cell_set *cells;
    int width;
    float *at;
} tensor;

static cell_set cells_near_ink(arena *memory, image near, int level)
{
    int columns = (near.width << BLOCK_LEVEL) >> level, rows = (near.height << BLOCK_LEVEL) >> level;
    cell_set set = {columns + 2, NEW(memory, int, (columns + 2) * (rows + 2)), {0}};
    PUSH(memory, set.places, 0);
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++)
            if (level > BLOCK_LEVEL || image_row(near, y >> (BLOCK_LEVEL - level))[x >> (BLOCK_LEVEL - level)]) {
                set.numbers[(y + 1) * set.pitch + x + 1] = set.places.count;
                PUSH(memory, set.places, (y + 1) * set.pitch + x + 1);
            }
    return set;
}

static tensor tensor_create(arena *memory, const cell_set *cells, int width)
{
    return (tensor){cells, width, NEW(memory, float, (size_t)cells->places.count *width)};
}

static float *tensor_at(tensor own, int place)
{
    return own.at + (size_t)own.cells->numbers[place] * own.width;
}

/* The place of one quarter of a coarse cell. */
static int quarter_of(const cell_set *fine, const cell_set *coarse, int place, int quarter)
{
    return (2 * (place / coarse->pitch) - 1 + quarter / 2) * fine->pitch + 2 * (place % coarse->pitch) - 1 +
           quarter % 2;
}

static void add_rectified(float *restrict out, const float *restrict before, const float *restrict sums, int count)
{
    for (int i = 0; i < count; i++)
        out[i] = before[i] + (sums[i] > 0 ? sums[i] : 0);
}

/* From three by three cells of the same level, or from the quarters of each. A residual layer adds to its input. */
static tensor convolve(arena *memory, const dense_layer *layer, tensor in, const cell_set *cells)
{
    tensor out = tensor_create(memory, cells, layer->stride);
    int taps = layer->inputs / in.width, count = cells->places.count;
    bool is_residual = in.cells == cells && in.width == out.width;
    for (int first = 1; first < count; first += LAYER_GROUP) {
        const float *sources[9][LAYER_GROUP];
        float sums[LAYER_GROUP * WIDEST];
        for (int i = 0; i < LAYER_GROUP; i++)
            for (int tap = 0, place = cells->places.at[first + i < count ? first + i : first]; tap < taps; tap++)
                sources[tap][i] = tensor_at(in, in.cells == cells ? place + (tap / 3 - 1) * cells->pitch + tap % 3 - 1
                                                                  : quarter_of(in.cells, cells, place, tap));
        layer_apply_group(layer, sources[0], taps, sums);
        for (size_t i = 0; i < LAYER_GROUP && first + (int)i < count; i++)
            add_rectified(out.at + (first + i) * out.width, is_residual ? in.at + (first + i) * in.width : out.at,
                          sums + i * out.width, out.width);
    }
    return out;
}

/* Of each of a group of cells, from the first. */
static void apply_by_cell(const dense_layer *layer, tensor in, int first, float *sums)
{
    const float *sources[LAYER_GROUP];
    for (int i = 0; i < LAYER_GROUP; i++)
        sources[i] = in.at + (size_t)(first + i < in.cells->places.count ? first + i : 0) * in.width;
    layer_apply_group(layer, sources, 1, sums);
}

static void spread_onto(tensor fine, const dense_layer *layer, tensor coarse)
{
    float sums[LAYER_GROUP * WIDEST];
    for (int cell = 1; cell < coarse.cells->places.count; cell++) {
        if ((cell - 1) % LAYER_GROUP == 0)
            apply_by_cell(layer, coarse, cell, sums);
        for (int quarter = 0; quarter < 4; quarter++) {
            float *out = tensor_at(fine, quarter_of(fine.cells, coarse.cells, coarse.cells->places.at[cell], quarter));
            const float *own = sums + (size_t)((cell - 1) % LAYER_GROUP * 4 + quarter) * fine.width;
            for (int i = 0, count = out == fine.at ? 0 : fine.width; i < count; i++)
                out[i] = out[i] + own[i] > 0 ? out[i] + own[i] : 0;
        }
    }
}

typedef struct {
    arena *memory;
    network net;
    image darkness;
    float levels[UINT8_MAX + 1];
    image near; /* a pixel for each block: 1 if it is near ink */
    score_grid scores;
} separating;

static tensor pixels_of(arena *memory, const separating *job, const cell_set *cells, int top)
{
    tensor pixels = tensor_create(memory, cells, 4);
    for (int cell = 1; cell < cells->places.count; cell++)
        for (int i = 0, place = cells->places.at[cell]; i < 4; i++) {
            int x = 2 * (place % cells->pitch - 1) + i % 2,
                y = top * BLOCK_SIDE + 2 * (place / cells->pitch - 1) + i / 2;
            if (x < job->darkness.width && y < job->darkness.height)
                pixels.at[4 * cell + i] = job->levels[image_row(job->darkness, y)[x]];
        }
    return pixels;
}

/* `top` is the row of blocks at which the states start. Only the rows from `first` to `end` are kept. */
static void keep_scores(separating *job, tensor states, int top, int first, int end)
{
    float sums[LAYER_GROUP * WIDEST];
    for (int cell = 1; cell < states.cells->places.count; cell++) {
        if ((cell - 1) % LAYER_GROUP == 0)
            apply_by_cell(&job->net.last, states, cell, sums);
        int place = states.cells->places.at[cell], x = place % states.cells->pitch - 1;
        int y = place / states.cells->pitch - 1, row = top + y / BLOCK_CELLS;
        if (row < first || row >= end)
            continue;
        int8_t *out =
            job->scores.blocks[row * job->scores.columns + x / BLOCK_CELLS]->of[y % BLOCK_CELLS][x % BLOCK_CELLS];
        const float *own = sums + (size_t)((cell - 1) % LAYER_GROUP) * job->net.last.stride;
        for (int i = 0; i < PLANES; i++)
            out[i] = (int8_t)((int)clamp(own[i] * SCORE_STEPS + 128.5, 1, 255) - 128);
    }
}

static void run_band(separating *job, int first, int end)
{
    arena *scratch = arena_child(job->memory);
    int top = (int)greater(0, first - BAND_RIM), bottom = (int)lesser(job->near.height, end + BAND_RIM);
    image near = {job->near.width, bottom - top, image_row(job->near, top)};
    cell_set cells[LEVELS];
    tensor skips[LEVELS], states;
    for (int level = 0; level < LEVELS; level++) {
        cells[level] = cells_near_ink(scratch, near, level);
        states = convolve(scratch, &job->net.down[level],
                          level ? skips[level - 1] : pixels_of(scratch, job, cells, top), &cells[level]);
        for (int i = 0; i < DEPTHS[level]; i++)
            states = convolve(scratch, &job->net.falling[level][i], states, &cells[level]);
        skips[level] = states;
    }
    for (int level = LEVELS - 2; level >= 0; level--) {
        spread_onto(skips[level], &job->net.up[level], states);
        states = convolve(scratch, &job->net.rising[level], skips[level], &cells[level]);
    }
    keep_scores(job, states, top, first, end);
    arena_destroy(scratch);
}

/* Its sides are whole steps of a band. */
static image blocks_near_ink(arena *memory, image darkness, int faint)
{
    int step = BAND_STEP * BLOCK_SIDE;
    image near =
        image_create(memory, (darkness.width / step + 1) * BAND_STEP, (darkness.height / step + 1) * BAND_STEP);
    for (int y = 0; y < darkness.height; y++)
        for (int x = 0; x < darkness.width; x++) {
            if (image_row(darkness, y)[x] <= faint)
                continue;
            int column = x / BLOCK_SIDE, row = y / BLOCK_SIDE, left = column - (column > 0);
            for (int i = row - (row > 0); i <= row + 1 && i < near.height; i++)
                memset(image_row(near, i) + left, 1, (size_t)lesser(column + 2, near.width) - left);
            x = column * BLOCK_SIDE + BLOCK_SIDE - 1;
        }
    return near;
}

/* Gives those of one step that are near ink room for their scores, and returns their number. */
static int make_room(arena *memory, const separating *job, int top)
{
    int count = 0;
    for (int i = top * job->near.width; i < (top + BAND_STEP) * job->near.width; i++)
        if (job->near.pixels[i]) {
            job->scores.blocks[i] = NEW(memory, score_block, 1);
            count++;
        }
    return count;
}

score_grid network_scores(arena *memory, image darkness, double black, int faint)
{
    arena *scratch = arena_child(memory);
    separating job = {scratch, network_load(scratch), darkness, .near = blocks_near_ink(scratch, darkness, faint)};
    for (int i = 0; i <= UINT8_MAX; i++)
        job.levels[i] = (float)lesser(i / black, DARKEST);
    job.scores = (score_grid){job.near.width, job.near.height, NEW(memory, score_block *, image_area(job.near))};
    for (int first = 0, end = 0; first < job.near.height; first = end) {
        int count = 0;
        for (; end < job.near.height && count < BAND_NEAR_BLOCKS && (end - first) * job.near.width < BAND_BLOCKS;
             end += BAND_STEP)
            count += make_room(memory, &job, end);
        if (count)
            run_band(&job, first, end);
    }
    arena_destroy(scratch);
    return job.scores;
}
