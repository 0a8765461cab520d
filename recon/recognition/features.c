#include "recon/recognition/features.h"

#include "models/base/sets.h"
#include "models/tree/rebuild.h"
#include "recon/pictorial/cues.h"
#include "recon/recognition/callouts.h"
#include "recon/recognition/cover.h"
#include "recon/recognition/family.h"
#include "recon/recognition/parameterise.h"
#include "recon/recognition/remove_features.h"

/* A line belongs to the latest feature that has the whole of its edge, or failing that the middle, on its walls. */
static void share_out_lines(arena *memory, model *part, piece_list design)
{
    const reading *read = &part->read;
    if (!read->body.edges.count || read->body.edges.count != part->body.edges.count)
        return;
    const int_list *edge_lines = cues_edge_lines(memory, read, solid_redraw(memory, &read->body, &read->view));
    for (int edge = 0; edge < part->body.edges.count; edge++) {
        const int *ends = part->body.edges.at[edge].ends;
        vec3 from = part->body.vertices.at[ends[0]], to = part->body.vertices.at[ends[1]];
        vec3 points[] = {v3_mix(from, to, 0.5), from, to};
        int maker = find_maker(design, points, COUNT_OF(points));
        maker = maker == NO_FEATURE ? find_maker(design, points, 1) : maker;
        EACH (int, line, edge_lines[edge])
            list_add_once(memory, &part->tree.features.at[maker == NO_FEATURE ? 0 : maker].lines, *line);
    }
}

/* The one that holds most of its lines; with none, its parent's. */
static int subgraph_of(const model *part, const feature *made)
{
    int best = made->parent == NO_FEATURE ? 0 : part->tree.features.at[made->parent].subgraph, most = 0;
    for (int subgraph = 0; subgraph < part->found.subgraphs.count; subgraph++) {
        int count = 0;
        EACH (int, line, made->lines)
            count += list_holds(part->found.subgraphs.at[subgraph].lines, *line);
        best = count > most ? subgraph : best;
        most = count > most ? count : most;
    }
    return best;
}

/* False, and nothing is changed, unless the design's tree rebuilds the solid. */
static bool adopt_design(arena *memory, arena *scratch, model *part, piece_list design)
{
    if (!design.count)
        return false;
    feature_tree tree = dimension(memory, design);
    kernel_measures wanted = shape_measures(part->shape), built = shape_measures(tree_rebuild(scratch, &tree).shape);
    if (!measures_agree(wanted, built) || wanted.face_count != built.face_count)
        return false;
    part->tree = tree;
    share_out_lines(memory, part, design);
    EACH (feature, made, part->tree.features)
        made->subgraph = subgraph_of(part, made);
    return true;
}

void features_find(arena *memory, model *part)
{
    if (part->tree.features.count || part->tree_was_sought || !part->shape)
        return;
    arena *scratch = arena_child(memory);
    double budget = TREE_BUDGET;
    const stock *whole = stock_of(scratch, part->shape, &budget);
    design_list designs = whole->skin.faces.count ? remove_features(scratch, whole) : (design_list){0};
    bool found = false;
    for (int i = 0; i < designs.count && !found; i++) /* the best is checked whatever it costs */
        found = (stock_pay(whole, whole->cost * designs.at[i].count) || i == 0) &&
                adopt_design(memory, scratch, part, designs.at[i]);
    if (!found && whole->skin.faces.count)
        adopt_design(memory, scratch, part, cover(scratch, whole));
    callouts_attach(memory, part);
    part->tree_was_sought = true;
    arena_destroy(scratch);
}
