/* What taps, drags and keys do on the board. Every drag can also be made as two taps, and so by keyboard. */
import { byId, path } from "./dom.js";
import { boxAround, distance, middle, nearest, nearestOn, step } from "./geometry.js";
import { ARROWS, ZOOM_KEYS, watchGestures } from "./gestures.js";
import { cornersOf, samePoint, withChange, withCornerMoved, withLine } from "./lines.js";

/** In screen pixels. */
const FINGER = 22, ONTO_LINE = 10, KEY_STEP = 8, LEAST_CROP = 16, POINTER_RADIUS = 9;

/**
 * Before and after the first tap.
 * @type {Record<string, string[]>}
 */
const HINTS = {
    select: ["Tap a line to delete, hide or measure it"],
    draw: ["Drag from corner to corner, or tap both ends", "Now the other end"],
    move: ["Drag a corner to where it belongs", "Now its new place"],
    crop: ["Drag a box round the drawing", "Now the opposite corner"],
};

export class Tools {
    /**
     * @param {import("./session.js").Session} session
     * @param {import("./board.js").Board} board
     * @param {() => void} onChange
     */
    constructor(session, board, onChange) {
        this.session = session;
        this.board = board;
        this.onChange = onChange;
        this.tool = "select";
        /** The selected line's place in the list, or -1. */
        this.index = -1;
        /** @type {Point | null} where a line, a move or a crop began */
        this.anchor = null;
        /** @type {Point | null} */
        this.pointer = null;
        this.jumps = -1;
        /** @type {Point} the photo's size in pixels */
        this.picture = [0, 0];
        watchGestures(board.svg, {
            tap: (at) => this.tap(board.pointAt(at)),
            hover: (at) => this.anchor && this.point(board.pointAt(at)),
            drag: (start, at, moved) => {
                this.anchor = this.begin(board.pointAt(start));
                return this.anchor ? this.point(board.pointAt(at)) : board.shift(at, 1, moved);
            },
            drop: (_, at) => this.finish(board.pointAt(at)),
            cancel: () => this.letGo(),
            zoom: (centre, factor, moved) => board.shift(centre, factor, moved),
        });
        board.svg.addEventListener("keydown", (event) =>
            !event.ctrlKey && !event.metaKey && this.press(event) && event.preventDefault());
    }

    /** @returns {Line | null} */
    get line() {
        return this.session.now.lines[this.index] || null;
    }

    /** @param {string} tool */
    choose(tool) {
        const wasCropping = this.tool === "crop";
        Object.assign(this, { tool, index: -1, anchor: null, pointer: null });
        if (wasCropping || tool === "crop")
            this.board.fit(this.session.now, tool === "crop" ? this.picture : null);
        this.onChange();
    }

    /** @type {(at: Point) => Point} to a corner, or else onto a line; on a sheet, also level or upright */
    snap(at) {
        const { anchor, board: { unit }, session: { now } } = this, isMoving = this.tool === "move" && anchor;
        const lines = now.lines.filter((line) => !isMoving || !line.points.some((end) => samePoint(end, isMoving)));
        const others = cornersOf(lines);
        const corner = nearest(others, (point) => distance(point, at), (isMoving ? ONTO_LINE : FINGER) * unit);
        if (corner)
            return corner;
        const guides = now.result.model.orthographic ? [...anchor ? [anchor] : [], ...others] : [];
        const lined = at.map((value, axis) =>
            (nearest(guides, (guide) => Math.abs(guide[axis] - value), ONTO_LINE * unit) || at)[axis]);
        const feet = lines.map((line) => nearestOn(line.points, lined));
        return nearest(feet, (foot) => distance(foot, lined), ONTO_LINE * unit) || lined;
    }

    /** @type {(at: Point) => Point | null} */
    begin(at) {
        const { lines } = this.session.now;
        this.anchor = null;
        if (this.tool === "move")
            return nearest(cornersOf(lines.filter((line) => !line.curve)), (corner) => distance(corner, at),
                FINGER * this.board.unit);
        return this.tool === "draw" ? this.snap(at) : this.tool === "crop" ? at : null;
    }

    /** @param {Point} at */
    finish(at) {
        const { anchor, session, tool } = this, { lines } = session.now, end = this.snap(at);
        this.letGo();
        if (anchor && tool === "crop")
            this.crop(anchor, at);
        else if (anchor && !samePoint(anchor, end))
            session.setLines(tool === "draw" ? withLine(lines, [anchor, end]) : withCornerMoved(lines, anchor, end));
    }

