/* Describes each face of a finished solid, whichever solver built it. */
#include "models/base/sets.h"
#include "models/solid/exact.h"
#include "recon/rules/explain/drawn_marks.h"
#include "recon/rules/explain/exposure.h"
#include "recon/rules/synthesis/redrawing.h"
#include "recon/rules/synthesis/surface_kinds.h"

/* A part of a unit normal below this is rounding. */
static const double NORMAL_ROUNDING = 1e-6;
/* As shares of the drawing's size: where two surfaces are one, and what facets blur of a curved solid's picture. */
static const double SAME_SURFACE = 1e-6, FACET_BLUR = 2e-3;

typedef struct {
    arena *memory;
    account *told;
    boundary skin;
    int *number_of; /* for each of the kernel's faces */
    const face_exposure *exposures[MAIN_PANES];
    drafting_rules rules;
} describer;

static vec3 as_drawn(const model *part, vec3 point)
{
    for (int axis = 0; axis < AXES; axis++)
        point.at[axis] = point.at[axis] / part->scales.at[axis] + part->origin.at[axis];
    return point;
}

static void set_eyes_and_mesh(arena *memory, account *told)
{
    const model *part = told->part;
    for (int index = 0; index < PANES; index++)
        told->eyes[index] = pane_camera(&told->sheet.panes[index]);
    if (!part->from_sheet) {
        told->eyes[PANE_FRONT] = part->read.view;
        for (int axis = 0; axis < AXES; axis++)
            told->eyes[PANE_FRONT].axis[axis] = v2_scale(part->read.view.axis[axis], model_drawing_scale(part));
    }
    solid mesh = {0};
    (void)exact_mesh(memory, part->shape, &mesh); /* facets that do not link up still show what hides what */
    vec3 origin, scales;
    for (int axis = 0; axis < AXES; axis++) {
        origin.at[axis] = -part->origin.at[axis] * part->scales.at[axis];
        scales.at[axis] = 1 / part->scales.at[axis];
    }
    told->mesh = solid_rescaled(memory, &mesh, origin, scales);
}

/* The kernel may hold one face in several pieces. */
static int number_faces(describer *work)
{
    int *sets = sets_create(work->memory, work->skin.faces.count), count;
    double slack = SAME_SURFACE * v3_length(model_extents(work->told->part));
    EACH (kernel_edge, edge, work->skin.edges) {
        const kernel_face *a = &work->skin.faces.at[edge->faces[0]].is, *b = &work->skin.faces.at[edge->faces[1]].is;
        if (a->carrier.kind == b->carrier.kind && a->carrier.kind != SURFACE_OTHER &&
            fabs(surface_height(&a->carrier, b->point)) <= slack &&
            fabs(surface_height(&b->carrier, a->point)) <= slack)
            sets_join(sets, edge->faces[0], edge->faces[1]);
    }
    work->number_of = sets_number(work->memory, sets, work->skin.faces.count, &count);
    return count;
}

static void find_exposures(describer *work)
{
    account *told = work->told;
    int *face_of = NEW(work->memory, int, told->mesh.faces.count);
    for (int i = 0; i < told->mesh.faces.count; i++) {
        face_of[i] = work->number_of[(int)clamp(told->mesh.faces.at[i].patch - 1, 0, work->skin.faces.count - 1)];
        PUSH(work->memory, told->faces.at[face_of[i]].triangles, i);
    }
    double slack = marks_slack(&told->sheet);
    EACH (boundary_face, face, work->skin.faces)
        slack = face->is.carrier.kind == SURFACE_PLANE ? slack : greater(slack, FACET_BLUR * told->sheet.size);
    for (int index = 0; index < MAIN_PANES; index++)
        work->exposures[index] =
            told->sheet.panes[index].name && !told->sheet.panes[index].is_section
                ? exposures_of(work->memory, &told->mesh, face_of, told->faces.count, &told->eyes[index], slack)
                : NEW(work->memory, face_exposure, told->faces.count);
}

