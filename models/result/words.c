#include "models/result/words.h"

#include "models/base/escape.h"
#include "models/result/sheet_words.h"

static const char *place(arena *memory, const model *part, vec2 at)
{
    return arena_printf(memory, part->is_measured ? "(%.1f, %.1f) mm" : "(%.0f, %.0f)", at.x, at.y);
}

static bool has_read_figure(const model *part)
{
    EACH (sketched_dimension, own, part->written)
        if (*own->text)
            return true;
    return false;
}

const char *words_for_figure(arena *memory, const model *part, const sketched_dimension *written, const char *complaint)
{
    const char *from = place(memory, part, homography_apply(part->to_picture, written->line.from));
    const char *to = place(memory, part, homography_apply(part->to_picture, written->line.to));
    const char *where = written->arrows == ARROWS_BOTH_ENDS
                            ? arena_printf(memory, "on the dimension line from %s to %s", from, to)
                        : written->arrows == ARROWS_LEADER ? arena_printf(memory, "on the leader to %s", from)
                                                           : arena_printf(memory, "at %s", from);
    return arena_printf(memory, "the figure %s %s %s", written->text, where, complaint);
}

/* What is wrong and where, in the picture's pixels from its top left corner. */
static const char *words_for_doubt(arena *memory, const model *part, const doubt *raised)
{
    segment at = {homography_apply(part->to_picture, raised->where.from),
                  homography_apply(part->to_picture, raised->where.to)};
    const char *from = place(memory, part, at.from);
    const char *stretch = arena_printf(memory, "from %s to %s", from, place(memory, part, at.to));
    switch (raised->kind) {
    case DOUBT_UNEXPLAINED_LINE:
        return arena_printf(memory, "the line %s is no edge of the solid", stretch);
    case DOUBT_STRAY_LINE:
        return arena_printf(memory, "the line %s joins nothing and was left out", stretch);
    case DOUBT_SUPPLIED_LINE:
        return arena_printf(memory, "the solid has an edge %s that was not drawn", stretch);
    case DOUBT_WRONG_STYLE:
        return arena_printf(memory, "the line %s is dashed where the solid shows it, or solid where it is hidden",
                            stretch);
    case DOUBT_MOVED_CORNER:
        return arena_printf(memory, "the corner at %s had to move by %.*f %s", from, part->is_measured,
                            segment_length(at), part->is_measured ? "mm" : "pixels");
    case DOUBT_SLIVER:
        return arena_printf(memory, "the solid has an edge at %s that is too short to have been meant", from);
    case DOUBT_UNEXPLAINED_CURVE:
        return arena_printf(memory, "the curve at %s is no edge of the solid", from);
    case DOUBT_UNCLEAR_INK:
        return arena_printf(memory, "the lines %s are too rough or blurred to bear the solid out", stretch);
    case DOUBT_UNREAD_FIGURE:
        return arena_printf(memory, "no figure could be read on the dimension line %s%s", stretch,
                            has_read_figure(part) ? "" : ", or on the others");
    case DOUBT_FIGURE:
    case DOUBT_UNREAD_CONTENT:
    case DOUBT_SIZE:
        return raised->message;
    default:
        break;
    }
    return arena_printf(memory, "another solid, which differs near %s, fits the drawing as well", from);
}

text_list words_for_doubts(arena *memory, const model *part)
{
    text_list messages = {0};
    EACH (doubt, raised, part->read.doubts)
        PUSH(memory, messages, words_for_doubt(memory, part, raised));
    if (part->from_sheet)
        EACH (sheet_doubt, raised, part->from_sheet->doubts)
            PUSH(memory, messages, raised->message);
    return messages;
}

/* Where a line ends in the open; or else the longest that joins nothing; or else where most lines meet. */
static const char *weakest_place(arena *memory, const model *part)
{
    const drawing *graph = &part->read.drawn;
    const int_list *arms = drawing_arms(memory, graph);
    int busiest = 0;
    for (int vertex = 0; vertex < graph->vertices.count; vertex++) {
        if (arms[vertex].count == 1)
            return arena_printf(memory, "a line ends in the open at %s",
                                place(memory, part, homography_apply(part->to_picture, graph->vertices.at[vertex])));
        busiest = arms[vertex].count > arms[busiest].count ? vertex : busiest;
    }
    const segment *longest = graph->strays.at;
    EACH (segment, stray, graph->strays)
        longest = segment_length(*stray) > segment_length(*longest) ? stray : longest;
    if (graph->strays.count)
        return arena_printf(
            memory, "the line at %s joins nothing",
            place(memory, part, homography_apply(part->to_picture, v2_mix(longest->from, longest->to, 0.5))));
    return arena_printf(memory, "%d lines meet at %s", arms[busiest].count,
                        place(memory, part, homography_apply(part->to_picture, graph->vertices.at[busiest])));
}

