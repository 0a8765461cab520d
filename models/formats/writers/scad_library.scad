// ---- Library: the same for every part ----

// A datum is an origin and two axes. Its normal is x cross y.
function Plane(origin, x, y) = [origin, x, y];
function YZ(x) = Plane([x, 0, 0], [0, 1, 0], [0, 0, 1]);
function XZ(y) = Plane([0, y, 0], [1, 0, 0], [0, 0, 1]);
function XY(z) = Plane([0, 0, z], [1, 0, 0], [0, 1, 0]);
function Tilted(datum, about, by) = Plane(datum[0], Turned(datum[1], about, by), Turned(datum[2], about, by));
function Turned(v, about, by) = v * cos(by) + cross(about, v) * sin(by) + about * (about * v) * (1 - cos(by));

// A profile lists its corners anticlockwise, as [x, y], or as [x, y, angle] if the side that starts there is an arc
// that turns left through that angle. Sides are numbered from 0.
function Circle(diameter) = [[diameter / 2, 0, 180], [-diameter / 2, 0, 180]];

// Sweeps a profile, drawn about the point `at` of a datum, along a unit vector in the datum's axes.
module Extrude(datum, at, length, profile, along = [0, 0, 1], both_sides = false, open_sides = [],
               open_ends = [false, false]) {
    normal = cross(datum[1], datum[2]);
    level = datum[0] * normal;
    start = both_sides ? -length / 2 : 0;
    ends = [start - (open_ends[0] ? Overlap : 0), start + length + (open_ends[1] ? Overlap : 0)];
    heights = [for (end = ends) Snap(level + end * along.z)];
    lean = (datum[1] * along.x + datum[2] * along.y) / along.z;
    Place(datum[0] - (normal + lean) * level, datum[1], datum[2], normal + lean)
        translate([0, 0, min(heights)])
            linear_extrude(max(heights) - min(heights), convexity = 10)
                polygon([for (p = Outline(profile, open_sides)) [Snap(at.x + p.x), Snap(at.y + p.y)]]);
}

// Turns a profile about the line through `at` along the datum's "x" or "y".
module Revolve(datum, at, about, profile, open_sides = []) {
    i = about == "x" ? 0 : 1;
    axis = datum[1 + i];
    radial = datum[2 - i];
    Place(datum[0] + radial * Snap(at[1 - i]), radial, cross(axis, radial), axis)
        rotate_extrude(angle = 360, convexity = 10, $fn = Facets)
            polygon([for (p = Outline(profile, open_sides)) [Snap(max(0, p[1 - i])), Snap(at[i] + p[i])]]);
}

module Place(origin, x, y, z) multmatrix([for (i = [0 : 2]) [x[i], y[i], z[i], origin[i]]]) children();

// OpenSCAD keeps 2D points on this grid. With heights on it too, faces that should be level are exactly so.
function Snap(value) = round(value * 65536) / 65536;

// The profile as a polygon, with its open sides pushed out by Overlap.
function Outline(profile, open_sides) =
    let (sides = [for (i = [0 : len(profile) - 1], p = Side(profile[i], profile[(i + 1) % len(profile)]))
                      [p, len(search(i, open_sides)) > 0 ? Overlap : 0]],
         n = len(sides))
    [for (i = [0 : n - 1])
         let (before = sides[(i + n - 1) % n], p = sides[i][0], after = sides[(i + 1) % n])
         each Corner(p, Outward(p - before[0]), before[1], Outward(after[0] - p), sides[i][1])];

function Outward(v) = [v.y, -v.x] / norm(v);

// Where two sides meet after moving by d along their normals n: a mitre, or a step if they are nearly parallel.
function Corner(p, n1, d1, n2, d2) =
    d1 == d2 && n1 * n2 > 0 ? [p + (n1 + n2) * d1 / (1 + n1 * n2)] :
    abs(cross(n1, n2)) < 0.2 ? [p + n1 * d1, p + n2 * d2] :
    [p + [d1 * n2.y - d2 * n1.y, d2 * n1.x - d1 * n2.x] / cross(n1, n2)];

// A side's points, less its last. Those of an arc lie at fixed bearings, so that arcs of one circle share facets.
function Side(from, to) =
    let (a = [from.x, from.y], b = [to.x, to.y], turn = from[2])
    is_undef(turn) ? [a] :
    let (centre = (a + b) / 2 + [a.y - b.y, b.x - a.x] / 2 * cos(turn / 2) / sin(turn / 2),
         start = atan2(a.y - centre.y, a.x - centre.x),
         step = sign(turn) * 360 / Facets / ceil(45 / abs(turn)))
    [a, for (k = [ceil(start / step + 0.1) : 1 : floor((start + turn) / step - 0.1)])
            centre + norm(a - centre) * [cos(k * step), sin(k * step)]];
