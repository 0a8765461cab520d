#include "vision/layout/understand.h"

#include "models/base/table.h"
#include "vision/annotations/hatched_regions.h"
#include "vision/layout/gather_views.h"
#include "vision/layout/lone.h"

/* Views in separate files that differ by more than this share in a common extent are at different scales. */
static const double SAME_SCALE = 0.03;

static void doubt_stepped_cuts(const sheet_contents *contents)
{
    EACH (cutting_plane, cut, contents->cuts)
        if (!cut->path.count && !cut->is_arrow && cut->letter)
            survey_doubt(
                &contents->work, box_joined(box_at(cut->trace.from), box_at(cut->trace.to)), 0,
                arena_printf(
                    contents->work.memory,
                    "section %c-%c is stepped or bent where the sheet does not show, and was read as one flat cut",
                    cut->letter, cut->letter));
}

static void arrange(const sheet_contents *contents, sheet_hints hints, sheet_meaning *meaning)
{
    arena *memory = contents->work.memory;
    projection_angle stated = contents->block.angle ? contents->block.angle : captioned_angle(contents);
    projection_angle angle = hints.angle ? hints.angle : stated ? stated : likelier_angle(contents);
    drawn_threads threads = threads_claim(memory, placed_in_angle(contents, angle, meaning->millimetres));
    bool is_named = contents->layout.views.at[0].is_named;
    bool depends_on_angle = false;
    EACH (laid_view, view, contents->layout.views)
        depends_on_angle |= (view->axis != AXIS_NONE || view_is_auxiliary(view)) && !view->angle;
    for (int i = 0; i < (hints.angle || !depends_on_angle ? 1 : 2); i++) {
        view_set set = views_gathered(memory, placed_in_angle(contents, angle, meaning->millimetres), threads);
        set.angle = is_named ? ANGLE_UNSTATED : angle;
        set.is_angle_given = stated || hints.angle;
        set.against_the_sheet = i > 0 && stated;
        PUSH(memory, meaning->arrangements, set);
        angle = angle == ANGLE_FIRST ? ANGLE_THIRD : ANGLE_FIRST;
    }
    doubt_stepped_cuts(contents);
}

static const char *why_refused(const sheet_contents *contents)
{
    return contents->layout.views.count ? contents_assembly(contents) : "the sheet has no lines of a part";
}

/* What no view has taken is left over, as on a sheet that is refused. */
static void close_roles(sheet *page)
{
    EACH (sheet_stroke, stroke, page->strokes)
        if (stroke->role == ROLE_UNKNOWN)
            stroke->role = ROLE_PART;
}

/* Sheets that were not given are NULL. */
static const char *text_not_reread(rereadings wanted, const sheet_contents *const *sheets, int count)
{
    for (int i = 0; i < wanted.count; i++) {
        bool is_found = false;
        for (int k = 0; k < count; k++)
            is_found |= sheets[k] && sheets[k]->is_reread[i];
        if (!is_found)
            return wanted.at[i].was;
    }
    return NULL;
}

sheet_meaning sheet_understand(arena *memory, sheet *page, sheet_hints hints)
{
    sheet_meaning meaning = {0};
    const sheet_contents *contents = contents_read(memory, page, hints, hints.thickness > 0, &meaning);
    meaning.not_reread = text_not_reread(hints.reread, &contents, 1);
    meaning.refusal = why_refused(contents);
    meaning.is_assembly = meaning.refusal && contents->layout.views.count;
    if (!meaning.refusal && contents->layout.views.count == 1)
        lone_view_read(contents, hints, &meaning);
    else if (!meaning.refusal)
        arrange(contents, hints, &meaning);
    sheet_areas regions = hints.wants_regions ? hatched_regions(&contents->work) : (sheet_areas){0};
    EACH (sheet_area, region, regions)
        PUSH(memory, page->hatches, *region);
    close_roles(page);
    return meaning;
}

static void take_words(arena *memory, sheet_meaning *whole, const sheet_meaning *part, view_side side)
{
    whole->number = whole->number ? whole->number : part->number;
    whole->title = whole->title ? whole->title : part->title;
    for (int i = 0; i < TITLE_FIELDS; i++)
        whole->fields.of[i] = whole->fields.of[i] ? whole->fields.of[i] : part->fields.of[i];
    EACH (sheet_query, query, part->doubts)
        if (query->kind != DOUBT_SIZE || part->sized_by >= whole->sized_by) /* or it has another file's size */
            PUSH(memory, whole->doubts,
                 (sheet_query){query->kind,
                               arena_printf(memory, "in the %s view's file, %s", view_side_name(side), query->message),
                               query->place, query->remedies, side});
    EACH (const char *, sentence, part->assumed)
        PUSH(memory, whole->assumed,
             arena_printf(memory, "in the %s view's file, %s", view_side_name(side), *sentence));
}

