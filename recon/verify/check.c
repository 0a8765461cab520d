#include "recon/verify/check.h"

#include "models/solid/redraw.h"

/* Lines are compared at points this far apart. They match within this many noises, and this angle. */
static const double PROBE_SPACING = 0.003, MATCH_NOISES = 1.6, MATCH_ANGLE = 12 * DEGREE;
/* Strays were never straightened, so they get this many times the tolerance, up to a limit.
 * They may show hidden edges too. */
static const double STRAY_LEEWAY = 2, WIDEST_STRAY_LEEWAY = 0.015;
/* A stretch of fewer dashes than this cannot show its style. */
static const double TELLING_DASHES = 2;
/* A reading fails when a corner had to move by this many noises. A smaller move is only reported: were it a failure,
 * a solid with needlessly slanted faces would win. */
static const double MOVE_NOISES = 4, REPORTED_MOVE_NOISES = 2.7;
/* An edge shorter than this many noises cannot have been drawn. */
static const double SLIVER_NOISES = 2;
/* The score of a unit of wrong line and of wrong style, of a corner's squared movement in noises, and of each doubt and
 * each face.
 * A slanted face counts twice. */
static const double LINE_WEIGHT = 10, STYLE_WEIGHT = 3, MOVE_WEIGHT = 0.025, DOUBT_WEIGHT = 0.3, FACE_WEIGHT = 0.08;

/* A looser reading of the ink has fewer faces and fewer doubts to show, but only because it saw less. */
static const double HAND_NOISE_WEIGHT = 50;

typedef struct {
    segment line;
    bool hidden;
} styled_line;

typedef LIST(styled_line) styled_lines;

typedef enum { MATCHED, WRONG_STYLE, UNMATCHED } match;

typedef struct {
    arena *memory;
    reading *read;
    double tolerance;
} checker;

static void add_doubt(checker *check, doubt_kind kind, segment where, double score)
{
    PUSH(check->memory, check->read->doubts, (doubt){kind, where});
    check->read->score += DOUBT_WEIGHT + score;
}

static styled_lines lines_alongside(const checker *check, segment line, styled_lines others)
{
    box2 box = box2_around((vec2[]){line.from, line.to}, 2);
    styled_lines near = {0};
    EACH (styled_line, other, others) {
        double shorter = lesser(segment_length(line), segment_length(other->line));
        if (box2_near(box, box2_around((vec2[]){other->line.from, other->line.to}, 2), check->tolerance) &&
            v2_skew(segment_span(line), segment_span(other->line)) < MATCH_ANGLE + check->tolerance / shorter)
            PUSH(check->memory, near, *other);
    }
    return near;
}

static match match_at(const checker *check, vec2 point, bool hidden, styled_lines others)
{
    match best = UNMATCHED;
    EACH (styled_line, other, others)
        if (segment_distance(other->line, point) < check->tolerance) {
            if (other->hidden == hidden)
                return MATCHED;
            best = WRONG_STYLE;
        }
    return best;
}

static void report(checker *check, match found, segment stretch, doubt_kind missing)
{
    double length = segment_length(stretch);
    if (found == UNMATCHED && length > 0.5 * check->tolerance) {
        add_doubt(check, missing, stretch, LINE_WEIGHT * length);
        check->read->unmatched += length;
    }
    if (found != WRONG_STYLE || missing != DOUBT_UNEXPLAINED_LINE)
        return;
    if (length > TELLING_DASHES * check->read->drawn.dash_period)
        add_doubt(check, DOUBT_WRONG_STYLE, stretch, 0);
    check->read->score += STYLE_WEIGHT * length;
    check->read->restyled += length;
}

static void compare(checker *check, styled_line own, styled_lines others, doubt_kind missing)
{
    styled_lines near = lines_alongside(check, own.line, others);
    int steps = (int)(lesser(segment_length(own.line), 2) / PROBE_SPACING) + 1;
    match running = MATCHED;
    vec2 start = own.line.from;
    for (int i = 0; i <= steps; i++) {
        match found = i < steps
                          ? match_at(check, v2_mix(own.line.from, own.line.to, (i + 0.5) / steps), own.hidden, near)
                          : MATCHED;
        if (found == running)
            continue;
        vec2 here = v2_mix(own.line.from, own.line.to, (double)i / steps);
        report(check, running, (segment){start, here}, missing);
        running = found;
        start = here;
    }
}

