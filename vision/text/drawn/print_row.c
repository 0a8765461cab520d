#include "vision/text/drawn/print_row.h"

#include <string.h>

#include "models/base/sets.h"
#include "vision/text/drawn/hole_signs.h"

/* In pixels: the height of capitals, the pen for strokes, and the one that keeps the hairlines of outlines whole. */
static const double HEIGHT = 40, PEN = 3.6, HAIRLINE = 1.4;
/* In letter heights: the paper round the band; and the least height, and the highest feet, of a letter that is no mark.
 */
static const double MARGIN = 0.8, LETTER_HEIGHT = 0.52, RAISED = 0.28;
/* Pieces are printed together if this share of the smaller's box lies in the other's. */
static const double OVERLAP = 0.6;
/* A glyph may be a figure if it is no more than this much liker to a letter. */
static const double AS_LIKE = 0.02;
/* A times sign's least rise off the line and least size, in letter heights, and its greatest length in breadths. */
static const double AFLOAT = 0.12, SMALLEST_TIMES = 0.4, SQUAT = 1.5;
/* In letter heights: a font whose figures are narrower than the first is stretched to the second. */
static const double CONDENSED = 0.42, USUAL_WIDTH = 0.52;
/* In letter heights: a 1 or an I has no longer a stroke than this. */
static const double STEM_INK = 1.6;
enum { INK = 255, MOST_CROSSINGS = 64, RIM = 4 };

/* A picture, and the map from the sheet to its columns and rows. */
typedef struct {
    image pixels;
    homography map;
    double rim; /* the pen that goes round filled outlines, in pixels */
} press;

static void print_segment(const press *onto, vec2 from, vec2 to, double pen)
{
    segment line = {homography_apply(onto->map, from), homography_apply(onto->map, to)};
    box2 box = box_grown(box2_around((vec2[]){line.from, line.to}, 2), pen / 2);
    for (int y = (int)greater(box.low.y, 0); y < box.high.y && y < onto->pixels.height; y++)
        for (int x = (int)greater(box.low.x, 0); x < box.high.x && x < onto->pixels.width; x++)
            if (!image_row(onto->pixels, y)[x] && segment_distance(line, (vec2){x + 0.5, y + 0.5}) < pen / 2)
                image_row(onto->pixels, y)[x] = INK;
}

/* In order. Returns their number. */
static int crossings_at(sheet_area area, double level, double crossings[MOST_CROSSINGS])
{
    int count = 0;
    EACH (vec2_list, loop, area)
        for (int i = 0; i < loop->count && count < MOST_CROSSINGS; i++) {
            vec2 from = loop->at[(i ? i : loop->count) - 1], to = loop->at[i];
            if ((from.y > level) == (to.y > level))
                continue;
            double x = from.x + (to.x - from.x) * (level - from.y) / (to.y - from.y);
            int place = count++;
            for (; place && crossings[place - 1] > x; place--)
                crossings[place] = crossings[place - 1];
            crossings[place] = x;
        }
    return count;
}

static void print_area(arena *memory, const press *onto, sheet_area area)
{
    sheet_area placed = areas_mapped(memory, (sheet_areas){&area, 1, 1}, onto->map).at[0];
    box2 box = area_box(placed);
    for (int y = (int)greater(box.low.y, 0); y < box.high.y && y < onto->pixels.height; y++) {
        double crossings[MOST_CROSSINGS];
        for (int i = 1, count = crossings_at(placed, y + 0.5, crossings); i < count; i += 2)
            for (int x = (int)greater(crossings[i - 1] + 0.5, 0); x + 0.5 < crossings[i] && x < onto->pixels.width; x++)
                image_row(onto->pixels, y)[x] = INK;
    }
    EACH (vec2_list, loop, area)
        for (int i = 0; i < loop->count; i++)
            print_segment(onto, loop->at[i], loop->at[(i + 1) % loop->count], onto->rim);
}

static void print_piece(arena *memory, const press *onto, const ink_piece *piece)
{
    EACH (sheet_area, area, piece->areas)
        print_area(memory, onto, *area);
    EACH (vec2_list, line, piece->lines)
        for (int i = 1; i < line->count; i++)
            print_segment(onto, line->at[i - 1], line->at[i], piece->areas.count ? onto->rim : PEN);
}

