#include "vision/layout/omissions.h"

/* A picture beside the views may be one more view from this share of the largest. */
static const double VIEW_SIZED = 0.5;
/* One in a view is its shading from this share of it. */
static const double SHADING_SIZED = 0.7;
enum { MOST_LISTED = 5 };

static bool may_show_the_part(const sheet_layout *layout, box2 picture)
{
    double largest = 0;
    EACH (laid_view, view, layout->views) {
        if (box2_near(view->box, picture, 0))
            return true;
        largest = greater(largest, box_diagonal(view->box));
    }
    return picture.low.x > picture.high.x || box_diagonal(picture) > VIEW_SIZED * largest;
}

static bool lies_in_a_view(const sheet_layout *layout, box2 picture)
{
    EACH (laid_view, view, layout->views)
        if (box_holds(view->box, picture, 0) && box_diagonal(picture) < SHADING_SIZED * box_diagonal(view->box))
            return true;
    return false;
}

void omissions_doubt(const survey *work, const sheet_layout *layout)
{
    int count = 0;
    EACH (sheet_omission, omitted, work->page->omissions) {
        if (omitted->kind == OMITTED_INSET && !lies_in_a_view(layout, omitted->place))
            continue;
        if (omitted->kind == OMITTED_PICTURE && !may_show_the_part(layout, omitted->place))
            survey_assume(work, "a small picture beside the views does not show the part");
        else if (count++ < MOST_LISTED)
            survey_doubt_file(work, DOUBT_UNREAD_CONTENT, omitted->place, omitted->sentence);
    }
    if (count > MOST_LISTED)
        survey_doubt_file(work, DOUBT_UNREAD_CONTENT, box2_empty(), "more of the file was not read");
}
