/* The picture with its lines and doubts over it, and the part of it that is in view. */
import { byId, path, shape } from "./dom.js";
import { featureOnBoard } from "./features.js";
import { arc, boxAround, curvePoints, middle, minus, step } from "./geometry.js";
import { cornersOf, doubtPoints } from "./lines.js";

/** In screen pixels. */
const MARGIN = 20, CORNER_RADIUS = 2.5, BADGE_RADIUS = 10, LETTER_SIZE = 13;
const MOST_ZOOM = 60, LEAST_ZOOM = 0.2;

/** @type {(curve: Curve) => Point[]} */
const onSheet = (curve) => curvePoints(curve).map(([x, y]) => [x, -y]);

/** @type {(model: Model) => Element[]} what is drawn and cannot be mended: a sheet's notes, a sketch's curves */
function backdrop({ orthographic, drawing }) {
    if (!orthographic)
        return [path("round", (drawing.curves || []).map(({ kind, near: [centre, u, v], rim }) =>
            kind === "corner" ? rim : arc(centre, minus(u, centre), minus(v, centre))))];
    const texts = orthographic.texts.map(({ text, centre: [x, y], height, angle }) => shape("text",
        { class: "sheet", "font-size": height, transform: `translate(${x} ${-y}) rotate(${-angle})` }, text));
    return [path("sheet", orthographic.strokes.map(onSheet)), ...texts];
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
            ...(model.drawing.curves || []).flatMap((mark) => mark.rim)];
        const rest = model.orthographic ? model.orthographic.strokes.flatMap(onSheet) : [[0, 0], model.drawing.picture];
        this.frame = boxAround(wholePicture ? [[0, 0], wholePicture]
            : own.length ? own : rest.length ? rest : [[0, 0]]);
        this.centre = [this.frame.x + this.frame.width / 2, this.frame.y + this.frame.height / 2];
        this.zoom = 1;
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
     * @param {string | null} photo
     * @param {Point} size
     */
    showPhoto(photo, [width, height]) {
        const image = byId("photo"), box = this.svg.getBoundingClientRect(), unit = this.unit;
        const corner = step(this.centre, [box.width, box.height], -unit / 2);
        this.svg.setAttribute("viewBox", `${corner.join(" ")} ${box.width * unit} ${box.height * unit}`);
        if (image.getAttribute("href") !== photo)
            photo ? image.setAttribute("href", photo) : image.removeAttribute("href");
        image.setAttribute("width", String(photo ? width : 0));
        image.setAttribute("height", String(photo ? height : 0));
    }

    /**
     * @param {State} state
     * @param {{line: Line | null, feature: Feature | null, withCorners: boolean}} emphasis
     */
    showLines({ lines, result: { model }, stale }, { line: selected, feature, withCorners }) {
        const doubts = (stale ? [] : model.doubts).map((doubt, i) => ({ doubt, i, points: doubtPoints(model, doubt) }))
            .filter(({ points }) => points.length);
        const aside = [BADGE_RADIUS * this.unit, -BADGE_RADIUS * this.unit], radius = CORNER_RADIUS * this.unit;
        byId("marks").replaceChildren(
            ...backdrop(model),
            path("doubt", doubts.map(({ points }) => points)),
            path("supplied", doubts.filter(({ doubt }) => doubt.kind === "supplied_line").map(({ points }) => points)),
            path("selected", selected ? [selected.points] : []),
            ...lines.map((line) =>
                path(`line${line.hidden ? " hidden" : ""}${line.added ? " added" : ""}`, [line.points])),
            path("lit", feature ? featureOnBoard(model, feature) : []),
            ...(withCorners ? cornersOf(lines) : []).map(([cx, cy]) =>
                shape("circle", { class: "corner", cx, cy, r: radius })),
            ...lines.flatMap(({ known, points }) =>
                known ? [this.label("length", middle(points), `${known.length} mm`)] : []),
            ...doubts.flatMap(({ points, i }) => {
                const at = step(middle(points), aside, 1.2);
                return [this.dot("badge", at, BADGE_RADIUS), this.label("number", at, String(i + 1))];
            }));
    }
}
