/* The work in hand: its state, its history, and the requests that keep the solid in step with the lines. */
import { ApiError, convert, millimetresOf, read } from "./api.js";
import { toast } from "./dom.js";
import { linesOf, mendedModel } from "./lines.js";

const MOST_UNDOS = 200, MOST_READINGS = "8";
const KEEP_FILE_MILLISECONDS = 60000;

/**
 * An address for the file if the browser can show it.
 * @param {File} file
 */
async function photoOf(file) {
    const image = new Image();
    image.src = URL.createObjectURL(file);
    const isShown = !file.type.includes("svg") && await image.decode().then(() => true, () => false);
    if (!isShown)
        URL.revokeObjectURL(image.src);
    return isShown ? image.src : null;
}

/** @type {(source: Pick<State, "file" | "photo" | "query" | "sketches" | "searched">, sketch: number) => State} */
function freshState(source, sketch) {
    const result = source.sketches[sketch], solid = result.model.solid;
    const size = [0, 1, 2].map((axis) => solid && solid.size_stated[axis] ? solid.size[axis] : null);
    return { ...source, sketch, result, lines: linesOf(result.model), mend: { size }, stale: false };
}

/** @type {(file: File, photo: string | null, query: State["query"], signal: AbortSignal) => Promise<State>} */
async function readFile(file, photo, query, signal) {
    const { results, picture } = await read(file, { ...query, picture: photo ? "0" : "1" }, signal);
    const shown = picture ? `data:image/png;base64,${picture}` : photo;
    return freshState({ file, query, sketches: results, searched: false, photo: shown }, 0);
}

/** @type {(result: Result) => string} the same for one sketch, however it was asked for */
const inkOf = ({ model }) => JSON.stringify([model.drawing.drawn_at, model.orthographic && model.orthographic.views]);

export class Session {
    /** @param {() => void} onChange */
    constructor(onChange) {
        this.onChange = onChange;
        /** @type {State | null} */
        this.state = null;
        /** @type {State[]} */
        this.past = [];
        /** @type {State[]} */
        this.future = [];
        /** @type {Result[]} the other readings of the present lines, once they have been asked for */
        this.readings = [];
        /** @type {AbortController | null} */
        this.request = null;
        /** Why the latest request failed. */
        this.error = "";
        /** @type {Promise<void> | null} the latest typed length, while the server reads it */
        this.typed = null;
    }

    get now() {
        return /** @type {State} */ (this.state);
    }

    get isBusy() {
        return Boolean(this.request || this.typed);
    }

    cancel() {
        if (this.request)
            this.request.abort();
        this.request = null;
    }

    /**
     * One request runs at a time, and a newer one replaces it.
     * @template T
     * @param {(signal: AbortSignal) => Promise<T>} ask
     * @param {(answer: T) => void} take
     * @param {() => void} [onRefusal] unless the trouble is likely to pass
     */
    async run(ask, take, onRefusal) {
        this.cancel();
        const own = this.request = new AbortController();
        this.error = "";
        toast("");
        this.onChange();
        try {
            const answer = await ask(own.signal);
            if (!own.signal.aborted)
                take(answer);
        } catch (error) {
            if (own.signal.aborted)
                return;
            this.error = /** @type {Error} */ (error).message;
            if (onRefusal && error instanceof ApiError && !error.isPassing)
                onRefusal();
            toast(this.state ? this.error : "");
        }
        if (this.request === own)
            this.request = null;
        this.onChange();
    }

    /** @param {State} next */
    push(next) {
        if (this.state)
            this.past = [...this.past.slice(-MOST_UNDOS), this.state];
        this.future = [];
        this.readings = [];
        this.state = next;
    }

    /** @param {File} file */
    open(file) {
        return this.run(async (signal) => readFile(file, await photoOf(file), {}, signal), (next) => this.push(next));
    }

    /** @param {State["query"]} query */
    readAgain(query) {
        const { file, photo } = this.now;
        return this.run((signal) => readFile(file, photo, query, signal), (next) => this.push(next));
    }

    /** Only when asked, since every word on a whiteboard is then tried as a sketch. The one in hand stays. */
    async findSketches() {
        await this.settled();
        const state = this.now, own = state.sketches[state.sketch];
        return this.run((signal) => read(state.file, { ...state.query, all: "1" }, signal), ({ results }) => {
            const others = results.filter((result) => inkOf(result) !== inkOf(own));
            this.state = { ...state, sketches: [own, ...others], sketch: 0, searched: true };
            toast(others.length ? "" : "No other sketch was found.");
        });
    }

