/* The picture with its lines and doubts over it, and the part of it that is in view. */
import { byId, path, shape } from "./dom.js";
import { featureOnBoard } from "./features.js";
import { arc, boxAround, curvePoints, distance, inverse, middle, minus, step } from "./geometry.js";
import { cornersOf, doubtPoints } from "./lines.js";

/** In screen pixels. */
const MARGIN = 20, CORNER_RADIUS = 2.5, BADGE_RADIUS = 10, LETTER_SIZE = 13;
const MOST_ZOOM = 60, LEAST_ZOOM = 0.2, DOUBT_ZOOM = 2.5;
const PIXELS_Y_UP = [[1, 0, 0], [0, -1, 0], [0, 0, 1]];

/** @type {(curve: Curve) => Point[]} */
const onSheet = (curve) => curvePoints(curve).map(([x, y]) => [x, -y]);

/** @type {(model: Model) => Element[]} what is drawn and cannot be mended: a sheet's notes, a sketch's curves */
function backdrop({ orthographic, drawing }) {
    if (!orthographic)
        return [path("round", (drawing.curves || []).map(({ kind, near: [centre, u, v], rim }) =>
            kind === "corner" || kind === "curve" ? rim : arc(centre, minus(u, centre), minus(v, centre))))];
    const texts = orthographic.texts.map(({ text, centre: [x, y], height, angle }) => shape("text",
        { class: "sheet", "font-size": height, transform: `translate(${x} ${-y}) rotate(${-angle})` }, text));
    return [path("sheet", orthographic.strokes.map(onSheet)), ...texts];
}

/** @type {(places: Point[], radius: number) => Point[]} each is beside its place, and to the right of any in its way */
function badgesAt(places, radius) {
    /** @type {Point[]} */
    const badges = [];
    for (const place of places) {
        const at = step(place, [radius, -radius], 1.2);
        while (badges.some((other) => distance(other, at) < 2 * radius))
            at[0] += radius;
        badges.push(at);
    }
    return badges;
}

export class Board {
    constructor() {
        this.svg = byId("board");
        /** @type {Box} what fills the board at a zoom of 1. */
        this.frame = { x: 0, y: 0, width: 1, height: 1 };
        this.centre = [0, 0];
        this.zoom = 1;
        this.repaint = () => {};
        new ResizeObserver(() => this.repaint()).observe(byId("drawing"));
    }

    /** The board's units to a screen pixel. */
    get unit() {
        const { width, height } = this.svg.getBoundingClientRect();
        return Math.max(this.frame.width / Math.max(width - 2 * MARGIN, 1),
            this.frame.height / Math.max(height - 2 * MARGIN, 1)) / this.zoom || 1;
    }

    /** @param {Point} screen */
    pointAt(screen) {
        const { left, top, width, height } = this.svg.getBoundingClientRect();
        return step(this.centre, minus(screen, [left + width / 2, top + height / 2]), this.unit);
    }

    /**
     * @param {State} state
     * @param {Point | null} wholePicture its size, to show all of it in place of the lines
     */
    fit({ lines, result: { model } }, wholePicture) {
        const own = [...lines.flatMap((line) => line.points),
            ...model.doubts.flatMap((doubt) => doubtPoints(model, doubt)),
            ...(model.drawing.curves || []).flatMap((mark) => mark.rim)];
        const rest = model.orthographic ? model.orthographic.strokes.flatMap(onSheet) : [[0, 0], model.drawing.picture];
        this.frame = boxAround(wholePicture ? [[0, 0], wholePicture]
            : own.length ? own : rest.length ? rest : [[0, 0]]);
        this.centre = [this.frame.x + this.frame.width / 2, this.frame.y + this.frame.height / 2];
        this.zoom = 1;
    }

    /** @param {Point[]} points a doubt's, which are then in the middle, and whole */
    zoomTo(points) {
        const { x, y, width, height } = boxAround(points);
        this.centre = [x + width / 2, y + height / 2];
        this.zoom = Math.min(DOUBT_ZOOM, this.frame.width / width, this.frame.height / height) || 1;
        this.repaint();
    }

