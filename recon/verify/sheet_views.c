#include "recon/verify/sheet_views.h"

#include "models/geometry/boxes.h"
#include "models/solid/exact.h"
#include "recon/verify/check.h"

/* A stroke may lie this many of the views' noises from its edge, since tidying moves both. The least is what facets
 * stray by, and CAD programs' chords and splines stray further. Those two are shares of the part's size. */
static const double REACH_NOISES = 2.5, LEAST_REACH = 1.2e-3, CURVE_REACH = 2.5e-3;
/* A tracer may draw this many noises too far. It may lose or mistake dashes, or a faded part of a line, for this
 * long: in noises, and at most as a share of the part. */
static const double STRAY_NOISES = 4, LOST_NOISES = 20, LOST_SHARE = 0.06;
/* A hand's dash and its gap may be this share of the part, so a shorter stretch may be bare. One that is half as long
 * again may still show no style. */
static const double HAND_DASH_SHARE = 0.11;
/* Gaps between dashes vary by this much, since a pattern is stretched to fit a short line. */
static const double GAP_ALLOWANCE = 2;
/* With more noise than this share of the part, a wrong solid would match too. */
static const double MOST_NOISE = 0.011;
/* On a scan, a face narrower than this many noises comes of two lines that were traced a little apart. */
static const double SLIVER_NOISES = 1.2;
/* Features that come in numbers are no less likely for it, so only so many faces count in full. */
static const double USUAL_FACES = 20;

static hidden_lines hidden_lines_of(const views_solid *found, const ortho_view *view)
{
    if (found->is_transparent)
        return HIDDEN_AS_SEEN;
    if (view->is_section)
        return HIDDEN_SOME_DASHED;
    EACH (view_line, line, view->lines)
        if (line->hidden)
            return HIDDEN_DASHED;
    return HIDDEN_OMITTED;
}

static least_lengths least_lengths_of(const view_set *set, double size)
{
    double end = greater(set->end_noise, LEAST_REACH * size);
    if (!set->is_traced)
        return (least_lengths){end, end, 2 * end, 0, GAP_ALLOWANCE * set->dash_gap, 0};
    double lost = greater(end, lesser(LOST_NOISES * set->noise, LOST_SHARE * size));
    double stray = greater(end, STRAY_NOISES * set->noise);
    double dash = HAND_DASH_SHARE * size;
    if (set->is_freehand)
        return (least_lengths){stray, lost, 1.5 * dash, lesser(stray, lost), dash, dash / 2};
    return (least_lengths){stray, lost, lost, lesser(stray, lost), 0, 0};
}

/* Half of a turned part stands for the whole, and a section may end where its cutting plane does. */
static box2 region_of(const view_set *set, const ortho_view *view)
{
    if (view->is_partial)
        return box2_empty();
    if (set->form != FORM_TURNED && !view->is_section)
        return WHOLE_PLANE;
    box2 box = box2_empty();
    EACH (observed_stroke, ink, view->ink)
        if (ink->costs[ROLE_PART] == 0)
            box2_include_box(&box, curve_box(&ink->shape));
    return box_grown(box, set->end_noise);
}

static const view_cut *cut_of(arena *memory, const ortho_view *given)
{
    view_cut cut = {.hatched = given->hatched};
    viewpoint plain = {view_pose(given->side), pose_normal(view_pose(given->side))};
    plain.place.origin = pose_point(plain.place, v2_scale(given->origin, -1));
    EACH (cut_patch, patch, given->cuts) {
        viewpoint own =
            viewpoint_turned(patch_viewpoint(patch, plain), (vec3){{0}}, v3_axis(given->turn_axis), given->turn);
        PUSH(memory, cut.patches, (drawn_patch){patch->within, own.place});
    }
    return COPY(memory, view_cut, &cut, 1);
}

static drawn_view view_of(arena *memory, const views_solid *found, const ortho_view *given, double size)
{
    const view_set *set = &found->views;
    drawn_view view = {.origin = given->origin,
                       .region = region_of(set, given),
                       .hidden = hidden_lines_of(found, given),
                       .may_show_seams = true,
                       .ink = given->ink,
                       .size = size,
                       .least = least_lengths_of(set, size)};
    view.is_unclear = set->is_traced && given == set->views.at && set->noise > MOST_NOISE * size;
    view.eye = camera_square_to(ortho_pose(given));
    view.cut = given->is_section ? cut_of(memory, given) : NULL;
    DETACH(memory, view.ink);
    EACH (observed_stroke, ink, view.ink)
        ink->reach = greater(greater(ink->reach, REACH_NOISES * set->noise),
                             (ink->shape.kind > FLAT_CIRCLE ? CURVE_REACH : LEAST_REACH) * size);
    return view;
}

hypothesis views_hypothesis(arena *memory, const views_solid *found, double prior)
{
    hypothesis candidate = {.shape = found->shape, .notes = found->views.notes};
    (void)exact_mesh(memory, found->shape, &candidate.body); /* facets that do not link up still show the shape */
    candidate.least_width = found->views.is_traced ? SLIVER_NOISES * found->views.noise : 0;
    int faces = solid_last_patch(&candidate.body);
    candidate.prior =
        prior + found->prior + DOUBT_SCORE * found->moved.count + FACE_SCORE * USUAL_FACES * log1p(faces / USUAL_FACES);
    box3 box = solid_box(&candidate.body);
    vec3 sides = v3_sub(box.high, box.low);
    EACH (ortho_view, view, found->views.views)
        PUSH(memory, candidate.views, view_of(memory, found, view, sides.at[v3_main_axis(sides)]));
    return candidate;
}