static void add_rim(const describer *work, const boundary_face *piece, int number)
{
    face_account *face = &work->told->faces.at[number];
    EACH (edge_loop, loop, piece->loops) {
        rim_loop rim = {0};
        EACH (edge_use, use, *loop) {
            if (work->number_of[edge_use_neighbour(*use)] == number)
                continue;
            face->borders_curves |= use->edge->kind != CURVE_LINE ||
                                    work->skin.faces.at[edge_use_neighbour(*use)].is.carrier.kind != SURFACE_PLANE;
            rim_edge edge = {0};
            for (int i = 0; i < CURVE_POINTS; i += use->edge->kind == CURVE_LINE ? CURVE_POINTS - 1 : 1)
                PUSH(work->memory, edge.points, as_drawn(work->told->part, edge_use_point(*use, i)));
            edge.shown = marks_showing_edge(work->memory, work->told, edge.points);
            marks_add(work->memory, &face->shown, edge.shown);
            PUSH(work->memory, rim, edge);
        }
        if (rim.count)
            PUSH(work->memory, face->loops, rim);
    }
}

static const char *axis_words(arena *memory, const char *before, vec3 direction)
{
    int axis = v3_exact_axis(direction);
    return axis == AXIS_NONE ? "" : arena_printf(memory, " %s %c", before, "XYZ"[axis]);
}

static const char *kind_words(const describer *work, const kernel_face *face)
{
    static const char *const CURVED[] = {[SURFACE_CYLINDER] = "cylinder",
                                         [SURFACE_CONE] = "cone",
                                         [SURFACE_SPHERE] = "sphere",
                                         [SURFACE_TORUS] = "torus",
                                         [SURFACE_OTHER] = "free surface"};
    const surface *carrier = &face->carrier;
    if (carrier->kind == SURFACE_CYLINDER)
        return arena_printf(work->memory, "curved, a cylinder of diameter %.4g%s", 2 * carrier->radius,
                            axis_words(work->memory, "along", carrier->axis));
    if (carrier->kind != SURFACE_PLANE)
        return arena_printf(work->memory, "curved, a %s%s", CURVED[carrier->kind],
                            carrier->kind == SURFACE_CONE || carrier->kind == SURFACE_TORUS
                                ? axis_words(work->memory, "about", carrier->axis)
                                : "");
    flat_face_kind kind = flat_kind_of(face->normal, NORMAL_ROUNDING);
    int axis = v3_main_axis(face->normal);
    if (kind < INCLINED_TOP)
        return arena_printf(work->memory, "normal, facing %c%c at %c %g", face->normal.at[axis] > 0 ? '+' : '-',
                            "XYZ"[axis], "XYZ"[axis], round(100 * face->point.at[axis]) / 100 + 0.0);
    return kind == OBLIQUE ? "oblique" : arena_printf(work->memory, "inclined, along %c", "ZYX"[kind - INCLINED_TOP]);
}

static void add_pictorial_finding(const describer *work, int number)
{
    face_account *face = &work->told->faces.at[number];
    face_exposure sight = work->exposures[PANE_FRONT][number];
    bool is_drawn_through = work->told->part->read.kind != DRAWN_VISIBLE;
    face->finding = sight.is_seen      ? (sight.is_covered ? "partly seen" : "seen")
                    : is_drawn_through ? "seen through the part"
                                       : "assumed";
    face->grounds = sight.is_seen && sight.is_covered && !is_drawn_through ? "the rest of it is assumed" : "";
}

static lamina lamina_of(arena *memory, const face_account *face)
{
    lamina shape = {0};
    EACH (rim_loop, loop, face->loops) {
        vec3_list corners = {0};
        EACH (rim_edge, edge, *loop)
            PUSH(memory, corners, edge->points.at[0]);
        PUSH(memory, shape, corners);
    }
    return shape;
}

