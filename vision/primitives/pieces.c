#include "vision/primitives/pieces.h"

#include "models/drawing/meeting.h"
#include "vision/primitives/meet.h"

/* In pixels: how near a longer line a double lies, the shortest piece, and how far from its ends a piece is looked at.
 */
static const double DOUBLE_REACH = 3.1, SHORTEST_PIECE = 4, END_MARGIN = 3;
static const double DOUBLE_SKEW = 30 * DEGREE, DOUBLE_LENGTH = 0.5; /* of the longer line's */
/* One of this share of its length may lie further off, in pixels, where the ink between them is this dark. */
static const double SCRAP_LENGTH = 0.22, MERGED_REACH = 5.2, MERGED_INK = 0.75;
/* Of hatching: in pixels, and as a sine. */
static const double WIDEST_PITCH = 110, LEAST_SLANT = 0.1;
enum { MOST_SAMPLES = 24, WIDEST_HALF = 7 /* pixels */ };

typedef struct {
    flat_curves shapes;
    box_index index;
    int_list near;
} indexed_lines;

static indexed_lines lines_indexed(arena *memory, traced_lines lines)
{
    indexed_lines all = {0};
    box2 *boxes = NEW(memory, box2, lines.count);
    for (int i = 0; i < lines.count; i++) {
        PUSH(memory, all.shapes, line_shape(&lines.at[i]));
        boxes[i] = curve_box(&all.shapes.at[i]);
    }
    all.index = box_index_build(memory, boxes, lines.count);
    return all;
}

static bool runs_beside_longer(const sheet_ink *ink, const indexed_lines *all, const flat_curve *own, double share,
                               double hand_pen)
{
    vec2 at = curve_point(own, share);
    EACH (int, index, all->near) {
        const flat_curve *other = &all->shapes.at[*index];
        double nearest = curve_share(other, at), gap = curve_distance(other, at);
        bool is_scrap = curve_length(own) < SCRAP_LENGTH * curve_length(other) && gap < MERGED_REACH &&
                        sheet_ink_at(ink, v2_mix(at, curve_point(other, nearest), 0.5)) > MERGED_INK;
        bool is_double = curve_length(own) < (hand_pen > 0 ? 1 : DOUBLE_LENGTH) * curve_length(other) &&
                         gap < greater(DOUBLE_REACH, hand_pen);
        if ((is_scrap || is_double) && v2_skew(curve_heading(other, nearest), curve_heading(own, share)) < DOUBLE_SKEW)
            return true;
    }
    return false;
}

/* A line that carries a longer one on is no double of it, so only its middle is looked at. */
void lines_drop_doubles(const scan_work *work, traced_lines *lines, double hand_pen)
{
    arena *scratch = work->memory;
    enum { SAMPLES = 5 };
    indexed_lines all = lines_indexed(scratch, *lines);
    int kept = 0;
    for (int i = 0; i < all.shapes.count; i++) {
        box_index_find(scratch, &all.index, curve_box(&all.shapes.at[i]), greater(MERGED_REACH, hand_pen), &all.near);
        bool is_double = true;
        for (int k = 0; k < SAMPLES && is_double; k++)
            is_double = runs_beside_longer(work->ink, &all, &all.shapes.at[i], (k + 0.5) / SAMPLES, hand_pen);
        if (!is_double)
            lines->at[kept++] = lines->at[i];
    }
    lines->count = kept;
}

static ranking junctions_on(arena *memory, indexed_lines *all, traced_lines lines, int index)
{
    const traced_line *own = &lines.at[index];
    ranking cuts = {0};
    box_index_find(memory, &all->index, curve_box(&all->shapes.at[index]), REDRAWN_WIDTH, &all->near);
    for (int i = 0; i < all->near.count && own->whole.kind == FLAT_LINE && own->pattern != PATTERN_CHAIN; i++) {
        const traced_line *other = &lines.at[all->near.at[i]];
        if (other == own || other->pattern != PATTERN_SOLID)
            continue;
        meeting met = curves_meeting(&own->whole, &other->whole, REDRAWN_WIDTH / 2);
        for (int k = 0; k < met.count; k++)
            if (curve_distance(&all->shapes.at[all->near.at[i]], met.at[k]) < REDRAWN_WIDTH)
                PUSH(memory, cuts, (rank){course_position(&own->whole, met.at[k], 0), i});
    }
    ranking_sort(cuts);
    return cuts;
}

void pieces_add(arena *memory, traced_lines lines, sheet *page)
{
    arena *scratch = arena_child(memory);
    indexed_lines all = lines_indexed(scratch, lines);
    for (int i = 0; i < lines.count; i++) {
        traced_line rest = lines.at[i];
        ranking cuts = junctions_on(scratch, &all, lines, i);
        EACH (rank, cut, cuts)
            if (cut->key > rest.ends[0] + SHORTEST_PIECE && cut->key < rest.ends[1] - SHORTEST_PIECE) {
                PUSH(memory, page->strokes,
                     (sheet_stroke){.shape = course_stretch(&rest.whole, rest.ends[0], cut->key), rest.pattern});
                rest.ends[0] = cut->key;
            }
        if (rest.ends[1] - rest.ends[0] > REDRAWN_WIDTH)
            PUSH(memory, page->strokes, (sheet_stroke){.shape = line_shape(&rest), rest.pattern});
    }
    arena_destroy(scratch);
}

