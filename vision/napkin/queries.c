#include "vision/napkin/queries.h"

#include <string.h>

#include "vision/napkin/join_pieces.h"

/* A figure is a doubt if the chance of its value is less than this. */
static const double SURE = 0.8;
/* Or if it is this many times what the ink suggests, or as many times less; more for a small feature. */
static const double FAR_OFF_SCALE = 2.6, SMALL_ALLOWANCE = 1.6, SMALL = 0.2;
/* This is enough if an overall size is lacking, since the figure may have been meant for that. */
static const double OFF_SCALE = 1.5;
/* Or if its tie to what it measures costs more than this. */
static const double LOOSE_TIE = 6;
/* Writing stands by a view within this many of its heights. */
static const double BESIDE = 2;
/* A dimension line that is this share of a view long needs a figure. Its ends meet others within the second. */
static const double TELLING_LINE = 0.15, MEETING = 0.015;

static void query(arena *memory, sheet_meaning *meaning, doubt_kind kind, box2 place, const char *sentence)
{
    PUSH(memory, meaning->doubts, (sheet_query){kind, sentence, place, 0, 0});
}

static const char *contradiction(arena *memory, const sizing *work, int index)
{
    const napkin_figure *all = work->figures->all.at;
    int_list against = work->outcomes[index].against;
    const char *others = against.count ? "" : "the drawn shape";
    for (int i = 0; i < against.count; i++)
        others = arena_printf(memory, "%s%s\"%s\"", others,
                              !i                      ? ""
                              : i + 1 < against.count ? ", "
                                                      : " and ",
                              all[against.at[i]].says.text);
    return arena_printf(memory, "the figure \"%s\" contradicts %s, and was not used", all[index].says.text, others);
}

static bool is_far_off_scale(const sizing *work, const napkin_figure *own)
{
    bool is_small = target_drawn(work->views, &own->aim, &own->says) < SMALL * work->views.at[own->aim.view].size;
    double far = own->aim.kind == TARGET_SPAN && extent_is_among(work->estimates) ? OFF_SCALE : FAR_OFF_SCALE;
    return fabs(log(own->drawn_ratio)) > log(far * (is_small ? SMALL_ALLOWANCE : 1));
}

/* NULL if there is nothing to doubt. */
static const char *complaint_about(arena *memory, const sizing *work, int index)
{
    const napkin_figure *own = &work->figures->all.at[index];
    const char *text = own->says.text;
    int rounds = work->outcomes[index].rounds.count;
    if (own->aim.kind == TARGET_NONE)
        return arena_printf(memory, "the figure \"%s\" measures nothing that was found, and was not used", text);
    if (own->aim.kind != TARGET_THICKNESS && !work->outcomes[index].is_met)
        return contradiction(memory, work, index);
    if (own->aim.kind == TARGET_THICKNESS && !own->says.is_thickness)
        return arena_printf(memory,
                            "the note that reads \"%s\" was taken for a thickness of %g mm; --thickness settles it",
                            text, own->says.value);
    if (own->sureness < SURE)
        return own->rival
                   ? arena_printf(memory, "the figure that was read as \"%s\" may be \"%s\"; --read settles it", text,
                                  own->rival)
                   : arena_printf(memory, "the figure that was read as \"%s\" is hard to make out; --read settles it",
                                  text);
    if (own->aim.cost > LOOSE_TIE)
        return arena_printf(
            memory, "it is not clear what the figure \"%s\" measures; a .png output shows what was taken", text);
    if (own->aim.kind != TARGET_THICKNESS && is_far_off_scale(work, own))
        return arena_printf(
            memory, "the figure that was read as \"%s\" is far from the scale of the others; the part follows it",
            text);
    if (rounds && own->says.count && rounds != own->says.count)
        return arena_printf(memory, "\"%s\" counts %d, and %d of that size %s drawn", text, own->says.count, rounds,
                            rounds > 1 ? "are" : "is");
    return NULL;
}

static bool is_crossed_at(piece_list pieces, const piece *line, int end)
{
    int count = 0;
    EACH (piece, other, pieces)
        count += other != line && other->role == INK_DIMENSION && piece_axis(other) == !piece_axis(line) &&
                 piece_distance(other, line->ends[end]) < MEETING;
    return count > 0;
}

/* It reads as no word and no figure, stands where a figure might, and an overall size is lacking. */
static bool may_be_missed(const sizing *work, const napkin_figure *own)
{
    if (own->says.value > 0 || (strlen(own->says.text) > 2 && !strpbrk(own->says.text, "0123456789")) ||
        !extent_is_among(work->estimates))
        return false;
    EACH (rough_view, view, work->views)
        if (box_gap(view->on_page, own->row->box) < BESIDE * own->row->height)
            return true;
    return false;
}

/* One that lies between two extension lines, unless any will do, and has no figure near it. */
static bool lacks_figure(const sizing *work, piece_list pieces, const piece *line, bool is_any)
{
    if (line->role != INK_DIMENSION || piece_axis(line) == AXIS_NONE ||
        piece_length(line) < TELLING_LINE * work->views.at[0].size ||
        !(is_any || (is_crossed_at(pieces, line, 0) && is_crossed_at(pieces, line, 1))))
        return false;
    EACH (napkin_figure, own, work->figures->all) {
        if (own->aim.kind == TARGET_NONE || own->aim.arrow == NO_ARROW)
            continue;
        const piece *arrow = &pieces.at[own->aim.arrow];
        bool is_extension =
            piece_axis(arrow) == !piece_axis(line) &&
            lesser(piece_distance(arrow, line->ends[0]), piece_distance(arrow, line->ends[1])) < MEETING;
        if (is_extension || pieces_are_in_line(line, arrow, MEETING / 2) ||
            box_gap(piece_box(line), own->row->box) < own->row->height)
            return false;
    }
    return true;
}

void figures_query(arena *memory, const sizing *work, piece_list pieces, sheet_meaning *meaning)
{
    for (int i = 0; i < work->figures->all.count; i++) {
        const napkin_figure *own = &work->figures->all.at[i];
        const char *complaint = own->says.value > 0 ? complaint_about(memory, work, i) : NULL;
        if (complaint)
            query(memory, meaning, DOUBT_FIGURE, own->row->box, complaint);
        if (may_be_missed(work, own))
            query(memory, meaning, DOUBT_UNREAD_FIGURE, own->row->box,
                  "some writing beside a view could not be read, and an overall size is only estimated");
        if (own->says.value > 0 && own->aim.kind != TARGET_THICKNESS && !work->outcomes[i].is_met)
            PUSH(memory, meaning->idle,
                 (written_item){(written_kind)own->says.kind, own->says.text, own->says.value, own->row->box,
                                .outcome = own->aim.kind == TARGET_NONE ? OUTCOME_UNUSED : OUTCOME_NOT_MET});
    }
    EACH (piece, line, pieces)
        if (lacks_figure(work, pieces, line, !meaning->doubts.count && extent_is_among(work->estimates)))
            query(memory, meaning, DOUBT_UNREAD_FIGURE, piece_box(line),
                  "a dimension line has no figure that could be read, so its size is only estimated");
}