    /** @param {number} sketch */
    pickSketch(sketch) {
        this.cancel();
        this.push(freshState(this.now, sketch));
        this.onChange();
    }

    /** @param {() => void} [onRefusal] */
    solve(onRefusal) {
        const state = this.now, solid = state.result.model.solid;
        return this.run((signal) => read(mendedModel(state), {}, signal), ({ results }) => {
            this.state = { ...state, result: results[0], stale: false };
            if (solid && solid.edited)
                toast("The solid was read afresh, without the typed parameters. Undo brings them back.");
        }, onRefusal);
    }

    /**
     * The lines change at once, and the solid follows. A change that the server refuses is taken back.
     * @param {{lines?: Line[], mend?: State["mend"]}} change
     */
    edit(change) {
        const { state, past, future } = this;
        this.push({ ...this.now, ...change, stale: true });
        return this.solve(() => Object.assign(this, { state, past, future }));
    }

    /** @param {Line[]} lines they have readings of their own, so the choice among the old ones is dropped */
    setLines(lines) {
        return this.edit({ lines, mend: { ...this.now.mend, reading: undefined } });
    }

    flip() {
        const next = { ...this.now, mend: { ...this.now.mend, flip: !this.now.mend.flip, reading: undefined } };
        return this.run((signal) => read(mendedModel(next), {}, signal), ({ results: [result] }) => {
            if (result.model.solid || !next.mend.flip)
                this.push({ ...next, result, stale: false });
            else
                toast(result.model.reason || "");
        });
    }

    findReadings() {
        const model = mendedModel({ ...this.now, mend: { ...this.now.mend, reading: 0 } });
        return this.run((signal) => read(model, { solutions: MOST_READINGS }, signal), ({ results }) => {
            this.readings = results.length > 1 ? results : [];
            toast(results.length > 1 ? "" : "No other solid fits these lines.");
        });
    }

    /** @param {number} reading */
    pickReading(reading) {
        const readings = this.readings;
        this.cancel();
        this.push({ ...this.now, mend: { ...this.now.mend, reading }, result: readings[reading], stale: false });
        this.readings = readings;
        this.onChange();
    }

    /**
     * It waits its turn, since it builds on the result of the request before.
     * @param {string} name
     * @param {number} value
     */
    async setParameter(name, value) {
        await this.settled();
        const state = this.now;
        return this.run((signal) => read(state.result.model, { set: `${name}=${value}` }, signal),
            ({ results }) => this.push({ ...state, result: results[0] }));
    }

    /**
     * Typed lengths are taken in their order. An empty one gives null.
     * @param {string} text
     * @param {(millimetres: number | null) => unknown} take
     */
    takeLength(text, take) {
        /** @type {Promise<void>} */
        const own = Promise.resolve(this.typed)
            .then(() => text.trim() ? millimetresOf(text) : null)
            .finally(() => this.typed === own && (this.typed = null))
            .then((value) => void take(value), (error) => toast(error.message))
            .then(() => this.onChange());
        this.typed = own;
        this.onChange();
    }

    async settled() {
        while (this.isBusy)
            await new Promise(requestAnimationFrame);
    }

    /**
     * @param {State[]} from
     * @param {State[]} to
     */
    travel(from, to) {
        const next = from.pop();
        if (!next)
            return;
        this.cancel();
        to.push(this.now);
        Object.assign(this, { state: next, readings: [], error: "" });
        toast("");
        if (next.stale)
            this.solve();
        this.onChange();
    }

    undo() {
        this.travel(this.past, this.future);
    }

    redo() {
        this.travel(this.future, this.past);
    }

    /** @param {string} format */
    async download(format) {
        await this.settled();
        const { file, result, stale } = this.now;
        const name = file.name.replace(/\.[^.]*$/, "") || "part";
        if (stale)
            return;
        await this.run(() => convert({ ...result.model, name: result.model.name || name }, { format }), (blob) => {
            const link = Object.assign(document.createElement("a"),
                { href: URL.createObjectURL(blob), download: `${name}.${format}` });
            link.click();
            setTimeout(() => URL.revokeObjectURL(link.href), KEEP_FILE_MILLISECONDS);
        });
    }
}
