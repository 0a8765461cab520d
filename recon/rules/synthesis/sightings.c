/* Lists what each visible polygon may show: cases T1 to T5, F1 to F5 and R1 to R5, or an opening. */
#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "recon/rules/synthesis/proposal.h"

typedef struct {
    proposal *all;
    ranking *covers; /* for each cell, the facets over it, nearest first */
    int *marks;      /* for each facet, the latest list that it was put in */
    int mark;
    int polygon; /* the one in hand */
    int_list cells;
} sighter;

static void find_covers(const sighter *work)
{
    proposal *all = work->all;
    const layout *sheet = all->sheet;
    EACH (layout_cell, cell, sheet->cells) {
        if (!is_main_pane(cell->pane))
            continue;
        const pane *view = &sheet->panes[cell->pane];
        ranking *over = &work->covers[cell - sheet->cells.at];
        EACH (proposed_facet, facet, all->facets) {
            const proposed_plane *carrier = &all->planes.at[facet->plane];
            if (flat_kind_is_edge_on(carrier->kind, cell->pane))
                continue;
            vec3 point = pane_point_on(view, cell->inside, carrier->flat);
            if (!box3_near(facet->box, (box3){point, point}, SPACE_SLACK * sheet->tolerance) ||
                !lamina_contains(facet->shape, view->depth, point))
                continue;
            PUSH(all->memory, *over, (rank){-view->towards_eye * point.at[view->depth], (int)(facet - all->facets.at)});
            PUSH(all->memory, facet->cells, (int)(cell - sheet->cells.at));
        }
        ranking_sort(*over);
    }
}

static void add_once(const sighter *work, int_list *list, int facet)
{
    if (work->marks[facet] != work->mark)
        PUSH(work->all->memory, *list, facet);
    work->marks[facet] = work->mark;
}

/* False if the plane's facets leave part of the polygon bare. */
static bool look_down_to(sighter *work, sighting *seen)
{
    work->mark++;
    EACH (int, cell, work->cells) {
        bool is_met = false;
        for (int i = 0; i < work->covers[*cell].count && !is_met; i++) {
            int facet = work->covers[*cell].at[i].index;
            is_met = work->all->facets.at[facet].plane == seen->plane;
            add_once(work, is_met ? &seen->facets : &seen->barred, facet);
        }
        if (!is_met && seen->plane != NO_PLANE)
            return false;
    }
    return true;
}

/* A cell that one of the facets covers in the polygon's view, but outside the polygon; or NULL. */
static const layout_cell *cell_beyond(const sighter *work, int_list facets)
{
    const layout *sheet = work->all->sheet;
    EACH (int, facet, facets)
        EACH (int, index, work->all->facets.at[*facet].cells) {
            const layout_cell *cell = &sheet->cells.at[*index];
            if (cell->pane == sheet->polygons.at[work->polygon].pane && cell->polygon != work->polygon)
                return cell;
        }
    return NULL;
}

/* It carries on the list of look_down_to(), so that the sighting's own facets are left out. */
static int_list coplanar_neighbours(const sighter *work, const sighting *seen)
{
    const proposal *all = work->all;
    int_list neighbours = {0};
    EACH (int, facet, seen->facets)
        EACH (int, edge, all->facets.at[*facet].edges)
            EACH (int, other, all->edges.at[*edge].facets)
                if (all->facets.at[*other].plane == seen->plane)
                    add_once(work, &neighbours, *other);
    return neighbours;
}

static bool may_be_whole(const sighter *work, const proposed_plane *carrier)
{
    proposal *all = work->all;
    const layout_polygon *polygon = &all->sheet->polygons.at[work->polygon];
    lamina surface = polygon->shape;
    DETACH(all->memory, surface);
    EACH (vec3_list, loop, surface) {
        DETACH(all->memory, *loop);
        EACH (vec3, corner, *loop)
            *corner = pane_point_on(&all->sheet->panes[polygon->pane], off_sheet(*corner), carrier->flat);
    }
    return rules_show_whole(all->rules, polygon->pane, carrier->kind, surface);
}

static void try_plane(sighter *work, int index, sightings *whole, sightings *partial)
{
    proposal *all = work->all;
    const layout_polygon *polygon = &all->sheet->polygons.at[work->polygon];
    sighting seen = {.plane = index};
    if (!look_down_to(work, &seen))
        return;
    const layout_cell *beyond = cell_beyond(work, seen.facets);
    if (!beyond) {
        int_list neighbours = coplanar_neighbours(work, &seen);
        sighting alone = seen;
        DETACH(all->memory, alone.barred);
        EACH (int, other, neighbours)
            PUSH(all->memory, alone.barred, *other);
        if (may_be_whole(work, &all->planes.at[index]))
            PUSH(all->memory, *whole, alone);
        else
            lamina_add_sides(all->memory, polygon->shape, &all->turned_down);
        seen.onwards = neighbours;
        beyond = cell_beyond(work, neighbours);
    }
    if (beyond && rules_show_part(all->rules, polygon, beyond->inside))
        PUSH(all->memory, *partial, seen);
    else if (beyond)
        lamina_add_sides(all->memory, polygon->shape, &all->turned_down);
}

static sightings sightings_of_polygon(sighter *work)
{
    proposal *all = work->all;
    sightings found = {0}, partial = {0};
    work->cells.count = 0;
    EACH (layout_cell, cell, all->sheet->cells)
        if (cell->polygon == work->polygon)
            PUSH(all->memory, work->cells, (int)(cell - all->sheet->cells.at));
    if (work->cells.count)
        EACH (rank, cover, work->covers[work->cells.at[0]])
            try_plane(work, all->facets.at[cover->index].plane, &found, &partial);
    EACH (sighting, seen, partial)
        PUSH(all->memory, found, *seen);
    sighting opening = {.plane = NO_PLANE};
    if (!list_holds(all->sheet->polygons.at[work->polygon].neighbours, NO_TILE) && look_down_to(work, &opening))
        PUSH(all->memory, found, opening);
    return found;
}

void propose_sightings(proposal *all)
{
    const layout *sheet = all->sheet;
    sighter work = {.all = all,
                    .covers = NEW(all->memory, ranking, sheet->cells.count),
                    .marks = NEW(all->memory, int, all->facets.count)};
    find_covers(&work);
    all->choices = NEW(all->memory, sightings, sheet->polygons.count);
    for (; work.polygon < sheet->polygons.count; work.polygon++) {
        const layout_polygon *polygon = &sheet->polygons.at[work.polygon];
        if (!polygon->is_visible || !is_main_pane(polygon->pane))
            continue;
        all->choices[work.polygon] = sightings_of_polygon(&work);
        if (all->choices[work.polygon].count)
            continue;
        all->stopped.kind = OBSTACLE_NO_CASE;
        lamina_add_sides(all->memory, polygon->shape, &all->stopped.where);
    }
}
