#include "vision/annotations/drawn_signs.h"

#include <string.h>

#include "models/base/sets.h"

/* In heights of the text: the widest gap before it, a sign's least and greatest size, and how far from the text's
 * middle line it may reach. */
static const double WIDEST_GAP = 2, LEAST_SIZE = 0.35, MOST_SIZE = 2.6, MOST_RISE = 1.25;
/* Lines of one sign touch within this many heights. */
static const double JOINED = 0.06;
/* As shares of a sign's box: how far a line may be from its place, and how much of the box it spans. */
static const double OFF_PLACE = 0.17, LEAST_SPAN = 0.6;
/* The narrowest countersink sign, which is wider than any arrowhead: its width over its height. */
static const double NARROWEST_VEE = 0.95;
enum { MOST_SIGNS = 3, MOST_STROKES = 24 };

/* Its strokes are in the text's own frame, with the start of the text's middle line at the origin and a height of 1. */
typedef struct {
    int_list strokes;
    flat_curves shapes;
    box2 box;
} glyph;

static homography text_frame(const sheet_text *text)
{
    vec2 along = v2_scale(v2_polar(text->angle), 1 / text->height);
    vec2 start = v2_step(text->centre, v2_polar(text->angle), -text->width / 2);
    return (homography){
        {{along.x, along.y, -v2_dot(along, start)}, {-along.y, along.x, -v2_dot(v2_left(along), start)}, {0, 0, 1}}};
}

static bool touches(const flat_curve *a, const flat_curve *b)
{
    return lesser(lesser(curve_distance(a, b->from), curve_distance(a, b->to)),
                  lesser(curve_distance(b, a->from), curve_distance(b, a->to))) < JOINED ||
           box_holds(curve_box(a), box_at(box_centre(curve_box(b))), 0) ||
           box_holds(curve_box(b), box_at(box_centre(curve_box(a))), 0);
}

static void add_stroke(arena *memory, glyph *to, int index, flat_curve shape)
{
    PUSH(memory, to->strokes, index);
    PUSH(memory, to->shapes, shape);
    box2_include_box(&to->box, curve_box(&shape));
}

/* Before the text, and in its blanks. */
static glyph strokes_by(const survey *work, const sheet_text *text)
{
    box2 window = {{-WIDEST_GAP - MOST_SIZE, -MOST_RISE},
                   {strchr(text->text, ' ') ? text->width / text->height : 0.5, MOST_RISE}};
    homography frame = text_frame(text);
    glyph all = {.box = box2_empty()};
    box_index_find(work->memory, &work->strokes, box_mapped(window, homography_inverse(frame)), 0, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if ((stroke->role != ROLE_UNKNOWN && stroke->role != ROLE_DIMENSION) ||
            box_diagonal(work->boxes[*index]) > 2 * MOST_SIZE * text->height)
            continue;
        flat_curve shape = curve_mapped(work->memory, &stroke->shape, frame);
        if (box_holds(window, curve_box(&shape), 0))
            add_stroke(work->memory, &all, *index, shape);
    }
    return all;
}

/* The strokes that hang together with one. */
static glyph glyph_from(const survey *work, glyph all, int first)
{
    glyph own = {.box = box2_empty()};
    add_stroke(work->memory, &own, all.strokes.at[first], all.shapes.at[first]);
    for (int done = 0; done < own.shapes.count && done < MOST_STROKES; done++)
        for (int i = 0; i < all.shapes.count; i++)
            if (!list_holds(own.strokes, all.strokes.at[i]) && touches(&own.shapes.at[done], &all.shapes.at[i]))
                add_stroke(work->memory, &own, all.strokes.at[i], all.shapes.at[i]);
    return own;
}

/* How much of a line across the glyph's box is inked. Its ends are given as shares of that box. */
static bool has_line(const glyph *sign, vec2 from, vec2 to)
{
    enum { PROBES = 7 };
    vec2 extent = v2_sub(sign->box.high, sign->box.low);
    int inked = 0;
    for (int i = 0; i < PROBES; i++) {
        vec2 share = v2_mix(from, to, (i + 0.5) / PROBES),
             way = {(to.x - from.x) * extent.x, (to.y - from.y) * extent.y};
        vec2 at = v2_add(sign->box.low, (vec2){share.x * extent.x, share.y * extent.y});
        bool is_inked = false;
        EACH (flat_curve, shape, sign->shapes)
            is_inked |= curve_distance(shape, at) < OFF_PLACE * lesser(extent.x, extent.y) &&
                        v2_skew(curve_heading(shape, curve_share(shape, at)), way) < 20 * DEGREE;
        inked += is_inked;
    }
    return inked > LEAST_SPAN * PROBES;
}

