#include "vision/annotations/tolerance_frames.h"

#include "models/base/ranking.h"
#include "vision/annotations/wording.h"

/* In heights of the tolerance's lettering: the frame's height, and the most that it reaches beyond that to either side.
 */
static const double LOWEST = 1.3, TALLEST = 2.8, FURTHEST = 12;
/* In the frame's height: the width of the cell that holds the sign. */
static const double NARROWEST_SIGN = 0.7, WIDEST_SIGN = 1.7;
/* No tolerance of form or place is wider, in millimetres or inches. */
static const double WIDEST_TOLERANCE = 2;

/* The upright lines that run just from the floor of a text's cell to its ceiling, by their place from left to right. */
static ranking posts_beside(const survey *work, const sheet_text *text, box2 *frame)
{
    ranking posts = {0};
    box2 row = text_box(text);
    row.low.x -= FURTHEST * text->height;
    row.high.x += FURTHEST * text->height;
    box_index_find(work->memory, &work->strokes, row, 0, work->scratch);
    EACH (int, index, *work->scratch) {
        box2 box = work->boxes[*index];
        double height = box_extent(box, AXIS_Y);
        if (stroke_axis(work, stroke_at(work, *index)) == AXIS_Y && height > LOWEST * text->height &&
            height < TALLEST * text->height && fabs(box_centre(box).y - text->centre.y) < text->height / 3) {
            PUSH(work->memory, posts, (rank){box.low.x, *index});
            box2_include_box(frame, box);
        }
    }
    ranking_sort(posts);
    return posts;
}

static bool is_ruled_at(const survey *work, vec2 point)
{
    strokes_near(work, point, work->touch, work->scratch);
    EACH (int, index, *work->scratch)
        if (stroke_axis(work, stroke_at(work, *index)) == AXIS_X)
            return true;
    return false;
}

static bool is_a_cell(const survey *work, box2 frame, const rank *left)
{
    double middle = (left->key + left[1].key) / 2;
    return is_ruled_at(work, (vec2){middle, frame.low.y}) && is_ruled_at(work, (vec2){middle, frame.high.y});
}

/* The sign's cell comes first, then the tolerance's, and then those of the datums. Empty if there is no such row. */
static box2 frame_round(const survey *work, const sheet_text *text)
{
    box2 frame = box2_empty();
    ranking posts = posts_beside(work, text, &frame);
    int after = 0;
    while (after < posts.count && posts.at[after].key < text->centre.x)
        after++;
    if (after < 2 || after == posts.count)
        return box2_empty();
    const rank *sign = &posts.at[after - 2];
    double height = box_extent(frame, AXIS_Y), width = sign[1].key - sign->key;
    if (width < NARROWEST_SIGN * height || width > WIDEST_SIGN * height || !is_a_cell(work, frame, sign) ||
        !is_a_cell(work, frame, sign + 1))
        return box2_empty();
    while (after + 1 < posts.count && is_a_cell(work, frame, &posts.at[after]))
        after++;
    frame.low.x = sign->key;
    frame.high.x = posts.at[after].key;
    return frame;
}

void tolerance_frames_claim(const survey *work)
{
    int_list near = {0};
    EACH (sheet_text, text, work->page->texts) {
        written_figure figure = figure_find(text->text);
        if (!figure.found || figure.value >= WIDEST_TOLERANCE || fabs(text->angle) > DEGREE)
            continue;
        box2 frame = frame_round(work, text);
        if (!(frame.low.x < frame.high.x))
            continue;
        box_index_find(work->memory, &work->strokes, frame, work->touch, &near);
        EACH (int, index, near)
            if (box_holds(frame, work->boxes[*index], work->touch))
                strokes_claim(work, (int_list){index, 1, 1}, ROLE_NOTE);
    }
}