static box2 printed_box(const press *onto, const ink_piece *piece)
{
    box2 box = box2_empty();
    EACH (vec2, corner, piece->hull)
        box2_include(&box, homography_apply(onto->map, *corner));
    return box_grown(box, piece->areas.count ? 0 : PEN / 2);
}

static bool boxes_overlap(box2 a, box2 b)
{
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        if (box_overlap(a, b, axis) < (axis == AXIS_X ? OVERLAP : 0) * lesser(box_extent(a, axis), box_extent(b, axis)))
            return false;
    return true;
}

/* Neighbours are printed apart, so that they cannot run together. */
static int *overlapping_sets(arena *memory, const box2 *boxes, int count)
{
    int *sets = sets_create(memory, count);
    for (int i = 0; i < count; i++)
        for (int k = 0; k < i; k++)
            if (boxes_overlap(boxes[i], boxes[k]))
                sets_join(sets, i, k);
    return sets;
}

static void move_right(component *patch, int columns)
{
    vec2 by = {columns, 0};
    EACH (pixel_run, run, patch->runs)
        *run = (pixel_run){run->row, run->from + columns, run->to + columns};
    EACH (vec2, corner, patch->hull)
        *corner = v2_add(*corner, by);
    patch->box = (box2){v2_add(patch->box.low, by), v2_add(patch->box.high, by)};
    patch->centre = v2_add(patch->centre, by);
}

/* Each set starts at a whole column, so that equal letters give equal pixels. */
static void print_set(arena *memory, const press *whole, ink_pieces pieces, int_list set, printed_row *out)
{
    box2 box = box2_empty();
    EACH (int, member, set)
        box2_include_box(&box, printed_box(whole, &pieces.at[*member]));
    arena *scratch = arena_child(memory);
    press own = {image_create(scratch, (int)box_extent(box, AXIS_X) + 2 * RIM, whole->pixels.height), whole->map,
                 whole->rim};
    own.map.rows[0][2] += RIM - box.low.x;
    EACH (int, member, set)
        print_piece(scratch, &own, &pieces.at[*member]);
    component_list found = components_find(memory, own.pixels, INK, INFINITY);
    EACH (component, patch, found) {
        move_right(patch, (int)lround(box.low.x) - RIM);
        component_paint(patch, whole->pixels, INK);
        PUSH(memory, out->components, *patch);
        PUSH(memory, out->pieces, set);
    }
    arena_destroy(scratch);
}

/* A light font is made as bold as the pen. The edges inside a letter that is filled in facets would hide its weight. */
static double rim_for(ink_pieces pieces, const piece_row *row)
{
    double area = 0, ink = 0;
    EACH (int, member, row->members) {
        const ink_piece *piece = &pieces.at[*member];
        area += piece->areas.count == 1 ? piece->filled : 0;
        ink += piece->areas.count == 1 ? piece->ink : 0;
    }
    return ink > 0 ? greater(HAIRLINE, PEN - 2 * area / ink * HEIGHT / extent_size(row->band)) : HAIRLINE;
}

static double stretch_for(ink_pieces pieces, const piece_row *row)
{
    double height = extent_size(row->band), widest = 0;
    EACH (int, member, row->members) {
        const ink_piece *piece = &pieces.at[*member];
        if (piece->ink > (piece->areas.count ? 2 : 1) * STEM_INK * height)
            widest = greater(widest, extent_size(piece_extent(piece, row->along)) / height);
    }
    return widest < CONDENSED && widest > CONDENSED / 2 ? USUAL_WIDTH / widest : 1;
}

static press press_for(arena *memory, ink_pieces pieces, const piece_row *row)
{
    double pen = pieces.at[row->members.at[0]].areas.count ? rim_for(pieces, row) : PEN;
    double scale = (HEIGHT - pen) / extent_size(row->band), margin = MARGIN * HEIGHT;
    double wide = scale * stretch_for(pieces, row);
    vec2 along = v2_scale(row->along, wide), up = v2_scale(v2_left(row->along), scale);
    return (press){image_create(memory, (int)(wide * extent_size(row->span) + 2 * margin), (int)(HEIGHT + 2 * margin)),
                   {{{along.x, along.y, margin - wide * row->span.low},
                     {-up.x, -up.y, margin + pen / 2 + scale * row->band.high},
                     {0, 0, 1}}},
                   pen};
}

