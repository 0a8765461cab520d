#include "recon/recognition/callouts.h"

#include <string.h>

/* A cylinder's radius and axis may miss the thread's by this share of its radius, plus this many times the noise. */
static const double LEEWAY = 0.02, NOISES = 3;
/* A thread without a callout. */
static const char UNNAMED[] = "thread";

typedef struct {
    vec3 from, to; /* on its axis */
    double radius;
} cylinder;

/* False if that side of the profile makes none. */
static bool cylinder_of(const tool *body, int side, cylinder *found)
{
    segment chord = outline_chord(body->profile, side);
    if (body->revolved) {
        *found = (cylinder){pose_point(body->place, (vec2){0, chord.from.y}),
                            pose_point(body->place, (vec2){0, chord.to.y}), chord.from.x};
        return body->profile.at[side].bulge == 0 && fabs(chord.from.x - chord.to.x) < LEEWAY * segment_length(chord);
    }
    vec3 centre = pose_point(body->place, v2_mix(chord.from, chord.to, 0.5));
    *found = (cylinder){centre, v3_add(centre, body->sweep), segment_length(chord) / 2};
    return outline_is_circle(body->profile);
}

/* Seen from the side, a thread's point may lie a little beyond the cylinder's end. */
static bool is_threaded(const model *part, const tool *body, const view_thread *thread)
{
    const view_set *views = &part->from_sheet->views;
    pose seen = ortho_pose(&views->views.at[thread->view]);
    double scale = model_drawing_scale(part), radius = scale * thread->diameter / 2;
    double leeway = LEEWAY * radius + NOISES * scale * views->noise;
    vec2 at = v2_scale(thread->at, scale);
    for (int side = 0; side < body->profile.count; side++) {
        cylinder wall;
        if (!cylinder_of(body, side, &wall) || fabs(wall.radius - radius) > leeway)
            continue;
        segment axis = {pose_flatten(seen, wall.from), pose_flatten(seen, wall.to)};
        vec2 along = segment_length(axis) > leeway ? v2_unit(segment_span(axis)) : (vec2){0, 0};
        axis = (segment){v2_step(axis.from, along, -radius), v2_step(axis.to, along, radius)};
        if (lesser(segment_distance(axis, at), v2_distance(axis.from, at)) < leeway)
            return true;
    }
    return false;
}

static void add_callout(arena *memory, feature *made, const char *callout)
{
    if (!made->callout || made->callout == UNNAMED)
        made->callout = callout ? callout : UNNAMED;
    else if (callout && strcmp(made->callout, callout) != 0)
        made->callout = arena_printf(memory, "%s, %s", made->callout, callout);
}

void callouts_attach(arena *memory, model *part)
{
    if (!part->from_sheet)
        return;
    EACH (feature, made, part->tree.features) {
        tool body = feature_tool(memory, &part->tree, made);
        EACH (view_thread, thread, part->from_sheet->views.threads)
            if (is_threaded(part, &body, thread))
                add_callout(memory, made, thread->callout);
    }
}