const char *words_for_refusal(arena *memory, const model *part)
{
    if (part->status != MODEL_NO_SOLID || part->was_saved || !part->looks_like_a_sketch ||
        !part->read.drawn.vertices.count)
        return part->reason;
    return arena_printf(memory, "%s. To start with, %s", part->reason, weakest_place(memory, part));
}

/* Going by Euler's formula for the facets of sweeps, which are triangles. */
static bool has_through_hole(const reading *read)
{
    const solid *facets = &read->facets;
    bool through = read->sweeps.count && read->kind == DRAWN_VISIBLE &&
                   facets->vertices.count - facets->edges.count + facets->faces.count < 2;
    EACH (round_feature, feature, read->body.rounds)
        through |= feature->through;
    return through;
}

static void assume_holes(arena *memory, const reading *read, text_list *assumed)
{
    if (has_through_hole(read))
        PUSH(memory, *assumed, "a hole whose floor does not show goes right through");
    int implied = 0;
    EACH (sweep, own, read->sweeps)
        implied += own->is_implied;
    if (implied)
        PUSH(memory, *assumed,
             arena_printf(memory, "%d %s on the unseen side %s supplied by symmetry", implied,
                          implied == 1 ? "hole" : "holes", implied == 1 ? "was" : "were"));
}

text_list words_for_assumptions(arena *memory, const model *part)
{
    const reading *read = &part->read;
    text_list assumed = part->assumed;
    if (part->was_saved || part->from_sheet || !part->face_count)
        return assumed;
    DETACH(memory, assumed);
    if (read->drawn.set_aside & ASIDE_FAINT_INK)
        PUSH(memory, assumed, "the faint lines are no edges");
    if (read->drawn.set_aside & ASIDE_DIMENSIONS || has_read_figure(part))
        PUSH(memory, assumed,
             part->sized_by ? "lines with arrowheads are dimensions"
                            : "lines with arrowheads are dimensions, whose figures were not read");
    if (read->drawn.set_aside & ASIDE_HATCHING)
        PUSH(memory, assumed, "rows of parallel strokes are hatching");
    if (read->drawn.set_aside & ASIDE_GUIDES)
        PUSH(memory, assumed, "centre lines, construction lines and writing are no edges");
    if (read->back_assumed)
        PUSH(memory, assumed, "the unseen side is as simple as it can be");
    assume_holes(memory, read, &assumed);
    if (read->kind == DRAWN_WIREFRAME)
        PUSH(memory, assumed,
             camera_towards_eye(&read->view, (vec2){0, 0}).at[AXIS_Z] > 0 ? "the wireframe is seen from above"
             : camera_convergence(&read->view) <= 0                       ? "the wireframe is seen from below"
                                                    : "the wireframe is seen from below, as its perspective suggests");
    if (read->seats_assumed)
        PUSH(memory, assumed,
             arena_printf(memory, "%d separate %s on the likeliest face", read->seats_assumed,
                          read->seats_assumed == 1 ? "feature sits" : "features each sit"));
    if (camera_is_one_point(&read->view) && !part->stated[AXIS_Y] && !part->depth_is_written)
        PUSH(memory, assumed, "the one-point view is seen from one and a half part sizes away");
    if (camera_kind(&read->view) == VIEW_OBLIQUE && !part->stated[AXIS_Y] && !part->depth_is_written)
        PUSH(memory, assumed, "the oblique view shows depth at half scale");
    return assumed;
}

const char *words_for_size_source(arena *memory, const model *part)
{
    static const char *const names[AXES] = {"width", "depth", "height"};
    if (!part->face_count && !part->is_trace)
        return "";
    if (part->edited)
        return "from the edited parameters";
    const char *given = NULL;
    for (int axis = 0; axis < AXES; axis++)
        if (part->stated[axis])
            given = given ? arena_printf(memory, "%s and %s", given, names[axis]) : names[axis];
    if (given)
        return arena_printf(memory, "from the given %s", given);
    if (part->is_trace && !part->sized_by)
        return "no size was read, so the largest view is 100 mm long";
    return part->sized_by ? part->sized_by : "no size was given, so the longest side is 100 mm";
}

