#include "vision/page/page.h"

#include "vision/page/filters.h"

/* The long side, in pixels, past which a picture is reduced. */
enum { WORKING_SIDE = 2600 };
/* A phone's main camera has about this focal length, over its picture's long side. Few stray by more than half. */
static const double USUAL_FOCAL = 0.78, FOCAL_SPREAD = 0.4;
/* How far from square a page's corner may seem, in radians, through errors in its edges. */
static const double CORNER_ERROR = 0.01;
/* This share of the page is left off at each edge that shows, for the sake of frames and shadows. */
static const double MARGIN = 0.022;

/* The direction in space of one of the page's sides, to the scale of that side. */
static vec3 side_in_space(const homography *from_square, int column, vec2 centre, double focal)
{
    const double(*rows)[3] = from_square->rows;
    return (vec3){{(rows[0][column] - centre.x * rows[2][column]) / focal,
                   (rows[1][column] - centre.y * rows[2][column]) / focal, rows[2][column]}};
}

/* The page's width over its height, under the focal length that best makes its corners square. */
static double true_proportions(const homography *from_square, image picture)
{
    vec2 centre = {picture.width / 2.0, picture.height / 2.0};
    double least = INFINITY, proportions = 1;
    for (int step = -50; step <= 50; step++) {
        double spreads = step / 12.0, focal = USUAL_FOCAL * image_long_side(picture) * exp(FOCAL_SPREAD * spreads);
        vec3 across = side_in_space(from_square, 0, centre, focal), down = side_in_space(from_square, 1, centre, focal);
        double cost = square(spreads) + square(v3_dot(v3_unit(across), v3_unit(down)) / CORNER_ERROR);
        if (cost < least) {
            least = cost;
            proportions = v3_length(across) / v3_length(down);
        }
    }
    return proportions;
}

static flat_page rectified(arena *memory, image picture, const page_border *border)
{
    homography from_square = homography_from_square(border->corners);
    double proportions = clamp(true_proportions(&from_square, picture), 0.1, 10);
    double area =
        lesser(fabs(polygon_area((vec2_list){(vec2 *)border->corners, 4, 4})), 2.0 * (double)image_area(picture));
    int width = (int)sqrt(area * proportions) + 1, height = (int)sqrt(area / proportions) + 1;
    homography to_square = {{{(1 - 2 * MARGIN) / width, 0, MARGIN}, {0, (1 - 2 * MARGIN) / height, MARGIN}, {0, 0, 1}}};
    homography to_picture = homography_after(from_square, to_square);
    return (flat_page){image_warped(memory, picture, to_picture, width, height), to_picture, {0}, border->lighting};
}

static vec2_list inside_of(arena *memory, const page_border *border)
{
    vec2 centre = v2_mix(border->corners[0], border->corners[2], 0.5);
    vec2_list inside = {0};
    for (int i = 0; i < 4; i++)
        PUSH(memory, inside, v2_mix(border->corners[i], centre, 2 * MARGIN));
    return inside;
}

static vec2_list crop_on_page(arena *memory, const flat_page *page, box2 crop)
{
    homography to_page = homography_inverse(page->to_picture);
    vec2_list corners = {0};
    for (int i = 0; i < 4; i++)
        PUSH(memory, corners,
             homography_apply(to_page,
                              (vec2){i == 0 || i == 3 ? crop.low.x : crop.high.x, i < 2 ? crop.low.y : crop.high.y}));
    return corners;
}

flat_page page_flatten(arena *memory, image picture, box2 crop)
{
    return page_flatten_within(memory, picture, crop, WORKING_SIDE);
}

flat_page page_flatten_within(arena *memory, image picture, box2 crop, int side)
{
    image working = image_reduced(memory, picture, side);
    page_border border = border_find(memory, working);
    flat_page page = {working, homography_scaling(1, 1), {0}, border.lighting};
    if (border.edges_seen == 4)
        page = rectified(memory, working, &border);
    else if (border.edges_seen > 0)
        page.paper = inside_of(memory, &border);
    page.to_picture = homography_after(
        homography_scaling((double)picture.width / working.width, (double)picture.height / working.height),
        page.to_picture);
    if (crop.high.x > crop.low.x)
        page.paper = crop_on_page(memory, &page, crop);
    return page;
}
