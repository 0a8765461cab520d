/* The outline of a feature, in space and on the drawing. */
import { arc, cross, dot, minus, step, viewToBoard } from "./geometry.js";

/**
 * Each side's right and up, in the part's coordinates.
 * @type {Record<string, Point[]>}
 */
const VIEW_AXES = {
    front: [[1, 0, 0], [0, 0, 1]], back: [[-1, 0, 0], [0, 0, 1]], top: [[1, 0, 0], [0, 1, 0]],
    bottom: [[1, 0, 0], [0, -1, 0]], right: [[0, 1, 0], [0, 0, 1]], left: [[0, -1, 0], [0, 0, 1]],
};
const BULGE_STEPS = 12;

/** @type {(from: Point, to: Point, bulge: number) => Point[]} a side of a profile, without its last point */
function sidePoints(from, to, bulge) {
    if (!bulge)
        return [from];
    const chord = minus(to, from), turn = 4 * Math.atan(bulge);
    const centre = step(step(from, chord, 0.5), [-chord[1], chord[0]], (1 / bulge - bulge) / 4);
    const u = minus(from, centre);
    return Array.from({ length: BULGE_STEPS }, (_, i) =>
        step(step(centre, u, Math.cos(turn * i / BULGE_STEPS)), [-u[1], u[0]], Math.sin(turn * i / BULGE_STEPS)));
}

/** @type {(model: Model, feature: Feature) => Point[][]} polylines, in millimetres */
export function featureWires(model, feature) {
    const { x_axis: across, y_axis: up } = model.datums[feature.datums[0]], { origin, vector, profile } = feature;
    const radius = (feature.diameter || 0) / 2;
    /** @param {Point} point */
    const place = ([x, y]) => step(step(origin, across, x), up, y);
    const corners = (profile.length ? profile : [[radius, 0], [0, radius], [-radius, 0], [0, -radius]]).map(place);
    const rim = (profile.length ? profile.flatMap((corner, i) =>
        sidePoints(corner, profile[(i + 1) % profile.length], Number(feature.definition.profile[i].bulge)))
        .concat([profile[0]]) : arc([0, 0], [radius, 0], [0, radius])).map(place);
    if (feature.revolved)
        return [rim, ...corners.map((corner) => {
            const centre = step(origin, vector, dot(minus(corner, origin), vector)), out = minus(corner, centre);
            return arc(centre, out, cross(vector, out));
        })];
    const levels = feature.both_sides ? [-feature.length / 2, feature.length / 2] : [0, feature.length];
    return levels.map((level) => rim.map((point) => step(point, vector, level)))
        .concat(corners.map((corner) => levels.map((level) => step(corner, vector, level))));
}

/** @type {(model: Model, feature: Feature) => Point[][]} the lines that it explains; if it is round, its outline */
export function featureOnBoard(model, feature) {
    const { drawing, orthographic, solid } = model, wires = featureWires(model, feature);
    if (orthographic) {
        const scales = solid ? solid.scales : [1, 1, 1];
        return orthographic.views.flatMap((view) => wires.map((wire) => wire.map((point) =>
            viewToBoard(view, VIEW_AXES[view.side].map((axis) => dot(axis, point.map((at, i) => at / scales[i])))))));
    }
    if (feature.lines.length && feature.kind !== "fillet" || !solid || !solid.projection)
        return feature.lines.map((line) => drawing.lines[line].ends.map((end) => drawing.drawn_at[end]));
    const rows = solid.projection;
    return wires.map((wire) => wire.map((point) => {
        const [x, y, w] = rows.map((row) => dot(row, [...point, 1]));
        return [x / w, y / w];
    }));
}
