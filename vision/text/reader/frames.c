#include "vision/text/reader/frames.h"

#include <string.h>

#include "models/base/layers.h"

/* The number of classes, and then the layers. */
extern const char embedded_reader_weights[];
static const float WEIGHT_UNIT = 1.0F / 2048;

typedef struct {
    int outputs, rows, columns; /* of its kernel */
    int stride, pad_rows;       /* columns are always padded */
    int pool_rows, pool_columns;
    bool is_residual;
} layer_shape;

/* As in tools/reader/model.py. The last has no rectifier, and gives two frames of classes from each column. */
enum { FRAMES = 2, LARGEST_WINDOW = 768 };
static const layer_shape SHAPES[] = {{16, 5, 5, 2, 2, 1, 1, false}, {32, 3, 3, 1, 1, 2, 2, false},
                                     {64, 3, 3, 1, 1, 2, 1, false}, {128, 4, 3, 1, 0, 1, 1, false},
                                     {128, 1, 3, 1, 0, 1, 1, true}, {128, 1, 5, 1, 0, 1, 1, true},
                                     {0, 1, 1, 1, 0, 1, 1, false}};

struct text_reader {
    dense_layer layers[COUNT_OF(SHAPES)];
    int classes;
};

typedef struct {
    float *at;
    int rows, columns, depth;
} tensor;

int reader_class_count(const char *weights)
{
    return stored_number(&(stored_weights){weights, WEIGHT_UNIT, 0}, 0);
}

bool reader_weights_fit(void)
{
    return reader_class_count(embedded_reader_weights) == READER_CLASSES;
}

const text_reader *reader_load_from(arena *memory, const char *weights)
{
    text_reader *reader = NEW(memory, text_reader, 1);
    stored_weights stored = {weights, WEIGHT_UNIT, 1};
    reader->classes = reader_class_count(weights);
    for (int i = 0; i < COUNT_OF(SHAPES); i++)
        reader->layers[i] =
            layer_load(memory, &stored, SHAPES[i].rows * SHAPES[i].columns * (i ? SHAPES[i - 1].outputs : 1),
                       SHAPES[i].outputs ? SHAPES[i].outputs : FRAMES * reader->classes);
    return reader;
}

const text_reader *reader_load(arena *memory)
{
    return reader_load_from(memory, embedded_reader_weights);
}

static float *cell_of(tensor own, int row, int column)
{
    return own.at + ((size_t)row * own.columns + column) * own.depth;
}

static void gather_window(tensor in, const layer_shape *shape, int row, int column, float *window)
{
    int top = row * shape->stride - shape->pad_rows, left = column * shape->stride - shape->columns / 2;
    int first = left < 0 ? -left : 0, end = left + shape->columns > in.columns ? in.columns - left : shape->columns;
    size_t cell = (size_t)in.depth;
    memset(window, 0, sizeof *window * cell * shape->rows * shape->columns);
    for (int y = 0; y < shape->rows; y++)
        if (top + y >= 0 && top + y < in.rows)
            memcpy(window + (y * shape->columns + first) * cell, cell_of(in, top + y, left + first),
                   sizeof *window * cell * (end - first));
}

/* The output starts at 0, so keeping the greatest of each pool rectifies it too. */
static tensor convolve(arena *memory, tensor in, const layer_shape *shape, const dense_layer *layer)
{
    int rows = shape->pad_rows ? in.rows / shape->stride : 1, columns = in.columns / shape->stride;
    tensor out = {NULL, rows / shape->pool_rows, columns / shape->pool_columns, layer->stride};
    out.at = NEW(memory, float, out.rows *out.columns *out.depth);
    float window[LARGEST_WINDOW], *sums = NEW(memory, float, out.depth);
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++) {
            float *cell = cell_of(out, y / shape->pool_rows, x / shape->pool_columns);
            gather_window(in, shape, y, x, window);
            memset(sums, 0, sizeof *sums * out.depth);
            layer_add(layer, window, sums);
            for (int i = 0; i < out.depth; i++)
                cell[i] = sums[i] > cell[i] ? sums[i] : cell[i];
        }
    for (int i = 0; shape->is_residual && i < out.columns * out.depth; i++)
        out.at[i] += in.at[i];
    return out;
}

static frame softmax(const float *scores, int classes)
{
    frame chances = {{0}};
    double best = -INFINITY, sum = 0;
    for (int i = 0; i < classes; i++)
        best = greater(best, scores[i]);
    for (int i = 0; i < classes; i++)
        sum += chances.of[i] = (float)exp(scores[i] - best);
    for (int i = 0; i < classes; i++)
        chances.of[i] /= (float)sum;
    return chances;
}

frame_list reader_frames(arena *memory, const text_reader *reader, image patch)
{
    arena *scratch = arena_child(memory);
    tensor states = {NEW(scratch, float, image_area(patch)), patch.height, patch.width, 1};
    for (size_t i = 0; i < image_area(patch); i++)
        states.at[i] = (float)patch.pixels[i] / UINT8_MAX;
    int last = COUNT_OF(SHAPES) - 1;
    for (int i = 0; i < last; i++)
        states = convolve(scratch, states, &SHAPES[i], &reader->layers[i]);
    frame_list frames = {NEW(memory, frame, FRAMES * states.columns), 0, FRAMES * states.columns};
    for (int x = 0; x < states.columns; x++) {
        float *scores = NEW(scratch, float, reader->layers[last].stride);
        layer_add(&reader->layers[last], cell_of(states, 0, x), scores);
        for (int i = 0; i < FRAMES; i++)
            frames.at[frames.count++] = softmax(scores + (size_t)i * reader->classes, reader->classes);
    }
    arena_destroy(scratch);
    return frames;
}
