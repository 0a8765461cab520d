/* Points as arrays of two or three numbers, and the curves of the JSON format. */

const ARC_STEPS = 48;
export const DEGREE = Math.PI / 180;

/** @type {(from: Point, along: Point, times: number) => Point} */
export const step = (from, along, times) => from.map((value, i) => value + along[i] * times);
/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => step(a, b, -1);
/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
/** @type {(a: Point, b: Point) => Point} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(...minus(a, b));
/** @type {(points: Point[]) => Point[]} */
export const ends = (points) => [points[0], points[points.length - 1]];
/** @type {(points: Point[]) => Point} */
export const middle = (points) =>
    points.length === 2 ? step(points[0], minus(points[1], points[0]), 0.5) : points[points.length >> 1];

/**
 * @param {Point[]} points a polyline
 * @param {Point} to
 */
export function nearestOn(points, to) {
    let best = points[0];
    for (let i = 1; i < points.length; i++) {
        const span = minus(points[i], points[i - 1]);
        const share = dot(minus(to, points[i - 1]), span) / dot(span, span) || 0;
        const foot = step(points[i - 1], span, Math.max(0, Math.min(1, share)));
        best = distance(foot, to) < distance(best, to) ? foot : best;
    }
    return best;
}

/**
 * The item that measures least, if any is under `reach`.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} measure
 */
export function nearest(items, measure, reach = Infinity) {
    let best = null;
    for (const item of items) {
        const size = measure(item);
        if (size < reach)
            [best, reach] = [item, size];
    }
    return best;
}

/** @type {(points: Point[]) => Box} */
export function boxAround(points) {
    const [x, y] = [0, 1].map((axis) => points.reduce((low, point) => Math.min(low, point[axis]), Infinity));
    const [right, bottom] = [0, 1].map((axis) => points.reduce((top, point) => Math.max(top, point[axis]), -Infinity));
    return { x, y, width: right - x, height: bottom - y };
}

/** @type {(centre: Point, u: Point, v: Point, start?: number, turn?: number) => Point[]} angles in degrees */
export const arc = (centre, u, v, start = 0, turn = 360) => Array.from({ length: ARC_STEPS + 1 }, (_, i) => {
    const angle = (start + turn * i / ARC_STEPS) * DEGREE;
    return step(step(centre, u, Math.cos(angle)), v, Math.sin(angle));
});

/** @type {(rows: Point[]) => Point[]} of a 3 by 3 homography, scaled so that its last entry is 1 */
export function inverse([a, b, c]) {
    const columns = [cross(b, c), cross(c, a), cross(a, b)];
    return [0, 1, 2].map((row) => columns.map((column) => column[row] / columns[2][2]));
}

/** @type {(curve: Curve) => Point[]} */
export function curvePoints(curve) {
    const radius = curve.radius || 0;
    if (!curve.centre)
        return curve.points || [curve.from, curve.to];
    return arc(curve.centre, curve.u || [radius, 0], curve.v || [0, radius], curve.start, curve.turn);
}

/** @type {(view: View, point: Point) => Point} */
export const viewToBoard = ({ to_sheet: rows }, [x, y]) => [dot(rows[0], [x, y, 1]), -dot(rows[1], [x, y, 1])];

/** @type {(view: View, point: Point) => Point} */
export function boardToView({ to_sheet: [[a, b, left], [c, d, bottom]] }, point) {
    const x = point[0] - left, y = -point[1] - bottom, determinant = a * d - b * c;
    return [(d * x - b * y) / determinant, (a * y - c * x) / determinant];
}