    /** @param {Point[]} corners */
    crop(...corners) {
        const inside = corners.map((corner) => corner.map((at, axis) => Math.max(0, Math.min(this.picture[axis], at))));
        const { x, y, width, height } = boxAround(inside);
        if (Math.min(width, height) < LEAST_CROP * this.board.unit)
            return;
        this.session.readAgain({ ...this.session.now.query, crop: [x, y, width, height].map(Math.round).join(",") });
        this.choose("select");
    }

    /** @param {Point} at */
    tap(at) {
        if (this.anchor)
            return this.finish(at);
        const { lines } = this.session.now;
        const line = nearest(lines, (own) => distance(nearestOn(own.points, at), at), FINGER * this.board.unit);
        this.index = this.tool === "select" && line ? lines.indexOf(line) : -1;
        this.anchor = this.begin(at);
        this.onChange();
    }

    /** @param {Point} at */
    point(at) {
        this.pointer = at;
        this.paint();
    }

    letGo() {
        this.anchor = this.pointer = null;
        this.paint();
    }

    deleteLine() {
        const line = this.line;
        this.index = -1;
        if (line)
            this.session.setLines(this.session.now.lines.filter((other) => other !== line));
    }

    toggleHidden() {
        if (this.line)
            this.session.setLines(withChange(this.session.now.lines, this.line, { hidden: !this.line.hidden }));
    }

    /** @param {number | null} length null takes it off */
    setLength(length) {
        const { lines, mend } = this.session.now;
        const turn = 1 + Math.max(0, ...lines.map(({ known }) => known ? known.turn : 0));
        if (this.line)
            this.session.edit({
                lines: withChange(lines, this.line, { known: length === null ? undefined : { length, turn } }),
                mend: { ...mend, size: [null, null, null] },
            });
    }

    /** @param {number} way 1 or -1 */
    jump(way) {
        const { lines } = this.session.now;
        const corners = cornersOf(lines).filter((at, i, list) => list.findIndex((twin) => samePoint(twin, at)) === i);
        const stops = this.tool === "select" ? lines.map((line) => middle(line.points)) : corners;
        this.jumps = (this.jumps + way + stops.length) % stops.length || 0;
        this.pointer = stops[this.jumps] || null;
        this.index = this.tool === "select" ? this.jumps : -1;
        this.onChange();
    }

    /** @type {(event: KeyboardEvent) => boolean} false for a key that means nothing here */
    press({ key, shiftKey }) {
        const at = this.pointer || this.board.centre, { x, y, width, height } = this.board.svg.getBoundingClientRect();
        /** @type {Record<string, () => unknown>} */
        const actions = {
            Enter: () => this.tap(at), " ": () => this.tap(at), Escape: () => this.choose("select"),
            Delete: () => this.deleteLine(), Backspace: () => this.deleteLine(), h: () => this.toggleHidden(),
            n: () => this.jump(1), p: () => this.jump(-1),
        };
        const action = actions[key] || actions[key.toLowerCase()];
        if (ARROWS[key])
            this.point(step(at, ARROWS[key], (shiftKey ? 1 : KEY_STEP) * this.board.unit));
        else if (ZOOM_KEYS[key])
            this.board.shift([x + width / 2, y + height / 2], ZOOM_KEYS[key], [0, 0]);
        else if (action)
            action();
        return Boolean(ARROWS[key] || ZOOM_KEYS[key] || action);
    }

    /** @type {(from: Point, to: Point) => Element[]} */
    preview(from, to) {
        /** @type {(a: Point, b: Point) => Point[]} */
        const frame = (a, b) => [a, [b[0], a[1]], b, [a[0], b[1]], a];
        if (this.tool === "crop")
            return [path("shade", [frame([0, 0], this.picture), frame(from, to)]), path("pending", [frame(from, to)])];
        const end = this.snap(to);
        const held = this.session.now.lines.filter((line) => line.points.some((at) => samePoint(at, from)));
        const lines = this.tool === "draw" ? [[from, end]]
            : withCornerMoved(held, from, end).map((line) => line.points);
        return [path("pending", lines), this.board.dot("pending", end, FINGER)];
    }

    paint() {
        const { anchor, pointer, board } = this;
        byId("gesture").replaceChildren(
            ...anchor ? [board.dot("pending", anchor, POINTER_RADIUS)] : [],
            ...anchor && pointer ? this.preview(anchor, pointer) : [],
            ...pointer ? [board.dot("pointer", pointer, POINTER_RADIUS)] : []);
        const isIdle = this.tool === "select" && (this.line || !this.session.now.lines.length);
        byId("hint").textContent = isIdle ? "" : HINTS[this.tool][anchor ? 1 : 0];
        board.svg.dataset.tool = this.tool;
    }
}