static bool has_a_like(arena *memory, indexed_lines *all, const flat_curve *own)
{
    ray line = {curve_point(own, 0.5), curve_heading(own, 0)};
    box_index_find(memory, &all->index, box_at(line.origin), WIDEST_PITCH, &all->near);
    EACH (int, index, all->near) {
        const flat_curve *other = &all->shapes.at[*index];
        if (v2_skew(curve_heading(other, 0), line.along) < DOUBLE_SKEW / 3 &&
            curve_distance(other, line.origin) < WIDEST_PITCH &&
            fabs(ray_offset(line, curve_point(other, 0.5))) > DOUBLE_REACH)
            return true;
    }
    return false;
}

void hatching_add(arena *memory, traced_lines lines, sheet *page)
{
    arena *scratch = arena_child(memory);
    indexed_lines all = lines_indexed(scratch, lines);
    EACH (flat_curve, line, all.shapes)
        if (line->kind == FLAT_LINE && curve_length(line) > REDRAWN_WIDTH && has_a_like(scratch, &all, line) &&
            lesser(fabs(curve_heading(line, 0).x), fabs(curve_heading(line, 0).y)) > LEAST_SLANT)
            PUSH(memory, page->strokes, (sheet_stroke){.shape = *line, .role = ROLE_HATCHING, .width = REDRAWN_WIDTH});
    arena_destroy(scratch);
}

static double piece_chance(const score_grid *scores, const sheet_stroke *piece)
{
    double length = curve_length(&piece->shape), margin = lesser(0.4, END_MARGIN / length), own = 0, rival = 0;
    int count = (int)clamp(length / 2, 1, MOST_SAMPLES);
    bool is_solid = piece->pattern == PATTERN_SOLID;
    for (int i = 0; i < count; i++) {
        vec2 at = curve_point(&piece->shape, margin + (1 - 2 * margin) * (i + 0.5) / count);
        double chance = separation_role(scores, at, is_solid ? DRAWN_EDGE : DRAWN_HIDDEN);
        own += chance;
        rival += is_solid ? 1 - chance
                          : separation_role(scores, at, DRAWN_CENTRE) + separation_role(scores, at, DRAWN_ANNOTATION);
    }
    return own / (own + rival);
}

/* As far as the ink goes on both sides, in pixels of the heaviest ink. */
static double width_at(const sheet_ink *ink, vec2 at, vec2 across)
{
    double sum = sheet_ink_at(ink, at), faint = sum / 4;
    for (int side = -1; side <= 1; side += 2)
        for (int step = 1; step <= WIDEST_HALF; step++) {
            double own = sheet_ink_at(ink, v2_step(at, across, side * step));
            sum += own;
            if (own <= faint)
                break;
        }
    return sum;
}

/* Other ink only adds to it, so the wider half of the samples is left out. */
static double piece_width(const sheet_ink *ink, const flat_curve *shape)
{
    rank widths[MOST_SAMPLES];
    int count = (int)clamp(curve_length(shape) / 2, 2, MOST_SAMPLES);
    for (int i = 0; i < count; i++)
        widths[i] = (rank){
            width_at(ink, curve_point(shape, (i + 0.5) / count), v2_left(curve_heading(shape, (i + 0.5) / count))), i};
    ranking_sort((ranking){widths, count, count});
    double sum = 0;
    int first = count / 8, end = (count + 1) * 5 / 8;
    for (int i = first; i < end; i++)
        sum += widths[i].key;
    return sum / (end - first);
}

piece_look piece_look_of(const sheet_ink *ink, const sheet_stroke *piece)
{
    if (piece->role == ROLE_HATCHING)
        return (piece_look){0};
    return (piece_look){piece_chance(&ink->scores, piece),
                        piece->pattern == PATTERN_SOLID ? piece_width(ink, &piece->shape) : 0};
}

line_pattern piece_pattern(const score_grid *scores, const flat_curve *shape)
{
    double sums[DRAWN_ROLES] = {0};
    for (int i = 0; i < MOST_SAMPLES * DRAWN_ROLES; i++)
        sums[i / MOST_SAMPLES] += separation_role(scores, curve_point(shape, (i % MOST_SAMPLES + 0.5) / MOST_SAMPLES),
                                                  (drawn_role)(i / MOST_SAMPLES));
    return sums[DRAWN_HIDDEN] + sums[DRAWN_CENTRE] > sums[DRAWN_EDGE] + sums[DRAWN_ANNOTATION] ? PATTERN_DASHED
                                                                                               : PATTERN_SOLID;
}
