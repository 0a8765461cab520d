/* What is known of a profile or of a list of sweeps before any ink is looked at. */
#include "recon/sweeps/complexity.h"
#include "recon/sweeps/joints.h"
#include "recon/sweeps/mirrors.h"
#include "recon/sweeps/reframing.h"
#include "tests/support/harness.h"
#include "tests/support/swept.h"

#define AT(x, y, z) ((vec3){{x, y, z}})

static const double REACH = 0.01;

/* In figure units. Its right flank leans in by `lean`, and its left by 0.1. */
static sweep trapezium(arena *memory, double lean)
{
    return sweep_of_corners(memory, (sweep){AXIS_Z, true, .ends = {0, 0.2}},
                            (vec2[]){{-0.3, 0}, {0.3, 0}, {0.3 - lean, 0.25}, {-0.2, 0.25}}, 4);
}

static casting *cast(arena *memory, sweep_list sweeps)
{
    casting *body = NEW(memory, casting, 1);
    casting_prepare(body, sweeps);
    return body;
}

static complexity complexity_alone(arena *memory, sweep own)
{
    trial guess = {.sweeps = sweeps_of(memory, &own, 1), .view = view_from(30, 30)};
    return complexity_of(&guess, cast(memory, guess.sweeps), REACH);
}

TEST(a_profile_has_a_mirror_only_where_its_halves_nearly_agree)
{
    sweep nearly = trapezium(memory, 0.103), lopsided = trapezium(memory, 0.16);
    profile_mirror found;
    CHECK(profile_find_mirror(&nearly, CORNER_U, REACH, &found));
    CHECK_NEAR(found.line.middle, 0, 0.002);
    CHECK(!profile_find_mirror(&nearly, CORNER_V, REACH, &found));
    CHECK(!profile_find_mirror(&lopsided, CORNER_U, REACH, &found));
}

TEST(either_half_of_a_profile_makes_a_whole_one)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        sweep own = trapezium(memory, 0.2);
        CHECK(profile_mirror_half(memory, &own, (mirror_line){CORNER_U, 0}, sign, REACH));
        CHECK_EQUAL(own.corners.count, 4);
        CHECK_NEAR(sweep_area(&own), (sign < 0 ? 0.5 : 0.4) * 0.25, 1e-9);
    }
}

TEST(a_symmetrical_profile_asks_less_than_a_lopsided_one)
{
    complexity even = complexity_alone(memory, trapezium(memory, 0.1));
    complexity lopsided = complexity_alone(memory, trapezium(memory, 0.13));
    CHECK(even.detail + even.bulk < lopsided.detail + lopsided.bulk - 0.5);
}

static double weakness_with(arena *memory, vec3 low)
{
    sweep base = sweep_of_box(memory, AT(0, 0, 0), AT(0.5, 0.4, 0.1), true);
    sweep post = sweep_of_box(memory, low, v3_add(low, AT(0.15, 0.15, 0.3)), true);
    return joints_weakness(cast(memory, sweeps_of(memory, (sweep[]){base, post}, 2)));
}

TEST(a_body_that_hangs_on_by_a_corner_is_weakly_joined)
{
    CHECK_NEAR(weakness_with(memory, AT(0.1, 0.1, 0.1)), 0, 0.01);
    CHECK(weakness_with(memory, AT(0.49, 0.39, 0.1)) > 0.5);
    CHECK(!isfinite(weakness_with(memory, AT(0.1, 0.1, 0.15))));
}

static vec2 picture_of_corner(const trial *own, int index)
{
    const sweep *prism = own->sweeps.at;
    return camera_project(&own->view, point_on_level(AXIS_Z, corner_point(&prism->corners.at[index]), prism->ends[1]));
}

TEST(a_sheared_prism_keeps_its_picture)
{
    sweep prism = trapezium(memory, 0.1);
    trial own = {.sweeps = sweeps_of(memory, &prism, 1), .view = view_from(30, 30)}, sheared = trial_copy(memory, &own);
    trial_shear(&sheared, CORNER_U, -0.4);
    CHECK(sweep_is_square(sheared.sweeps.at, 3));
    for (int i = 0; i < prism.corners.count; i++)
        CHECK_NEAR(v2_distance(picture_of_corner(&own, i), picture_of_corner(&sheared, i)), 0, 1e-9);
}