    /**
     * @param {Point} screen stays where it is
     * @param {number} factor
     * @param {Point} moved in screen pixels
     */
    shift(screen, factor, moved) {
        const before = this.pointAt(screen);
        this.zoom = Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, this.zoom * factor));
        this.centre = step(step(this.centre, minus(before, this.pointAt(screen)), 1), moved, -this.unit);
        this.repaint();
    }

    /** @type {(name: string, at: Point, pixels: number) => Element} */
    dot(name, [cx, cy], pixels) {
        return shape("circle", { class: name, cx, cy, r: pixels * this.unit });
    }

    /** @type {(name: string, at: Point, text: string) => Element} */
    label(name, [x, y], text) {
        return shape("text",
            { class: name, "font-size": LETTER_SIZE, transform: `translate(${x} ${y}) scale(${this.unit})` }, text);
    }

    /**
     * The photo lies behind the board, where CSS can undo a perspective.
     * @param {string | null} photo
     * @param {Point} size in pixels
     * @param {Point[] | null} sheetToPhoto a homography, unless the board is in the photo's pixels
     */
    showPhoto(photo, [width, height], sheetToPhoto) {
        const image = byId("photo"), box = this.svg.getBoundingClientRect(), unit = this.unit;
        const [left, top] = step(this.centre, [box.width, box.height], -unit / 2);
        this.svg.setAttribute("viewBox", `${left} ${top} ${box.width * unit} ${box.height * unit}`);
        image.hidden = !photo;
        if (photo && image.getAttribute("src") !== photo)
            image.src = photo;
        const [x, y, w] = sheetToPhoto ? inverse(sheetToPhoto) : PIXELS_Y_UP;
        const column = (/** @type {number} */ i) => [x[i], -y[i], 0, w[i]];
        image.classList.toggle("scan", Boolean(sheetToPhoto));
        const toBoard = `matrix3d(${[column(0), column(1), [0, 0, 1, 0], column(2)]})`;
        const transform = `scale(${1 / unit}) translate(${-left}px, ${-top}px) ${toBoard}`;
        Object.assign(image.style, { width: `${width}px`, height: `${height}px`, transform });
    }

    /**
     * @param {State} state
     * @param {{line: Line | null, feature: Feature | null, withCorners: boolean}} emphasis
     */
    showLines({ lines, result: { model }, stale }, { line: selected, feature, withCorners }) {
        const doubts = (stale ? [] : model.doubts).map((doubt, i) => ({ doubt, i, points: doubtPoints(model, doubt) }))
            .filter(({ points }) => points.length);
        const badges = badgesAt(doubts.map(({ points }) => middle(points)), BADGE_RADIUS * this.unit);
        const radius = CORNER_RADIUS * this.unit;
        byId("marks").replaceChildren(
            ...backdrop(model),
            path("doubt", doubts.map(({ points }) => points)),
            path("supplied", doubts.filter(({ doubt }) => doubt.kind === "supplied_line").map(({ points }) => points)),
            path("gaps", lines.filter((line) => line.hidden).map((line) => line.points)),
            path("selected", selected ? [selected.points] : []),
            ...lines.map((line) =>
                path(`line${line.hidden ? " hidden" : ""}${line.added ? " added" : ""}`, [line.points])),
            path("lit", feature ? featureOnBoard(model, feature) : []),
            ...(withCorners ? cornersOf(lines) : []).map(([cx, cy]) =>
                shape("circle", { class: "corner", cx, cy, r: radius })),
            ...lines.flatMap(({ known, points }) =>
                known ? [this.label("length", middle(points), `${known.length} mm`)] : []),
            ...badges.flatMap((at, k) =>
                [this.dot("badge", at, BADGE_RADIUS), this.label("number", at, String(doubts[k].i + 1))]));
    }
}
