/* The small changes that can be made to a trial. Each changes a copy, and is false if it does not apply. */
#ifndef RECON_SWEEPS_EDITOR_H
#define RECON_SWEEPS_EDITOR_H

#include "recon/sweeps/trial.h"

/* A side within this angle of an axis may have been meant to follow it. */
#define NEARLY_SQUARE (20 * DEGREE)
/* In reaches: a side this short may be a slip of the pen. */
#define SHORT_SIDE 3.0

typedef struct {
    int axis; /* along which the sweep's box takes its place, or AXIS_NONE */
    double radius;
    bool is_far;    /* from the eye */
    bool stands_on; /* the end, and is not cut from it */
} fillet_wanted;

typedef struct {
    arena *memory;
    workbench *bench;
    trial *best;
    trial changed;
    sweep *own; /* of `changed` */
    int index, side;
    int other;    /* a second sweep */
    double level; /* for a flat face */
    vec2 place;   /* in the profile, of an edge along the sweep that is drawn and unexplained */
    fillet_wanted fillet;
} editor;

typedef bool edit(editor *work);

bool edit_square_side(editor *work);
/* The same, by leaning the camera's axis with the side, so that the picture stays. */
bool edit_square_view(editor *work);
/* The two sides must be arcs of one circle, or lines in line. */
bool edit_drop_corner(editor *work);
/* Its neighbours go on until they meet, or if they are parallel, become one. */
bool edit_drop_side(editor *work);
/* An arc and a line that it would touch go on until they do, in place of the side between them. */
bool edit_extend_arc(editor *work);
/* From a side that follows an axis to the next that does, whatever lies between gives way to those two. */
bool edit_bridge_sides(editor *work);
bool edit_make_rectangle(editor *work);
bool edit_make_tangent(editor *work);
bool edit_straighten_arc(editor *work);
/* Two fillets with little between them become one half round. */
bool edit_join_fillets(editor *work);
bool edit_round_a_little(editor *work);
bool edit_round_more(editor *work);
bool edit_chamfer(editor *work);
/* One straight side takes the place of the two that meet there. */
bool edit_cut_corner(editor *work);
bool edit_split_into_lines(editor *work);
/* The line is a seam, or where two arcs meet. */
bool edit_split_into_arcs(editor *work);
bool edit_move_corner(editor *work);
bool edit_bow_out(editor *work);
bool edit_bow_in(editor *work);
bool edit_drop_sweep(editor *work);
/* A side that follows an axis, or an end, goes to the level. */
bool edit_move_face(editor *work);
/* A body's far end flares out, and so does the mouth of a cut. */
bool edit_fillet_rim(editor *work);
/* It grows to hold the other one's box, and that one goes. */
bool edit_absorb_sweep(editor *work);
bool edit_taper_cylinder(editor *work);
/* A cone whose two rims are much alike, or a profile that is all one arc or nearly so. */
bool edit_make_cylinder(editor *work);
/* Its longest arc may be of a whole circle, the rest of which something hid. */
bool edit_complete_circle(editor *work);
/* A nut, or the head of a bolt. */
bool edit_make_hexagon_along_u(editor *work);
bool edit_make_hexagon_along_v(editor *work);
/* One thickness, whose bends are alike, each with one centre for its two arcs. */
bool edit_make_strap(editor *work);
/* Two half rounds that fill its box. */
bool edit_make_slot(editor *work);
/* Two round ends and the tangents between them. With only one, the other is the boss that hides it. */
bool edit_make_link(editor *work);
/* With the largest round sweep that it lies within or round. */
bool edit_make_concentric(editor *work);
/* Right through the part. */
bool edit_go_deeper(editor *work);
/* A corner may have been taken for square under the wrong camera. */
bool edit_suit_lens(editor *work);
bool edit_change_lens(editor *work);
bool edit_change_kind(editor *work);
/* A wireframe in the other depth order, with its hidden lines removed. */
bool edit_turn_inside_out(editor *work);

#endif
