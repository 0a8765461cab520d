#include "vision/text/alphabet.h"

#include <string.h>

#include "models/base/table.h"
#include "vision/text/reader/read_line.h"

/* Of a character that the reader is sure of; what each unit of the likeliest's minus log-likelihood adds; what each by
 * which another falls short of that adds, which is less so that Tesseract may overrule it; and the most. */
static const double SURE_UNLIKENESS = 0.05, OF_LIKELIHOOD = 0.055, OF_RIVALRY = 0.018, SHAPELESS = 0.35;
static const double LEAST_CHANCE = 1e-9;
/* Of an upright stroke to a 1 or an I, however it wavers. */
static const float BAR_UNLIKENESS = 0.06F;
/* In heights: no character is wider than this. */
static const double WIDEST = 2;

/* A sheet has few shapes, many times over. */
typedef struct {
    table places;
    LIST(unlikeness) all;
} recalled;

struct alphabet {
    arena *memory;
    const text_reader *reader;
    recalled *seen;
};

const alphabet *alphabet_create(arena *memory)
{
    return COPY(memory, alphabet, (&(alphabet){memory, reader_load(memory), NEW(memory, recalled, 1)}), 1);
}

static image patch_of(arena *memory, const component *patch, vec2 along, double shear)
{
    vec2 up = v2_left(along);
    extent span = component_extent(patch, v2_step(along, up, -shear)), band = component_extent(patch, up);
    extent columns = {INFINITY, -INFINITY}, rows = columns;
    EACH (pixel_run, run, patch->runs) {
        columns = extent_joined(columns, (extent){run->from, run->to});
        rows = extent_joined(rows, (extent){run->row, run->row + 1});
    }
    int left = (int)columns.low - 1, top = (int)rows.low - 1;
    image ink = image_create(memory, (int)extent_size(columns) + 3, (int)extent_size(rows) + 3);
    EACH (pixel_run, run, patch->runs)
        memset(image_row(ink, run->row - top) + run->from - left, UINT8_MAX, (size_t)(run->to - run->from));
    vec2 centre = v2_step(v2_scale(along, extent_middle(span) + shear * extent_middle(band)), up, extent_middle(band));
    return line_patch(memory, ink,
                      (text_place){{centre.x - left, -centre.y - top},
                                   {along.x, -along.y},
                                   extent_size(span),
                                   READER_PRINT_ALLOWANCE * extent_size(band),
                                   shear,
                                   1 / READER_PRINT_ALLOWANCE});
}

/* That the frames give this one character and no other. */
static double chance_alone(frame_list frames, int character)
{
    double before = 1, within = 0, after = 0;
    EACH (frame, chances, frames) {
        after = (after + within) * chances->of[READER_BLANK];
        within = (within + before) * chances->of[character];
        before *= chances->of[READER_BLANK];
    }
    return within + after;
}

static double chance_of(frame_list frames, char character)
{
    return chance_alone(frames, (int)strcspn(READER_CHARACTERS, (char[]){character, 0}));
}

/* Alone, a character cannot be told from some others. */
static double chance_with_twins(frame_list frames, char character)
{
    static const struct {
        const char *pair;
        double share;
    } TWINS[] = {{"0O", 1},   {"1I", 1},   {"0D", 0.2}, {"0Q", 0.2}, {"2Z", 0.3},
                 {"5S", 0.3}, {"6G", 0.3}, {"8B", 0.2}, {"0@", 0.3}};
    double chance = chance_of(frames, character);
    for (int i = 0; i < 2 * COUNT_OF(TWINS); i++)
        if (TWINS[i / 2].pair[i % 2] == character)
            chance += TWINS[i / 2].share * chance_of(frames, TWINS[i / 2].pair[!(i % 2)]);
    return lesser(chance, 1);
}

static unlikeness unlikeness_of(frame_list frames)
{
    unlikeness found;
    double chances[COUNT_OF(found.of)], most = LEAST_CHANCE;
    for (int i = 0; i < COUNT_OF(found.of); i++) {
        chances[i] =
            strchr(FIGURES CAPITALS, FIRST_CHARACTER + i) ? chance_with_twins(frames, (char)(FIRST_CHARACTER + i)) : -1;
        most = greater(most, chances[i]);
    }
    for (int i = 0; i < COUNT_OF(found.of); i++)
        found.of[i] = chances[i] < 0 ? 1
                                     : (float)lesser(SURE_UNLIKENESS - OF_LIKELIHOOD * log(most) +
                                                         OF_RIVALRY * log(most / greater(chances[i], LEAST_CHANCE)),
                                                     SHAPELESS);
    return found;
}

static unlikeness read_alone(const alphabet *known, const component *patch, vec2 along, double shear)
{
    arena *scratch = arena_child(known->memory);
    image pixels = patch_of(scratch, patch, along, shear);
    uint64_t key = 0;
    for (size_t i = 0; i < image_area(pixels); i++)
        key = key_with(key, pixels.pixels[i]);
    int *place = table_slot(known->memory, &known->seen->places, key);
    if (!*place) {
        PUSH(known->memory, known->seen->all, unlikeness_of(reader_frames(scratch, known->reader, pixels)));
        *place = known->seen->all.count;
    }
    arena_destroy(scratch);
    return known->seen->all.at[*place - 1];
}

unlikeness alphabet_compare(const alphabet *known, const component *patch, vec2 along, double shear)
{
    bool is_too_wide =
        extent_size(component_extent(patch, along)) > WIDEST * extent_size(component_extent(patch, v2_left(along)));
    unlikeness found = is_too_wide ? unlikeness_of((frame_list){0}) : read_alone(known, patch, along, shear);
    if (patch->shape == COMPONENT_BAR && v2_skew(patch->long_way, along) > PI / 3)
        found.of['1' - FIRST_CHARACTER] = found.of['I' - FIRST_CHARACTER] = BAR_UNLIKENESS;
    return found;
}

double unlikeness_to(const unlikeness *own, char character)
{
    return character < FIRST_CHARACTER || character > LAST_CHARACTER ? 1 : own->of[character - FIRST_CHARACTER];
}

char likest_among(const unlikeness *own, const char *characters)
{
    char best = *characters;
    for (; *characters; characters++)
        if (unlikeness_to(own, *characters) < unlikeness_to(own, best))
            best = *characters;
    return best;
}