/* A broad V or U within a word is no sign, unless a size follows it. */
static bool leads_to_size(glyph_list glyphs, const glyph *own)
{
    if (own + 1 == glyphs.at + glyphs.count)
        return own->gap > SPACE_WIDTH;
    const glyph *next = own + 1;
    if (next->sign)
        return next->is_foreign;
    return unlikeness_to(&next->shape, likest_among(&next->shape, FIGURES)) < glyph_unlikeness(next) + AS_LIKE &&
           next->components.at[0]->shape != COMPONENT_BAR;
}

static double feet_of(const component *patch)
{
    return patch->box.low.y / HEIGHT + 1 + MARGIN;
}

/* A times sign, or the star that stands for one, is clear of the line, and its strokes cross in its middle. */
static bool is_times_sign(const component *patch)
{
    if (feet_of(patch) < AFLOAT || patch->holes || patch->length > SQUAT * patch->breadth ||
        patch->length < SMALLEST_TIMES * HEIGHT || patch->shape == COMPONENT_SOLID)
        return false;
    EACH (pixel_run, run, patch->runs)
        if (run->row == (int)-patch->centre.y && run->from < patch->centre.x && run->to > patch->centre.x)
            return true;
    return false;
}

static const char *sign_of(glyph_list glyphs, const glyph *own)
{
    const char *sign = hole_sign(own->components.at[0], HEIGHT);
    if (sign && (!strcmp(sign, "↧") || leads_to_size(glyphs, own)))
        return sign;
    return !own->sign && own->components.count == 1 && is_times_sign(own->components.at[0]) ? "x" : NULL;
}

static void make_out(arena *memory, printed_row *out)
{
    component_refs letters = {0}, marks = {0};
    EACH (component, patch, out->components)
        if ((box_extent(patch->box, AXIS_Y) > LETTER_HEIGHT * HEIGHT && feet_of(patch) < RAISED) ||
            is_times_sign(patch) || hole_sign(patch, HEIGHT))
            PUSH(memory, letters, patch);
        else
            PUSH(memory, marks, patch);
    out->read = (spelling){.text = "", .unlikeness = 1};
    if (!letters.count)
        return;
    letter_row row = row_of(memory, letters, (vec2){1, 0});
    row.marks = marks;
    row.band = (extent){-(1 + MARGIN) * HEIGHT, -MARGIN * HEIGHT};
    out->read = spell_shapes(&out->with, &row);
    EACH (glyph, own, out->read.glyphs) {
        const char *sign = sign_of(out->read.glyphs, own);
        own->sign = sign ? sign : own->sign;
        own->is_foreign |= sign != NULL;
        own->is_word = false;
    }
}

printed_row row_print(arena *memory, const alphabet *known, ink_pieces pieces, const piece_row *row)
{
    press whole = press_for(memory, pieces, row);
    printed_row out = {.source = *row, .with = {memory, whole.pixels, known}};
    int count = row->members.count;
    box2 *boxes = NEW(memory, box2, count);
    for (int i = 0; i < count; i++)
        boxes[i] = printed_box(&whole, &pieces.at[row->members.at[i]]);
    int *sets = overlapping_sets(memory, boxes, count);
    for (int first = 0; first < count; first++) {
        int_list set = {0};
        for (int i = first; i < count; i++)
            if (sets_find(sets, i) == first)
                PUSH(memory, set, row->members.at[i]);
        if (set.count)
            print_set(memory, &whole, pieces, set, &out);
    }
    make_out(memory, &out);
    return out;
}

int_list printed_pieces(arena *memory, const printed_row *row)
{
    int_list pieces = {0};
    EACH (const component *, patch, row->read.components)
        EACH (int, piece, row->pieces.at[*patch - row->components.at])
            list_add_once(memory, &pieces, *piece);
    return pieces;
}
