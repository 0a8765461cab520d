/* A loop is swept between two levels, to add to the part or to cut it. */
#include "recon/features/options.h"
#include "recon/features/prices.h"

/* A pocket whose depth nothing gives goes this share of the way through its wall. */
static const double GUESSED_SHARE = 0.43;
/* In reaches: levels that are closer are one, drawn twice. */
static const double THINNEST = 5;
enum { WALL_PROBES = 6 };

typedef struct {
    const option_source *from;
    outline_loops islands;
    drawn_features found;
} sweeping;

static bool is_called_out(const option_source *from, outline island)
{
    EACH (site, own, from->every)
        if (own->kind == SITE_CALLOUT && own->view == from->at->view && outline_is_circle(island) &&
            v2_distance(own->group->at, box_centre(outline_box(island))) < 2 * from->all->reach &&
            own->group->rings.count == 1 && own->note->hole.diameter > 0)
            return true;
    return false;
}

/* Those that are cut away themselves would only be left as pillars. */
static outline_loops standing_islands(const option_source *from)
{
    outline_loops kept = {0};
    for (int i = 0; i < from->at->islands.count; i++) {
        outline island = from->at->islands.at[i];
        vec2 middle = box_centre(outline_box(island));
        crossings found;
        sight line = site_sight(from->at, middle, 1);
        trial_cross(from->solid, &line, from->every.count, &found);
        bool has_own_lines = false;
        for (int k = from->slot + 1; k < from->every.count && from->every.at[k].kind == SITE_LOOP && !found.count; k++)
            has_own_lines |=
                from->every.at[k].islands.count && loops_coincide(from->every.at[k].loop, island, from->all->reach);
        if ((found.count || has_own_lines) && !is_called_out(from, island))
            PUSH(from->memory, kept, island);
    }
    return kept;
}

static drawn_feature *add_sweep(sweeping *job, double first, double last, bool adds, double price)
{
    const option_source *from = job->from;
    tool body = tool_through_view(from->at->view, from->at->loop, lesser(first, last), greater(first, last));
    body.adds = adds;
    price += from->at->is_round ? BOSS_PRICE : from->at->stands_alone ? 0 : REGION_PRICE;
    price -= from->at->is_implied ? ROUND_DISCOUNT : 0;
    PUSH(from->memory, job->found, feature_of(from->memory, body, price));
    return &job->found.at[job->found.count - 1];
}

static outline_loops without_circles(arena *memory, outline_loops islands)
{
    outline_loops kept = {0};
    EACH (outline, island, islands)
        if (!outline_is_circle(*island))
            PUSH(memory, kept, *island);
    return kept;
}

/* It leaves no islands, those that cannot be holes, or all. */
static void add_pocket(sweeping *job, int side, double floor, double price, bool is_written)
{
    outline_loops kept[] = {{0}, without_circles(job->from->memory, job->islands), job->islands};
    for (int i = 0; i < COUNT_OF(kept); i++) {
        if (i && kept[i].count == kept[i - 1].count)
            continue;
        drawn_feature *pocket =
            add_sweep(job, floor, beyond_part(job->from, side), false, price + ISLAND_PRICE * kept[i].count);
        pocket->steps.at[0].islands = kept[i];
        pocket->outwards = v3_scale(v3_axis(job->from->at->view->depth), is_written ? 0 : side);
    }
}

/* Turns the corners off a square stretch, at the dimension that calls it round. */
static void add_rounding(sweeping *job, double first, double last)
{
    const option_source *from = job->from;
    if (fabs(2 * from->at->written_at - first - last) > fabs(last - first) + 2 * EXTENSION_GAP * from->all->plan->size)
        return;
    box2 round = outline_box(from->at->loop);
    drawn_feature *corners = add_sweep(job, first, last, false, 0);
    corners->price = IMPLIED_PRICE - END_PRICE * fabs(last - first) / from->all->plan->size;
    corners->steps.at[0].body.profile =
        outline_circle(from->memory, box_centre(round), box_diagonal(round) / 2 + 4 * from->all->reach);
    PUSH(from->memory, corners->steps.at[0].islands, from->at->loop);
}

static wall wall_of(const option_source *from, int side)
{
    outline loop = from->at->loop;
    vec2 points[2 * WALL_PROBES];
    int count = WALL_PROBES;
    for (int i = 0; i < WALL_PROBES; i++) {
        int index = i * loop.count / WALL_PROBES;
        double share = (i + 1.0) / (WALL_PROBES + 1);
        points[i] = v2_step(outline_point(loop, index, share), v2_left(outline_heading(loop, index, share)),
                            2 * from->all->reach);
    }
    for (int i = 0; i < from->at->islands.count && i < WALL_PROBES; i++) { /* the surface may rise beside a boss */
        outline island = from->at->islands.at[i];
        points[count++] =
            v2_step(outline_point(island, 0, 0.3), v2_left(outline_heading(island, 0, 0.3)), -2 * from->all->reach);
    }
    return wall_at(from, points, count, side);
}

static void add_cuts_from(sweeping *job, int side, ranking levels)
{
    const option_source *from = job->from;
    wall met = wall_of(from, side);
    if (!met.is_there)
        return;
    if (isfinite(met.gap))
        add_sweep(job, met.gap, beyond_part(from, side), false, WALL_PRICE);
    EACH (rank, next, levels)
        if (side * (met.entry - next->key) > from->all->reach && side * (next->key - met.exit) > from->all->reach)
            add_pocket(job, side, next->key, LEVEL_PRICE, false);
    if (side != (from->at->view->looks_down ? 1 : -1) && !from->at->view->shows_hidden && !from->at->stands_alone)
        return;
    ranking depths = written_depths(from);
    EACH (rank, depth, depths)
        add_pocket(job, side, met.entry - side * depth->key, depth->index ? WRITTEN_PRICE : WALL_PRICE, true);
    add_pocket(job, side, guess_settled(from, met.entry + GUESSED_SHARE * (met.exit - met.entry)), GUESS_PRICE, false);
}

drawn_features loop_options(const option_source *from)
{
    const site *at = from->at;
    sweeping job = {from, standing_islands(from), {0}};
    ranking levels = levels_beside(from);
    bool cuts = (!at->is_round || job.islands.count) && wall_of(from, 1).is_there;
    if (cuts && !at->is_round)
        add_sweep(&job, beyond_part(from, -1), beyond_part(from, 1), false, THROUGH_PRICE);
    for (int side = -1; side <= 1 && cuts; side += 2)
        add_cuts_from(&job, side, levels);
    int inner = levels.count;
    PUSH(from->memory, levels, (rank){from->all->bounds.low.at[at->view->depth], 0});
    PUSH(from->memory, levels, (rank){from->all->bounds.high.at[at->view->depth], 0});
    for (int i = levels.count - 1; i > 0; i--)
        for (int k = i - 1; k >= 0; k--) {
            if (fabs(levels.at[i].key - levels.at[k].key) < THINNEST * from->all->reach)
                continue;
            double price = THROUGH_PRICE + END_PRICE * ((i < inner) + (k < inner));
            add_sweep(&job, levels.at[i].key, levels.at[k].key, true, price);
            if (at->is_implied)
                add_rounding(&job, levels.at[i].key, levels.at[k].key);
            if (cuts && i < inner && (at->view->is_section || at->view->shows_hidden))
                add_sweep(&job, levels.at[i].key, levels.at[k].key, false, price + END_PRICE);
        }
    return job.found;
}
