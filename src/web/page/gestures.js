/* Turns the pointers on an element into taps, drags and pinches. Points are in screen pixels. */
import { distance, middle, minus } from "./geometry.js";

const TAP_PIXELS = 7, WHEEL_ZOOM = 0.0015;

/**
 * @typedef {object} Handlers
 * @property {(at: Point) => void} [tap]
 * @property {(at: Point) => void} [hover]
 * @property {(start: Point, at: Point, moved: Point) => void} drag
 * @property {(start: Point, at: Point) => void} [drop]
 * @property {() => void} [cancel] the drag became a pinch, or the browser took it
 * @property {(centre: Point, factor: number, moved: Point) => void} zoom
 */

/**
 * @param {HTMLElement} target
 * @param {Handlers} handlers
 */
export function watchGestures(target, { tap, hover, drag, drop, cancel, zoom }) {
    /** @type {Map<number, Point>} */
    const down = new Map();
    let start = [0, 0], kind = "tap";
    target.addEventListener("pointerdown", (event) => {
        if (event.button)
            return;
        target.setPointerCapture(event.pointerId);
        start = [event.clientX, event.clientY];
        down.set(event.pointerId, start);
        kind = down.size > 1 ? "pinch" : "tap";
        if (kind === "pinch" && cancel)
            cancel();
    });
    target.addEventListener("pointermove", (event) => {
        const at = [event.clientX, event.clientY], last = down.get(event.pointerId), before = [...down.values()];
        if (!last)
            return hover && hover(at);
        const after = [...down.set(event.pointerId, at).values()];
        if (down.size === 2)
            zoom(middle(after), distance(after[0], after[1]) / distance(before[0], before[1]) || 1,
                minus(middle(after), middle(before)));
        kind = kind === "tap" && distance(at, start) > TAP_PIXELS ? "drag" : kind;
        if (kind === "drag")
            drag(start, at, minus(at, last));
    });
    target.addEventListener("pointerup", (event) => {
        if (!down.delete(event.pointerId))
            return;
        if (kind === "tap" && tap)
            tap(start);
        if (kind === "drag" && drop)
            drop(start, [event.clientX, event.clientY]);
    });
    target.addEventListener("pointercancel", (event) => down.delete(event.pointerId) && cancel && cancel());
    // Otherwise Chromium starts an unseen fling after a quick drag, and the next tap only stops that.
    target.addEventListener("touchmove", (event) => event.cancelable && event.preventDefault(), { passive: false });
    target.addEventListener("wheel", (event) => {
        event.preventDefault();
        zoom([event.clientX, event.clientY], Math.exp(-WHEEL_ZOOM * event.deltaY), [0, 0]);
    }, { passive: false });
}

/**
 * Where each arrow key points on the screen.
 * @type {Record<string, Point>}
 */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number>} */
export const ZOOM_KEYS = { "+": 1.25, "=": 1.25, "-": 0.8 };