static bool is_struck_ring(const glyph *sign)
{
    box2 ring = box2_empty();
    double round = 0;
    const flat_curve *slash = NULL;
    EACH (flat_curve, shape, sign->shapes)
        if (shape->kind == FLAT_LINE && (!slash || curve_length(shape) > curve_length(slash)))
            slash = shape;
    EACH (flat_curve, shape, sign->shapes)
        if (shape != slash) {
            box2_include_box(&ring, curve_box(shape));
            round += curve_length(shape);
        }
    double across = lesser(box_extent(ring, AXIS_X), box_extent(ring, AXIS_Y));
    double circumference = PI / 2 * (box_extent(ring, AXIS_X) + box_extent(ring, AXIS_Y));
    return slash && round > 0 && fabs(round / circumference - 1) < OFF_PLACE && curve_length(slash) > across &&
           curve_distance(slash, box_centre(ring)) < OFF_PLACE * across &&
           fabs(v2_skew(v2_sub(slash->to, slash->from), (vec2){1, 1})) < 35 * DEGREE;
}

/* NULL if it is none. */
static const char *sign_of(const glyph *sign)
{
    vec2 extent = v2_sub(sign->box.high, sign->box.low);
    if (!sign->shapes.count || sign->box.high.x < -WIDEST_GAP || lesser(extent.x, extent.y) < LEAST_SIZE ||
        greater(extent.x, extent.y) > MOST_SIZE)
        return NULL;
    if (is_struck_ring(sign))
        return "Ø";
    bool has_top = has_line(sign, (vec2){0, 1}, (vec2){1, 1}), has_bottom = has_line(sign, (vec2){0, 0}, (vec2){1, 0});
    bool has_stem = has_line(sign, (vec2){0.5, 0.4}, (vec2){0.5, 1});
    if (has_top && has_stem && !has_bottom && sign->shapes.count > 2)
        return "↧";
    if (has_top || has_stem)
        return NULL;
    if (has_bottom && has_line(sign, (vec2){0, 0}, (vec2){0, 1}) && has_line(sign, (vec2){1, 0}, (vec2){1, 1}))
        return "⌴";
    bool is_vee = has_line(sign, (vec2){0, 1}, (vec2){0.5, 0}) && has_line(sign, (vec2){1, 1}, (vec2){0.5, 0});
    return is_vee && extent.x > NARROWEST_VEE * extent.y ? "⌵" : NULL;
}

static bool may_follow_a_sign(const char *text)
{
    return *text &&
           (strchr("0123456789.,Mm", *text) || !strncmp(text, "Ø", strlen("Ø")) || !strncmp(text, "⌀", strlen("⌀")));
}

/* The place in the text at which a glyph stands: 0 before it, or just past the nearest blank. -1 if no figure follows.
 */
static int place_of(const sheet_text *text, const glyph *sign)
{
    double share = box_centre(sign->box).x * text->height / text->width, least = INFINITY;
    int length = (int)strlen(text->text), place = share < 0 ? 0 : -1;
    for (int i = 1; i < length && share > 0; i++)
        if (text->text[i - 1] == ' ' && fabs((i - 0.5) / length - share) < least) {
            least = fabs((i - 0.5) / length - share);
            place = i;
        }
    return place >= 0 && may_follow_a_sign(text->text + place) ? place : -1;
}

/* The nearest, since a counterbore's sign stands before a diameter's. */
static bool claim_sign(const survey *work, sheet_text *text)
{
    glyph all = text->height > 0 && strpbrk(text->text, "0123456789") ? strokes_by(work, text) : (glyph){0}, best = {0};
    for (int i = 0; i < all.shapes.count && i < 2 * MOST_STROKES; i++) {
        glyph next = list_holds(best.strokes, all.strokes.at[i]) ? best : glyph_from(work, all, i);
        if (sign_of(&next) && place_of(text, &next) >= 0 && (!best.shapes.count || next.box.high.x > best.box.high.x))
            best = next;
    }
    if (!best.shapes.count)
        return false;
    EACH (int, index, best.strokes)
        stroke_at(work, *index)->role = ROLE_NOTE;
    int place = place_of(text, &best);
    double added = greater(-best.box.low.x, 0) * text->height;
    text->text = arena_printf(work->memory, "%.*s%s%s", place, text->text, sign_of(&best), text->text + place);
    text->centre = v2_step(text->centre, v2_polar(text->angle), -added / 2);
    text->width += added;
    return true;
}

bool drawn_signs_claim(const survey *work)
{
    bool has_changed = false;
    EACH (sheet_text, text, work->page->texts)
        for (int i = 0; i < MOST_SIGNS && claim_sign(work, text); i++)
            has_changed = true;
    return has_changed;
}
