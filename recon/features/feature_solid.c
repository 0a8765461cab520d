#include "recon/features/feature_solid.h"

#include "models/solid/exact.h"
#include "recon/features/trial.h"

/* In faces: the work of any boolean, and of a ring, since the kernel cuts those by searching, and far more slowly than
 * planes and cylinders. */
enum { BOOLEAN_WORK = 5, RING_WORK = 20 };
/* So many steps at most are tried one by one when they fail together. */
enum { MOST_SINGLY = 40 };

/* A solid is tested at about so many points, this many tolerances beside the tools' walls, and so many may be wrong. */
enum { TEST_POINTS = 120, MOST_WRONG = 2 };
static const double BESIDE_WALL = 4;

/* Faces that nearly coincide can defeat the kernel. Each way is tried if the one before fails. */
typedef struct {
    double gap;      /* that the kernel may close, in tolerances */
    bool is_careful; /* the solid is checked after each step */
} way;

static const way WAYS[] = {{0, false}, {0.2, false}, {0.02, true}};

typedef LIST(feature_step) feature_steps;

static const kernel_shape *with_step(arena *memory, const kernel_shape *shape, const feature_step *step)
{
    if (!step->trims && !step->islands.count)
        return shape || step->body.adds ? shape_with_tool(memory, shape, &step->body) : NULL;
    const kernel_shape *own = shape ? shape_with_tool(memory, NULL, &step->body) : NULL;
    EACH (outline, island, step->islands) {
        tool pillar = step->body;
        pillar.profile = *island;
        own = own ? shape_with_tool(memory, own, &pillar) : NULL;
    }
    return own ? shape_adopt(memory, step->trims ? kernel_common(shape, own) : kernel_cut(shape, own)) : NULL;
}

static bool is_plain(const feature_step *step)
{
    return !step->trims && !step->islands.count;
}

/* Those that can go to the kernel together. Holes that cross from two directions are quicker apart. */
static int run_length(const feature_step *first, int most)
{
    int count = 1;
    vec3 along = first->body.revolved ? first->body.place.y : first->body.sweep;
    for (; count < most && is_plain(first) && is_plain(first + count); count++) {
        const tool *next = &first[count].body;
        if (next->adds != first->body.adds ||
            v3_main_axis(next->revolved ? next->place.y : next->sweep) != v3_main_axis(along))
            break;
    }
    return count;
}

static const kernel_shape *with_run(arena *memory, const kernel_shape *shape, const feature_step *first, int count)
{
    if (count == 1)
        return with_step(memory, shape, first);
    tool *bodies = NEW(memory, tool, count);
    for (int i = 0; i < count; i++)
        bodies[i] = first[i].body;
    return shape_with_tools(memory, shape, bodies, count);
}

static const kernel_shape *built(arena *memory, feature_steps steps, double gap, bool is_careful, int *work)
{
    const kernel_shape *shape = NULL;
    for (int done = 0, count = 0, singly_until = 0; done < steps.count; done += count) {
        count = shape && done >= singly_until ? run_length(&steps.at[done], steps.count - done) : 1;
        const kernel_shape *next =
            with_run(memory, shape && gap > 0 ? shape_adopt(memory, kernel_loosened(shape, gap)) : shape,
                     &steps.at[done], count);
        *work += BOOLEAN_WORK;
        bool may_be_in_pieces = is_careful && steps.at[done].body.adds && shape_measures(next).piece_count > 1;
        if (next && is_careful && !may_be_in_pieces)
            next = shape_checked(memory, next);
        if (!next && count > 1 && count <= MOST_SINGLY) {
            singly_until = done + count;
            count = 0;
        }
        shape = next ? next : shape;
    }
    return shape_checked(memory, shape);
}

/* The kernel may call a solid valid that has lost a step, or that it cannot mesh. */
static bool is_sound(arena *memory, const kernel_shape *shape, feature_steps steps, const trial *meant,
                     double tolerance)
{
    int wrong = 0;
    for (int i = 0; i < TEST_POINTS && i < 8 * steps.count && wrong <= MOST_WRONG; i++) {
        const tool *body = &steps.at[steps.count > TEST_POINTS ? i * steps.count / TEST_POINTS : i % steps.count].body;
        int wall = (i / steps.count * 3 + i) % body->profile.count;
        vec3 point = tool_wall_point(body, wall, 0.43, fmod(0.37 + 0.618 * i, 1));
        point = v3_step(point, tool_wall_normal(body, wall, point), -BESIDE_WALL * tolerance);
        wrong += trial_holds(meant, point) != kernel_contains(shape, point);
    }
    arena *scratch = arena_child(memory);
    solid facets = {0};
    (void)exact_mesh(scratch, shape, &facets);
    arena_destroy(scratch);
    return wrong <= MOST_WRONG && facets.edges.count;
}

const kernel_shape *features_solid(arena *memory, drawn_features made, double tolerance, int *work)
{
    feature_steps steps = {0};
    EACH (drawn_feature, next, made)
        EACH (feature_step, step, next->steps) {
            PUSH(memory, steps, *step);
            EACH (outline_corner, corner, step->body.profile)
                *work += RING_WORK * (step->body.revolved && corner->bulge != 0);
        }
    const trial *meant = trial_of(memory, made, tolerance);
    const kernel_shape *shape = NULL;
    for (int i = 0; i < COUNT_OF(WAYS); i++) {
        const kernel_shape *next = built(memory, steps, WAYS[i].gap * tolerance, WAYS[i].is_careful, work);
        shape = next ? next : shape;
        bool is_done = next && is_sound(memory, next, steps, meant, tolerance);
        if (is_done)
            break;
    }
    *work += shape_measures(shape).face_count;
    return shape;
}
