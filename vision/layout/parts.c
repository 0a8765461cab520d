#include "vision/layout/parts.h"

#include "vision/layout/survey.h"

enum { MOST_PARTS = 24, SHARED = -1 };
/* A view's strokes lie within this share of its diagonal from its box. */
static const double VIEW_MARGIN = 0.02;

typedef struct {
    box2 box;
    int part; /* or SHARED, for a stroke of the frame */
} claim;

typedef LIST(claim) claims;

static void claim_views(arena *memory, const view_set *set, int part, claims *all)
{
    EACH (ortho_view, view, set->views) {
        box2 box = box2_empty();
        EACH (view_line, line, view->lines)
            box2_include_box(&box, box_mapped(curve_box(&line->shape), view->to_sheet));
        if (view->lines.count)
            PUSH(memory, *all, (claim){box_grown(box, VIEW_MARGIN * box_diagonal(box)), part});
    }
}

static void drop_claimed(sheet *rest, claims all)
{
    int kept = 0;
    EACH (sheet_stroke, stroke, rest->strokes) {
        bool is_claimed = false;
        EACH (claim, own, all)
            is_claimed |= box_holds(own->box, curve_box(&stroke->shape), 0);
        if (!is_claimed)
            rest->strokes.at[kept++] = *stroke;
    }
    rest->strokes.count = kept;
}

static int owner_of(claims all, box2 place)
{
    const claim *nearest = all.at;
    EACH (claim, own, all)
        nearest = box_gap(own->box, place) < box_gap(nearest->box, place) ? own : nearest;
    return nearest->part;
}

static bool is_for(claims all, box2 place, int part)
{
    return owner_of(all, place) == part || owner_of(all, place) == SHARED;
}

#define KEEP_WHERE(type, item, list, condition) \
    do {                                        \
        int kept = 0;                           \
        EACH (type, item, list)                 \
            if (condition)                      \
                (list).at[kept++] = *(item);    \
        (list).count = kept;                    \
    } while (0)

/* `roles` is the whole sheet as it was first understood. Only words go by the frame, since a view may touch it. */
static sheet sheet_of_part(arena *memory, const sheet *page, const sheet *roles, claims views, claims with_frame,
                           int part)
{
    sheet own = *sheet_copy(memory, page);
    KEEP_WHERE(sheet_stroke, stroke, own.strokes,
               roles->strokes.at[stroke - own.strokes.at].role == ROLE_FRAME ||
                   is_for(views, box_at(curve_point(&stroke->shape, 0.5)), part));
    KEEP_WHERE(sheet_text, text, own.texts, is_for(with_frame, text_box(text), part));
    KEEP_WHERE(sheet_dimension, held, own.dimensions, is_for(views, box_at(held->from), part));
    KEEP_WHERE(sheet_area, fill, own.fills, is_for(views, area_box(*fill), part));
    KEEP_WHERE(sheet_area, hatch, own.hatches, is_for(views, area_box(*hatch), part));
    return own;
}

sheet_list sheet_parts(arena *memory, const sheet *page, sheet_hints hints)
{
    sheet *rest = sheet_copy(memory, page), *roles = NULL;
    claims views = {0};
    int count = 0;
    for (; count < MOST_PARTS; count++) {
        sheet *understood = sheet_copy(memory, rest);
        sheet_meaning meaning = sheet_understand(memory, understood, hints);
        int before = rest->strokes.count, known = views.count;
        roles = roles ? roles : understood;
        if (meaning.refusal || !meaning.arrangements.count)
            break;
        claim_views(memory, meaning.arrangements.at, count, &views);
        drop_claimed(rest, views);
        if (rest->strokes.count == before) {
            views.count = known;
            break;
        }
    }
    sheet_list parts = {0};
    claims with_frame = views;
    DETACH(memory, with_frame);
    EACH (sheet_stroke, stroke, roles->strokes)
        if (stroke->role == ROLE_FRAME && stroke->shape.kind == FLAT_LINE)
            PUSH(memory, with_frame, (claim){curve_box(&stroke->shape), SHARED});
    for (int part = 0; part < count && count > 1; part++)
        PUSH(memory, parts, sheet_of_part(memory, page, roles, views, with_frame, part));
    return parts;
}
