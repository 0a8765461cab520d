/* A model's drawing as a plain list of lines that can be edited, and that list as a mended model. */
import {
    boardToView, boxAround, curvePoints, distance, ends, middle, nearest, nearestOn, viewToBoard,
} from "./geometry.js";

/** In the board's units: the JSON's rounding leaves the ends at one corner this far apart. */
const SAME_POINT = 0.002;
/** A doubt speaks of a line if their ends agree to within this share of its length. */
const DOUBT_REACH = 0.2;

/** @type {(a: Point, b: Point) => boolean} */
export const samePoint = (a, b) => distance(a, b) < SAME_POINT;
/** @type {(lines: Line[]) => Point[]} */
export const cornersOf = (lines) => lines.map((line) => ends(line.points)).filter(([a, b]) => !samePoint(a, b)).flat();

/**
 * Where a doubt lies on the board; empty if it is about no one place.
 * @type {(model: Model, doubt: Doubt) => Point[]}
 */
export function doubtPoints(model, doubt) {
    if (doubt.from && doubt.to)
        return [doubt.from, doubt.to];
    const view = model.orthographic && model.orthographic.views[doubt.view === null ? -1 : Number(doubt.view)];
    return view && doubt.line ? curvePoints(doubt.line).map((point) => viewToBoard(view, point)) : [];
}

/**
 * The line that runs from end to end of a doubt, if there is one.
 * @type {(lines: Line[], points: Point[], reach?: number) => Line | null}
 */
export function lineAlong(lines, points, reach = DOUBT_REACH) {
    const [from, to] = ends(points);
    return nearest(lines, (line) => {
        const [a, b] = ends(line.points);
        const atEnds = Math.min(distance(a, from) + distance(b, to), distance(a, to) + distance(b, from));
        return atEnds / 2 + distance(middle(points), nearestOn(line.points, middle(points)));
    }, reach * (distance(from, middle(points)) + distance(middle(points), to)));
}

/**
 * A line that the solver supplied is left out, so that it stays a doubt until the person draws it.
 * @type {(model: Model) => Line[]}
 */
export function linesOf(model) {
    if (model.orthographic)
        return model.orthographic.views.flatMap((view, index) => view.lines.map((curve) => ({
            points: curvePoints(curve).map((point) => viewToBoard(view, point)),
            hidden: Boolean(curve.hidden),
            view: index,
            curve: curve.kind === "line" ? undefined : curve,
        })));
    const { lines, drawn_at: corners, strays } = model.drawing;
    /** @type {Line[]} */
    const drawn = lines.map(({ ends: pair, style, stroke, width }) =>
        ({ points: pair.map((end) => corners[end]), hidden: style === "dashed", stroke, width }));
    const supplied = model.doubts.filter((doubt) => doubt.kind === "supplied_line")
        .map((doubt) => lineAlong(drawn, doubtPoints(model, doubt), DOUBT_REACH / 2));
    return drawn.filter((line) => !supplied.includes(line))
        .concat(strays.map((points) => ({ points, hidden: false, stray: true })));
}

/** @type {(lines: Line[], points: Point[], hidden?: boolean) => Line[]} it joins the nearest view, if there are any */
export function withLine(lines, points, hidden = false) {
    const centre = middle(points);
    const view = nearest([...new Set(lines.map((line) => line.view))], (index) => {
        const box = boxAround(lines.filter((line) => line.view === index).flatMap((line) => line.points));
        return Math.max(box.x - centre[0], centre[0] - box.x - box.width, box.y - centre[1],
            centre[1] - box.y - box.height);
    });
    return [...lines, { points, hidden, added: true, view: view === null ? undefined : view }];
}

/** @type {(lines: Line[], line: Line, change: Partial<Line>) => Line[]} */
export const withChange = (lines, line, change) => lines.map((own) => own === line ? { ...line, ...change } : own);

/** @type {(lines: Line[], from: Point, to: Point) => Line[]} curves stay, and lines that shrink to nothing go */
export const withCornerMoved = (lines, from, to) => lines
    .map((line) => line.curve ? line : { ...line, points: line.points.map((end) => samePoint(end, from) ? to : end) })
    .filter((line) => line.curve || !samePoint(line.points[0], line.points[1]));

/** @type {(drawing: Model["drawing"], lines: Line[]) => object} the server joins the ends that coincide */
function mendedDrawing(drawing, lines) {
    return {
        ...drawing,
        vertices: undefined,
        drawn_at: lines.flatMap((line) => line.points),
        lines: lines.map(({ hidden, stroke, width }, i) =>
            ({ ends: [2 * i, 2 * i + 1], style: hidden ? "dashed" : "solid", stroke, width })),
        strays: [],
    };
}

/** @type {(view: View, lines: Line[]) => View} */
function mendedView(view, lines) {
    return {
        ...view,
        lines: lines.map(({ points, curve, hidden }) => ({
            ...curve || { kind: "line", from: boardToView(view, points[0]), to: boardToView(view, points[1]) },
            hidden,
        })),
    };
}

/** @type {(state: State) => object} the JSON model that asks the server to solve the state's lines */
export function mendedModel({ sketches, sketch, lines, mend }) {
    const { format, name, sheet, doubts, assumed, drawing, orthographic, solid } = sketches[sketch].model;
    const lengths = lines.flatMap(({ known, points, view }) => {
        const [from, to] = points.map((end) => orthographic ? boardToView(orthographic.views[Number(view)], end) : end);
        return known ? [{ from, to, ...known }] : [];
    }).sort((a, b) => a.turn - b.turn);
    return {
        format, name, sheet, doubts, assumed,
        mend: { ...mend, lengths },
        solid: solid && {
            sized_by: solid.sized_by, rounds: solid.rounds,
            drawn_sweeps: solid.drawn_sweeps, view: solid.view, projection: solid.projection, scales: solid.scales,
        },
        drawing: orthographic ? drawing : mendedDrawing(drawing, lines),
        orthographic: orthographic && {
            ...orthographic,
            views: orthographic.views.map((view, i) => mendedView(view, lines.filter((line) => line.view === i))),
        },
    };
}
