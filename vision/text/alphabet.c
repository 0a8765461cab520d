#include "vision/text/alphabet.h"

#include <string.h>

#include "models/base/table.h"
#include "vision/text/reader/read_line.h"

/* Of a character that the reader is sure of; what each unit of its minus log-likelihood adds; and the most. */
static const double SURE_UNLIKENESS = 0.05, OF_LIKELIHOOD = 0.028, SHAPELESS = 0.35;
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
    return line_patch(
        memory, ink,
        (text_place){
            {centre.x - left, -centre.y - top}, {along.x, -along.y}, extent_size(span), extent_size(band), shear, 1});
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

static unlikeness unlikeness_of(frame_list frames)
{
    unlikeness found;
    for (int i = 0; i < COUNT_OF(found.of); i++) {
        char character = (char)(FIRST_CHARACTER + i);
        int index = (int)strcspn(READER_CHARACTERS, (char[]){character, 0});
        found.of[i] =
            !strchr(FIGURES CAPITALS, character)
                ? 1
                : (float)lesser(SURE_UNLIKENESS - OF_LIKELIHOOD * log(chance_alone(frames, index)), SHAPELESS);
    }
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