static const char *round_features(arena *memory, const model *part)
{
    static const char *const names[][2] = {
        {"hole", "holes"}, {"cylinder or cone", "cylinders or cones"}, {"fillet", "fillets"}};
    int counts[COUNT_OF(names)] = {0};
    EACH (round_feature, feature, part->body.rounds)
        counts[feature->kind]++;
    EACH (sweep, own, part->read.sweeps)
        if (own->is_turned || sweep_is_circle(own))
            counts[own->adds ? ROUND_BOSS : ROUND_HOLE]++;
    bool goes_by_tree = model_is_faceted(part) && !part->from_sheet && !part->read.sweeps.count;
    for (int i = 0; i < part->tree.features.count && goes_by_tree; i++) {
        const feature *made = &part->tree.features.at[i];
        bool is_round = made->revolved || !made->profile.count;
        if (is_round || made->kind == FEATURE_FILLET)
            counts[made->kind == FEATURE_FILLET ? ROUND_FILLET : made->adds ? ROUND_BOSS : ROUND_HOLE]++;
    }
    const char *text = "";
    for (int kind = 0; kind < COUNT_OF(names); kind++)
        if (counts[kind])
            text = arena_printf(memory, "%s, %d %s", text, counts[kind], names[kind][counts[kind] > 1]);
    return text;
}

static const char *kind_of_drawing(arena *memory, const model *part)
{
    static const char *const kinds[] = {"hidden lines removed", "wireframe", "hidden lines dashed"};
    if (part->from_sheet)
        return words_for_views(memory, &part->from_sheet->views);
    int curves = 0;
    EACH (round_mark, mark, part->read.marks)
        curves += mark->kind == MARK_CURVE;
    return arena_printf(memory, "%s view, %s, %d lines%s",
                        part->has_view ? view_kind_name(camera_kind(&part->read.view)) : "no pictorial",
                        kinds[part->read.kind], part->read.neat.lines.count,
                        curves ? arena_printf(memory, ", %d %s", curves, curves == 1 ? "curve" : "curves") : "");
}

static void add_trace_lines(bytes *text, const model *part)
{
    const sheet *page = &part->from_sheet->page;
    box2 extent = sheet_extent(page);
    bytes_printf(text, "Traced:  %d lines and curves, %d texts, %d dimensions\n", page->strokes.count,
                 page->texts.count, page->drawn_dimensions.count);
    bytes_printf(text, "Size:    %.1f x %.1f mm in all (%s)\n", extent.high.x - extent.low.x,
                 extent.high.y - extent.low.y, words_for_size_source(text->memory, part));
}

static void add_solid_lines(bytes *text, const model *part)
{
    vec3 size = model_extents(part);
    bytes_printf(text, "Drawing: %s\n", kind_of_drawing(text->memory, part));
    bytes_printf(text, "Solid:   %d faces%s\n", part->face_count, round_features(text->memory, part));
    bytes_printf(text, "Size:    %.1f x %.1f x %.1f mm (%s)\n", size.at[AXIS_X], size.at[AXIS_Y], size.at[AXIS_Z],
                 words_for_size_source(text->memory, part));
}

const char *words_for_summary(arena *memory, const model *part)
{
    if (!part->face_count && !part->is_trace)
        return "";
    bytes text = {.memory = memory};
    if (part->number || part->title)
        bytes_printf(&text, "Sheet:   %s%s%s\n", escape_line(memory, part->number),
                     part->number && part->title ? ", " : "", escape_line(memory, part->title));
    (part->is_trace ? add_trace_lines : add_solid_lines)(&text, part);
    if (part->from_sheet && part->from_sheet->views.is_freehand && !part->edited)
        bytes_printf(&text, "%s", words_for_freehand_sizes(memory, part->from_sheet, part->scales));
    text_list assumed = words_for_assumptions(memory, part);
    for (int i = 0; i < assumed.count; i++)
        bytes_printf(&text, "%s %s\n", i ? "        " : "Assumed:", assumed.at[i]);
    return text.data;
}
