/* The drawings that the tests upload. Parts are lists of edges, in millimetres. */

const SHEET_GAP = 30;

/** An L, 80 by 60 by 50, with its wall on the left: 8 faces. The edges are those seen from the front right. */
export const BRACKET = [
    [[0, 0, 0], [80, 0, 0]], [[80, 0, 0], [80, 0, 20]], [[80, 0, 20], [25, 0, 20]], [[25, 0, 20], [25, 0, 50]],
    [[25, 0, 50], [0, 0, 50]], [[0, 0, 50], [0, 0, 0]], [[80, 0, 0], [80, 60, 0]], [[80, 60, 0], [80, 60, 20]],
    [[80, 0, 20], [80, 60, 20]], [[80, 60, 20], [25, 60, 20]], [[25, 0, 20], [25, 60, 20]],
    [[25, 60, 20], [25, 60, 50]], [[25, 0, 50], [25, 60, 50]], [[25, 60, 50], [0, 60, 50]], [[0, 0, 50], [0, 60, 50]],
];
/** The rest of its edges, which make a wireframe of it. */
export const BEHIND = [[[0, 0, 0], [0, 60, 0]], [[0, 60, 0], [80, 60, 0]], [[0, 60, 0], [0, 60, 50]]];

/** A trimetric view, in pixels. */
export function seen([x, y, z], [left, bottom] = [150, 560], scale = 6) {
    const around = 0.62, up = 0.75;
    return [left + scale * (x * Math.cos(around) + y * Math.sin(around)),
        bottom - scale * (z * Math.cos(up) + (y * Math.cos(around) - x * Math.sin(around)) * Math.sin(up))];
}

export const pictured = (edges, ...place) => edges.map((edge) => edge.map((end) => seen(end, ...place)));

/** Runs in the page, for its canvas. Returns a PNG file in base64. */
export function inkOnPaper(lines, width, height, bow) {
    const canvas = Object.assign(document.createElement("canvas"), { width, height }), pen = canvas.getContext("2d");
    pen.fillStyle = "#f3efe6";
    pen.fillRect(0, 0, width, height);
    Object.assign(pen, { strokeStyle: "#262633", lineWidth: 4, lineCap: "round" });
    lines.forEach(([from, to], i) => {
        pen.moveTo(...from);
        pen.quadraticCurveTo((from[0] + to[0]) / 2 + bow * Math.sin(i),
            (from[1] + to[1]) / 2 + bow * Math.cos(3 * i), ...to);
    });
    pen.stroke();
    return canvas.toDataURL().split(",")[1];
}

/** The bracket's front, top and right views in third angle. The top one lacks the wall's edge. */
export function viewsWithoutAnEdge() {
    const loop = (...corners) => corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
    const top = 50 + SHEET_GAP, right = 80 + SHEET_GAP;
    return [...loop([0, 0], [80, 0], [80, 20], [25, 20], [25, 50], [0, 50]),
        ...loop([0, top], [80, top], [80, top + 60], [0, top + 60]),
        ...loop([right, 0], [right + 60, 0], [right + 60, 50], [right, 50]), [[right, 20], [right + 60, 20]]];
}

export function asDxf(lines) {
    const entities = lines.flatMap(([[x0, y0], [x1, y1]]) => [0, "LINE", 8, 0, 10, x0, 20, y0, 11, x1, 21, y1]);
    return [0, "SECTION", 2, "ENTITIES", ...entities, 0, "ENDSEC", 0, "EOF", ""].join("\n");
}
