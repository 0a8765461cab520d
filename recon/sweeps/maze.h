/* The carriers in one plane as lanes that meet at junctions, with what a profile gains by going along each. */
#ifndef RECON_SWEEPS_MAZE_H
#define RECON_SWEEPS_MAZE_H

#include <stdint.h>

#include "models/base/ranking.h"
#include "recon/sweeps/profiles.h"

enum { USED_WORDS = 8 };

typedef struct {
    vec2 at;
    int lanes[2];
    double positions[2];
    double turn;   /* from the first lane to the second, going forwards on both */
    bool faces[2]; /* whether each lane's wall faces the eye there, if the profile runs forwards */
    bool is_tangent;
    support edge; /* for the edge along the sweep; its worth is NAN until it is needed */
} junction;

typedef struct {
    vec2 at;
    double length;
    support near[2]; /* for a sweep that adds, and for one that cuts */
    int marks[2][2]; /* by which it gains going each way: at the near end, and at the far */
    double facing;   /* of its wall towards the eye, if the profile runs forwards here */
} probe;

/* A carrier, ready to be travelled forwards (way 0) or backwards. */
typedef struct {
    ink_carrier carrier;
    double first, step;
    int count;
    probe *probes;
    double *sums[2]; /* of the gains of each way, up to each probe */
    ranking stops;   /* its junctions, by position */
} lane;

/* A path that has just entered a lane at a junction, or for the first, at its seed. */
typedef struct {
    int before, junction, lane, way;
    double position, gain, peak, turning;
    double edge;               /* the part of the gain that is from its junction's edge */
    uint64_t used[USED_WORDS]; /* a bit for each few marks that it has gained by */
} path;

struct profile_maze {
    const leftovers *left;
    arena *memory;
    int axis;
    double reach, far;
    eye_point eye;
    profile_style style;
    LIST(lane) lanes;
    LIST(junction) junctions;
    LIST(path) paths;
    found_profiles found;
};

/* For the far end that the maze now has. */
void maze_sum_gains(profile_maze *maze);
/* By the edge along the sweep at a junction. `facing` of the two walls face the eye. */
double maze_edge_gain(const profile_maze *maze, junction *at, int facing, bool is_convex);

#endif
