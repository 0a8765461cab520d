#include "vision/roles/network.h"

#include <string.h>

#include "models/base/layers.h"

/* The numbers in a fragment's state, in its message along one relation, and in all that it hears. */
enum { STATE = 72, MESSAGE = 12, HEARD = RELATIONS * MESSAGE, ROUNDS = 6 };

/* SHAPE, and then the layers. */
extern const char embedded_role_weights[], embedded_napkin_role_weights[];
static const int SHAPE[] = {FRAGMENT_FEATURES, RELATIONS, STATE, MESSAGE, ROUNDS, INK_ROLES};
static const float WEIGHT_UNIT = 1.0F / 4096;

typedef struct {
    arena *memory;
    int rows; /* one for each fragment */
    stored_weights stored;
} evaluation;

static stored_weights weights_of(drawing_genre genre)
{
    return (stored_weights){genre == GENRE_NAPKIN ? embedded_napkin_role_weights : embedded_role_weights, WEIGHT_UNIT,
                            COUNT_OF(SHAPE)};
}

bool network_weights_fit(drawing_genre genre)
{
    stored_weights stored = weights_of(genre);
    for (int i = 0; i < COUNT_OF(SHAPE); i++)
        if (stored_number(&stored, i) != SHAPE[i])
            return false;
    return true;
}

/* Adds the next layer's outputs to `out`, whose rows are padded to whole blocks. */
static void add_layer(evaluation *work, const float *in, int inputs, float *out, int outputs)
{
    dense_layer layer = layer_load(work->memory, &work->stored, inputs, outputs);
    for (size_t row = 0; row < (size_t)work->rows; row++)
        layer_add(&layer, in + row * inputs, out + row * layer.stride);
}

static float *blank_rows(evaluation *work, int width)
{
    return NEW(work->memory, float, (size_t)work->rows *width);
}

static void rectify(const evaluation *work, float *rows, int width)
{
    for (size_t i = 0; i < (size_t)work->rows * width; i++)
        rows[i] = rows[i] > 0 ? rows[i] : 0;
}

/* Each fragment hears the mean of its set's messages. Both arrays have rows of HEARD numbers. */
static void deliver(evaluation *work, const relation *along, const float *sent, float *heard)
{
    float *means = NEW(work->memory, float, (size_t)along->count *MESSAGE);
    for (size_t set = 0; set < (size_t)along->count; set++) {
        float share = 1.0F / (float)greater(1, along->sets[set].count);
        EACH (int, member, along->sets[set])
            for (int i = 0; i < MESSAGE; i++)
                means[set * MESSAGE + i] += share * sent[(size_t)*member * HEARD + i];
    }
    for (size_t row = 0; row < (size_t)work->rows; row++)
        memcpy(heard + row * HEARD, means + (size_t)along->set_of[row] * MESSAGE, MESSAGE * sizeof *means);
}

static void pass_messages(evaluation *outer, const relations *related, float *states)
{
    evaluation work = {arena_child(outer->memory), outer->rows, outer->stored};
    float *sent = blank_rows(&work, HEARD), *heard = blank_rows(&work, HEARD), *mixed = blank_rows(&work, STATE);
    add_layer(&work, states, STATE, sent, HEARD);
    rectify(&work, sent, HEARD);
    for (int kind = 0; kind < RELATIONS; kind++)
        deliver(&work, &related->of[kind], sent + kind * MESSAGE, heard + kind * MESSAGE);
    add_layer(&work, heard, HEARD, mixed, STATE);
    add_layer(&work, states, STATE, mixed, STATE);
    rectify(&work, mixed, STATE);
    add_layer(&work, mixed, STATE, states, STATE);
    outer->stored = work.stored;
    arena_destroy(work.memory);
}

static role_chances softmax(const float *scores)
{
    double best = scores[0], odds[INK_ROLES], sum = 0;
    for (int role = 1; role < INK_ROLES; role++)
        best = greater(best, scores[role]);
    for (int role = 0; role < INK_ROLES; role++)
        sum += odds[role] = exp(scores[role] - best);
    role_chances chances;
    for (int role = 0; role < INK_ROLES; role++)
        chances.of[role] = (float)(odds[role] / sum);
    return chances;
}

role_chances *network_chances(arena *memory, const described_ink *ink, drawing_genre genre)
{
    evaluation work = {memory, ink->fragments.count, weights_of(genre)};
    float *first = blank_rows(&work, 2 * STATE), *states = blank_rows(&work, STATE),
          *scores = blank_rows(&work, LAYER_BLOCK);
    add_layer(&work, ink->features, FRAGMENT_FEATURES, first, 2 * STATE);
    rectify(&work, first, 2 * STATE);
    add_layer(&work, first, 2 * STATE, states, STATE);
    for (int round = 0; round < ROUNDS; round++)
        pass_messages(&work, &ink->related, states);
    add_layer(&work, states, STATE, scores, INK_ROLES);
    role_chances *chances = NEW(memory, role_chances, work.rows);
    for (int row = 0; row < work.rows; row++)
        chances[row] = softmax(scores + (size_t)row * LAYER_BLOCK);
    return chances;
}