static void compare_lines(checker *check)
{
    const reading *read = check->read;
    styled_lines drawn = {0}, redrawn = {0}, every_edge = {0};
    for (int line = 0; line < read->neat.lines.count; line++) {
        bool dashed = read->kind == DRAWN_DASHED && read->neat.lines.at[line].style == LINE_DASHED;
        PUSH(check->memory, drawn, (styled_line){drawing_segment(&read->neat, line), dashed});
    }
    redrawing pieces = solid_redraw(check->memory, &read->body, &read->view);
    EACH (redrawn_edge, piece, pieces)
        if (!piece->hidden || read->kind != DRAWN_VISIBLE)
            PUSH(check->memory, redrawn, (styled_line){piece->line, piece->hidden && read->kind == DRAWN_DASHED});
    EACH (redrawn_edge, piece, pieces)
        PUSH(check->memory, every_edge, (styled_line){piece->line, false});
    EACH (styled_line, line, drawn)
        compare(check, *line, redrawn, DOUBT_UNEXPLAINED_LINE);
    EACH (styled_line, line, redrawn)
        if (!line->hidden || !read->back_assumed)
            compare(check, *line, drawn, DOUBT_SUPPLIED_LINE);
    checker loose = {check->memory, check->read,
                     lesser(STRAY_LEEWAY * check->tolerance, check->read->drawn.pen + WIDEST_STRAY_LEEWAY)};
    EACH (segment, stray, read->drawn.strays)
        compare(&loose, (styled_line){*stray, false}, every_edge, DOUBT_STRAY_LINE);
}

/* How far a vertex had to move off its lines. Sliding along them, as a junction at a sharp angle may, is free. */
static double *vertex_moves(arena *memory, const reading *read)
{
    double *moves = NEW(memory, double, read->drawn.vertices.count);
    for (int line = 0; line < read->drawn.lines.count; line++) {
        segment neat = drawing_segment(&read->neat, line);
        for (int end = 0; end < 2; end++) {
            int vertex = read->drawn.lines.at[line].ends[end];
            double off = ray_offset((ray){neat.from, v2_unit(segment_span(neat))}, read->drawn.vertices.at[vertex]);
            moves[vertex] = greater(moves[vertex], fabs(off));
        }
    }
    return moves;
}

static void compare_corners(checker *check)
{
    reading *read = check->read;
    const double *moves = vertex_moves(check->memory, read);
    double sum = 0;
    int worst = 0;
    for (int vertex = 0; vertex < read->drawn.vertices.count; vertex++) {
        sum += square(lesser(moves[vertex] / drawing_noise(&read->drawn), 2 * MOVE_NOISES));
        worst = moves[vertex] > moves[worst] ? vertex : worst;
    }
    read->moved = moves[worst];
    read->move = (segment){read->drawn.vertices.at[worst], read->neat.vertices.at[worst]};
    read->score += MOVE_WEIGHT * sum;
    if (read->moved > MOVE_NOISES * drawing_noise(&read->drawn))
        add_doubt(check, DOUBT_MOVED_CORNER, read->move, 0);
}

/* A line that crosses a flat face can be passed off as a step too low to see. */
static void find_slivers(checker *check)
{
    const reading *read = check->read;
    EACH (solid_edge, edge, read->body.edges) {
        vec3 from = read->body.vertices.at[edge->ends[0]], to = read->body.vertices.at[edge->ends[1]];
        if (v3_distance(from, to) < SLIVER_NOISES * drawing_noise(&read->drawn)) {
            add_doubt(check, DOUBT_SLIVER,
                      (segment){camera_project(&read->view, from), camera_project(&read->view, to)}, 0);
            return;
        }
    }
}

void reading_check(arena *memory, reading *read)
{
    checker check = {memory, read, 0.001 + MATCH_NOISES * drawing_noise(&read->drawn)};
    read->doubts = (doubt_list){0};
    read->unmatched = read->restyled = 0;
    read->score = FACE_WEIGHT * read->body.faces.count + HAND_NOISE_WEIGHT * read->drawn.hand_noise;
    EACH (solid_face, face, read->body.faces)
        read->score += v3_exact_axis(face->surface.normal) == AXIS_NONE ? FACE_WEIGHT : 0;
    compare_lines(&check);
    compare_corners(&check);
    find_slivers(&check);
}

void reading_add_supplied_line(arena *memory, reading *read, segment line)
{
    report(&(checker){memory, read, 0}, UNMATCHED, line, DOUBT_SUPPLIED_LINE);
}

void reading_add_last_doubts(arena *memory, reading *read)
{
    double noises = read->moved / drawing_noise(&read->drawn);
    if (noises > REPORTED_MOVE_NOISES && noises <= MOVE_NOISES)
        PUSH(memory, read->doubts, (doubt){DOUBT_MOVED_CORNER, read->move});
    if (read->has_rival)
        PUSH(memory, read->doubts, (doubt){DOUBT_OTHER_SOLID, {read->rival_at, read->rival_at}});
}
