/* A long line may wobble by more than a small fillet strays from it, and so swallow that. Its ink still keeps clear of
 * the corner. */
#include "vision/napkin/mend_roles.h"

/* The ends of the two lines come this close. The ink keeps this far and a pen from their corner, and this share of that
 * from each line. */
static const double MEETING = 0.025, LEAST_CLEARANCE = 0.004, LEAST_OFFSET = 0.4;
/* Or it keeps this share as clear as a fillet that was found elsewhere. */
static const double LIKE_ANOTHER = 0.55;

static vec2 nearest_point(const piece *a, const piece *b, vec2 corner)
{
    vec2 nearest = a->points.at[0];
    for (int i = 0; i < a->points.count + b->points.count; i++) {
        vec2 point = i < a->points.count ? a->points.at[i] : b->points.at[i - a->points.count];
        nearest = v2_distance(point, corner) < v2_distance(nearest, corner) ? point : nearest;
    }
    return nearest;
}

/* Moves the line's points that lie within the radius of the corner to the arc. */
static void give_up_end(arena *memory, piece *line, vec2 corner, double radius, piece *arc)
{
    vec2_list kept = {0};
    EACH (vec2, point, line->points) {
        vec2_list *list = v2_distance(*point, corner) < radius ? &arc->points : &kept;
        PUSH(memory, *list, *point);
    }
    if (kept.count > 1) {
        line->points = kept;
        piece_fit(memory, line);
    }
}

/* False if the corner is sharp, or there is none. */
static bool round_corner(arena *memory, piece *a, piece *b, double least, piece *arc)
{
    double share, other_share;
    if (!lines_meet(piece_chord(a), piece_chord(b), &share, &other_share))
        return false;
    vec2 corner = v2_mix(a->ends[0], a->ends[1], share), nearest = nearest_point(a, b, corner);
    double clearance = v2_distance(nearest, corner), radius = clearance / (sqrt(2) - 1);
    if (v2_distance(a->ends[share > 0.5], b->ends[other_share > 0.5]) > MEETING || clearance < least ||
        lesser(fabs(ray_offset(piece_ray(a), nearest)), fabs(ray_offset(piece_ray(b), nearest))) <
            LEAST_OFFSET * clearance ||
        lesser(piece_length(a), piece_length(b)) < 2 * radius)
        return false;
    *arc = (piece){PIECE_ARC, a->role, a->chances, .turn = 0};
    give_up_end(memory, a, corner, radius, arc);
    give_up_end(memory, b, corner, radius, arc);
    piece_fit(memory, arc);
    return true;
}

void corners_round(arena *memory, piece_list *pieces, double pen)
{
    piece arc;
    double least = LEAST_CLEARANCE + pen;
    EACH (piece, other, *pieces) /* fillets come in sets */
        if (other->kind == PIECE_ARC && other->role == INK_EDGE && other->turn < 0.7 * PI && other->radii.x > least)
            least = clamp(LIKE_ANOTHER * other->radii.x * (sqrt(2) - 1), pen, least);
    for (int a = 0, count = pieces->count; a < count; a++)
        for (int b = 0; b < count && pieces->at[a].role == INK_EDGE && piece_axis(&pieces->at[a]) == AXIS_X; b++)
            if (pieces->at[b].role == INK_EDGE && piece_axis(&pieces->at[b]) == AXIS_Y &&
                round_corner(memory, &pieces->at[a], &pieces->at[b], least, &arc))
                PUSH(memory, *pieces, arc);
}