/* The scale at which a view has the same extent as another along an axis that they share. */
static double scale_to_match(const placed_view *view, const placed_view *known)
{
    pose own = view_pose(view->side), other = view_pose(known->side);
    double longest = 0, scale = view->scale;
    for (int i = 0; i < 4; i++) {
        double extent = box_extent(laid_view_of(view)->box, i / 2);
        if (v3_main_axis(i / 2 ? own.y : own.x) == v3_main_axis(i % 2 ? other.y : other.x) && extent > longest) {
            longest = extent;
            scale = known->scale * box_extent(laid_view_of(known)->box, i % 2) / extent;
        }
    }
    return scale > 0 ? scale : view->scale;
}

/* A file that says less about its size than the best one does is brought to that one's. */
static void share_size(placed_views views, const sheet_meaning parts[VIEW_SIDES], sheet_meaning *whole)
{
    const placed_view *best = views.at;
    EACH (placed_view, view, views)
        best = parts[view->side].sized_by > parts[best->side].sized_by ? view : best;
    whole->millimetres = best->scale;
    whole->sized_by = parts[best->side].sized_by;
    EACH (placed_view, view, views) {
        size_source own = parts[view->side].sized_by;
        bool is_loose = own < whole->sized_by || (own <= SIZE_FROM_UNITS && view->contents->work.page->is_plot);
        double scale = scale_to_match(view, best);
        if (fabs(best->scale / scale - 1) < SAME_SCALE)
            scale = best->scale;
        if (is_loose && fabs(view->scale / scale - 1) > (scale == best->scale ? 0 : SAME_SCALE))
            *view = placed_as(view->contents, 0, view->side, scale);
        view->sheet = view->side;
    }
}

sheet_meaning sheets_understand(arena *memory, sheet *const pages[VIEW_SIDES], sheet_hints hints)
{
    sheet_meaning whole = {.millimetres = 1}, parts[VIEW_SIDES] = {0};
    placed_views views = {0};
    const sheet_contents *all[VIEW_SIDES] = {0};
    for (int side = 0; side < VIEW_SIDES; side++) {
        if (!pages[side])
            continue;
        const sheet_contents *contents = all[side] = contents_read(memory, pages[side], hints, true, &parts[side]);
        const char *refusal = why_refused(contents);
        if (refusal)
            whole.refusal = arena_printf(memory, "in the %s view's file, %s", view_side_name(side), refusal);
        else
            PUSH(memory, views, placed_as(contents, 0, side, parts[side].millimetres));
    }
    for (int side = 0; side < VIEW_SIDES && whole.refusal; side++)
        take_words(memory, &whole, &parts[side], side);
    if (!whole.refusal && views.count == 1) {
        view_side side = views.at[0].side;
        lone_view_read(views.at[0].contents, hints, &parts[side]);
        whole = parts[side];
        EACH (view_set, set, whole.arrangements) {
            set->views.at[0].sheet = side;
            EACH (shape_note, note, set->notes)
                note->sheet = side;
        }
        EACH (sheet_query, query, whole.doubts)
            query->sheet = side;
    } else if (!whole.refusal && views.count) {
        share_size(views, parts, &whole);
        PUSH(memory, whole.arrangements, views_gathered(memory, views, threads_claim(memory, views)));
        EACH (placed_view, view, views)
            take_words(memory, &whole, &parts[view->side], view->side);
    } else if (!whole.refusal) {
        whole.refusal = "no view was given";
    }
    whole.not_reread = text_not_reread(hints.reread, all, VIEW_SIDES);
    for (int side = 0; side < VIEW_SIDES; side++)
        if (pages[side])
            close_roles(pages[side]);
    return whole;
}

int meaning_fingerprint(const sheet_meaning *meaning)
{
    uint64_t key = 0;
    for (int i = 0; meaning->arrangements.count && i < meaning->arrangements.at[0].views.count; i++) {
        const ortho_view *view = &meaning->arrangements.at[0].views.at[i];
        key = key_with(key_with(key, view->side), view->lines.count);
    }
    return (int)(key >> 33U);
}