/* `whole` is a pane that shows all of the face, or NO_PANE. */
static const char *rule_words(describer *work, const face_account *face, flat_face_kind kind, int whole)
{
    const pane *panes = work->told->sheet.panes;
    lamina shape = lamina_of(work->memory, face);
    if (face->borders_curves || !shape.count)
        return "no rule was tried, since it meets a curved face";
    for (int index = 0; index < MAIN_PANES; index++)
        if (!panes[index].name || panes[index].is_section)
            return "no rule was tried, since that takes three plain views";
    if (!rules_construct(work->memory, &work->rules, kind, shape).count)
        return arena_printf(work->memory, "the rules for %s do not hold for the lines as drawn", flat_kind_name(kind));
    if (whole != NO_PANE && !rules_show_whole(&work->rules, whole, kind, shape))
        return arena_printf(work->memory, "the rule case_%s does not hold for the lines as drawn",
                            case_label(work->memory, whole, flat_kind_case(kind, whole)));
    return arena_printf(work->memory, "by the rules for %s", flat_kind_name(kind));
}

/* As in the synthesis, a view that shows the whole face comes before one that shows part of it. */
static void add_case(describer *work, int number, flat_face_kind kind)
{
    face_account *face = &work->told->faces.at[number];
    bytes others = {.memory = work->memory};
    int whole = NO_PANE;
    for (int partly = 0; partly < 2; partly++)
        for (int index = 0; index < MAIN_PANES; index++) {
            face_exposure sight = work->exposures[index][number];
            if (!sight.is_seen || sight.is_covered != partly || flat_kind_is_edge_on(kind, index))
                continue;
            const char *label =
                case_label(work->memory, index, partly ? CASE_PARTLY_HIDDEN : flat_kind_case(kind, index));
            if (face->finding) {
                bytes_printf(&others, "%s%s", others.size ? " and " : "; also case ", label);
                continue;
            }
            face->finding = arena_printf(work->memory, "case %s%s", label, partly ? ", partly hidden" : "");
            whole = partly ? NO_PANE : index;
        }
    face->finding = face->finding ? face->finding : "hidden, closes open edges";
    face->grounds =
        arena_printf(work->memory, "%s%s", rule_words(work, face, kind, whole), others.size ? others.data : "");
}

static void add_curved_finding(const describer *work, int number, surface carrier)
{
    const model *part = work->told->part;
    face_account *face = &work->told->faces.at[number];
    bool is_seen = false;
    for (int index = 0; index < MAIN_PANES; index++)
        is_seen |= work->exposures[index][number].is_seen;
    face->finding = is_seen ? "seen" : "hidden";
    face->grounds = "no case, since the rules know only flat faces";
    carrier.origin = as_drawn(part, carrier.origin);
    carrier.radius /= model_drawing_scale(part);
    carrier.minor /= carrier.kind == SURFACE_TORUS ? model_drawing_scale(part) : 1;
    if (carrier.kind != SURFACE_OTHER)
        marks_add_silhouettes(work->memory, work->told, &carrier, face);
}

static void describe(describer *work, const kernel_face *own, int number)
{
    work->told->faces.at[number].kind = kind_words(work, own);
    if (work->told->sheet.is_flat)
        add_pictorial_finding(work, number);
    else if (own->carrier.kind == SURFACE_PLANE)
        add_case(work, number, flat_kind_of(own->normal, NORMAL_ROUNDING));
    else
        add_curved_finding(work, number, own->carrier);
}

void account_add_faces(arena *memory, const rulebook *book, account *told)
{
    describer work = {.memory = memory, .told = told, .skin = shape_boundary(memory, told->part->shape)};
    if (!work.skin.faces.count)
        arena_fail(memory, FAULT_OUTPUT, "the geometry kernel cannot list the solid's faces");
    layout lenient = told->sheet; /* another solver may have put an edge anywhere within its line's slack */
    lenient.tolerance = marks_slack(&told->sheet);
    work.rules = drafting_rules_for(memory, book, &lenient);
    set_eyes_and_mesh(memory, told);
    for (int count = number_faces(&work); count > 0; count--)
        PUSH(memory, told->faces, (face_account){0});
    find_exposures(&work);
    for (int i = 0; i < work.skin.faces.count; i++)
        add_rim(&work, &work.skin.faces.at[i], work.number_of[i]);
    for (int i = 0; i < work.skin.faces.count; i++)
        if (!told->faces.at[work.number_of[i]].kind)
            describe(&work, &work.skin.faces.at[i].is, work.number_of[i]);
}
