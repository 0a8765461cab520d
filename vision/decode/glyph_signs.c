#include "vision/decode/glyph_signs.h"

#include "models/geometry/boxes.h"

/* A counterbore sign is a bent bar, a countersink sign a vee, and a plus has twelve corners before any bar is added. */
enum { COUNTERBORE_CORNERS = 8, FEWEST_VEE_CORNERS = 6, PLUS_CORNERS = 12 };
/* The share of the outline that runs along its longest side or square to it: for bars alone, and with an arrowhead. */
static const double ALL_SQUARE = 0.85, MOSTLY_SQUARE = 0.55;
static const double SKEW = 10 * DEGREE;
/* The narrowest of these signs: its width over its height. */
static const double NARROWEST = 0.45;

typedef struct {
    int corners;
    vec2 along; /* its longest side */
    double squareness;
    box2 box; /* with x along that side */
} outline_facts;

static vec2 side_of(vec2_list loop, int index)
{
    return v2_sub(loop.at[(index + 1) % loop.count], loop.at[index]);
}

static outline_facts facts_of(sheet_area outline)
{
    outline_facts facts = {.box = box2_empty()};
    EACH (vec2_list, loop, outline)
        for (int i = 0; i < loop->count; i++, facts.corners++)
            facts.along = v2_length(side_of(*loop, i)) > v2_length(facts.along) ? side_of(*loop, i) : facts.along;
    facts.along = v2_polar(v2_angle(facts.along));
    double length = 0, square_length = 0;
    EACH (vec2_list, loop, outline)
        for (int i = 0; i < loop->count; i++) {
            vec2 side = side_of(*loop, i);
            length += v2_length(side);
            square_length +=
                fabs(remainder(v2_angle(side) - v2_angle(facts.along), PI / 2)) < SKEW ? v2_length(side) : 0;
            box2_include(&facts.box, (vec2){v2_dot(loop->at[i], facts.along), v2_cross(facts.along, loop->at[i])});
        }
    facts.squareness = length > 0 ? square_length / length : 0;
    return facts;
}

static bool loop_holds(vec2_list loop, vec2 point)
{
    return area_contains((sheet_area){&loop, 1, 1}, point);
}

/* Loops may also be strokes that merely overlap. */
static bool has_counter(sheet_area outline)
{
    EACH (vec2_list, outer, outline)
        EACH (vec2_list, inner, outline) {
            bool is_inside = inner != outer && inner->count;
            for (int i = 0; i < inner->count && is_inside; i++)
                is_inside = loop_holds(*outer, inner->at[i]);
            if (is_inside)
                return true;
        }
    return false;
}

static bool is_inked_at_centre(sheet_area outline, const outline_facts *facts)
{
    vec2 centre = box_centre(facts->box);
    EACH (vec2_list, loop, outline)
        if (loop_holds(*loop, v2_step(v2_scale(facts->along, centre.x), v2_left(facts->along), centre.y)))
            return true;
    return false;
}

const char *glyph_sign(sheet_area outline)
{
    if (has_counter(outline))
        return outline.count == 3 ? "Ø" : outline.count == 2 ? "°" : "";
    outline_facts facts = facts_of(outline);
    vec2 extent = v2_sub(facts.box.high, facts.box.low);
    bool has_stem = is_inked_at_centre(outline, &facts),
         is_broad = lesser(extent.x, extent.y) > NARROWEST * greater(extent.x, extent.y);
    if (facts.squareness > ALL_SQUARE && has_stem)
        return facts.corners >= PLUS_CORNERS && (outline.count > 1 || facts.corners > PLUS_CORNERS) ? "±" : "";
    if (!has_stem && ((outline.count == 1 && facts.corners == COUNTERBORE_CORNERS) ||
                      (outline.count == 3 && facts.squareness > ALL_SQUARE)))
        return "⌴";
    if (has_stem)
        return facts.squareness > MOSTLY_SQUARE && is_broad && facts.corners > COUNTERBORE_CORNERS ? "↧" : "";
    /* The sign of angularity is a vee too, but lies on one of its legs. A slanted 1 is one with a short leg. */
    bool is_upright = fabs(remainder(v2_angle(facts.along), PI / 2)) > 2 * SKEW;
    return outline.count == 1 && facts.corners >= FEWEST_VEE_CORNERS && facts.corners < COUNTERBORE_CORNERS &&
                   is_upright && is_broad
               ? "⌵"
               : "";
}
