/* The lists and fields beside the drawing, each made afresh from the session. */
import { byId, capital, element, path, refill, sentence, shape } from "./dom.js";
import { boxAround } from "./geometry.js";
import { doubtPoints, lineAlong, linesOf, withChange, withLine } from "./lines.js";

/** @typedef {import("./session.js").Session} Session */

/** Each has its suffix, its name, its use, and what it needs. */
const FORMATS = [
    ["stl", "STL", "3D printing", "solid"], ["glb", "glTF", "viewers", "solid"],
    ["FCMacro", "FreeCAD", "features", "tree"], ["scad", "OpenSCAD", "features", "tree"],
    ["dxf", "DXF", "drawing"], ["svg", "SVG", "drawing"], ["png", "PNG", "picture"], ["json", "JSON", "to reopen"],
];
/**
 * For doubts that are marked in place, whose own messages give coordinates.
 * @type {Record<string, string>}
 */
const DOUBT_WORDS = {
    supplied_line: "The solid has an edge here that was not drawn.",
    unexplained_line: "This line is no edge of the solid.",
    stray_line: "This line joins nothing.",
    wrong_style: "This line is dashed where it should be solid, or the reverse.",
    moved_corner: "This corner had to move a long way.",
    sliver: "The edge here is too short to have been meant.",
    unexplained_curve: "This curve is no edge of the solid.",
};
const DEEPEST_INDENT = 4;

/** @type {(value: number) => string} */
const figure = (value) => String(Number(value.toFixed(2)));
/** @type {(count: number, thing: string) => string} */
const counted = (count, thing) => `${count} ${thing}${count === 1 ? "" : "s"}`;

/**
 * The reason comes in two halves, what failed and what to try. The second may speak of the command line.
 * @param {State} state
 */
function showFailure({ result: { model }, lines }) {
    const [why, ...rest] = (model.reason || "").split("; "), advice = rest.join("; ");
    byId("why").textContent = sentence(why.replace("needs --thickness", "needs a thickness, under Size"));
    byId("advice").textContent = advice.includes("--crop") ? "Crop the picture to one sketch."
        : advice && !/--|\.png/.test(advice) ? sentence(advice)
            : lines.length ? "Compare the blue lines with your drawing. Draw any that are missing, and delete strays."
                : "Draw one part with straight, dark lines, and fill the frame with it.";
}

/**
 * @param {Session} session
 * @param {boolean} has3d
 */
export function showVerdict({ now, request }, has3d) {
    const { status, solid, doubts } = now.result.model, isStuck = now.stale && !request;
    byId("status").className = request ? "busy" : isStuck ? "no_solid" : status;
    byId("status").textContent = request ? "Working…" : isStuck ? "Not up to date" : !solid ? "No solid"
        : doubts.length ? counted(doubts.length, "doubt") : "Matches";
    byId("status").hidden = !solid && !request && !isStuck;
    byId("retry").hidden = !isStuck;
    byId("measures").textContent = !solid ? "" : `${solid.size.map((size) => size.toFixed(1)).join(" × ")} mm · ` +
        counted(solid.face_count, "face") + (has3d ? "" : " · the 3D view needs WebGL");
    byId("failure").hidden = Boolean(solid);
    byId("view").hidden = !solid;
    showFailure(now);
}

/** @type {(session: Session, doubt: Doubt) => [string, () => unknown] | null} a button's words, and its action */
function remedy(session, doubt) {
    const { lines, result: { model } } = session.now, points = doubtPoints(model, doubt);
    if (doubt.kind === "other_solid")
        return ["Compare", () => session.findReadings()];
    if (doubt.kind === "supplied_line" && points.length === 2)
        return ["Draw it", () => session.setLines(withLine(lines, points, Boolean(doubt.line && doubt.line.hidden)))];
    const line = points.length ? lineAlong(lines, points) : null;
    if (line && doubt.kind === "wrong_style")
        return ["Swap", () => session.setLines(withChange(lines, line, { hidden: !line.hidden }))];
    if (line && ["stray_line", "unexplained_line"].includes(doubt.kind))
        return ["Delete it", () => session.setLines(lines.filter((other) => other !== line))];
    return null;
}

/**
 * @param {Session} session
 * @param {(points: Point[]) => void} zoomTo
 */
export function showDoubts(session, zoomTo) {
    const { stale, result: { model } } = session.now;
    refill("doubts", model.doubts.map((doubt, i) => {
        const fix = remedy(session, doubt), points = doubtPoints(model, doubt);
        const words = doubt.kind === "other_solid" ? "Another solid fits the drawing as well."
            : points.length && DOUBT_WORDS[doubt.kind] || sentence(doubt.message);
        const where = { id: `doubt-${i}`, class: "where", disabled: !points.length, click: () => zoomTo(points) };
        return element("li", {}, element("button", where, element("b", {}, String(i + 1)), element("span", {}, words)),
            fix ? element("button", { id: `fix-${i}`, disabled: stale, click: fix[1] }, fix[0]) : "");
    }));
}

/** @param {Session} session */
export function showNotes({ now: { result: { model, summary } } }) {
    const facts = [...summary.matchAll(/^(?:Sheet|Drawing): +(.*)$/gm)].map((match) => match[1]);
    if ((model.drawing.curves || []).some((curve) => curve.kind === "corner"))
        facts.push("a rounded corner is shown sharp, with its arc inside");
    const notes = [facts.map(sentence).join(" "), ...model.assumed.map((words) => `Assumed: ${words}.`)];
    refill("assumed", notes.filter(Boolean).map((note) => element("li", {}, note)));
}

/** @param {Result} result */
function outline(result) {
    const lines = linesOf(result.model).map((line) => line.points), box = boxAround(lines.flat());
    return lines.length ? shape("svg", { viewBox: Object.values(box).join(" ") }, path("", lines)) : shape("svg");
}

/**
 * @param {Session} session
 * @param {(result: Result) => string} thumbnail
 */
export function showChoices(session, thumbnail) {
    const { sketches, sketch, mend } = session.now;
    refill("sketches", (sketches.length > 1 ? sketches : []).map((result, i) => element("button",
        { id: `sketch-${i}`, "aria-pressed": String(i === sketch), click: () => session.pickSketch(i) },
        outline(result), `Sketch ${i + 1}`)));
    refill("readings", session.readings.map((result, i) => element("button",
        { id: `reading-${i}`, "aria-pressed": String(i === (mend.reading || 0)), click: () => session.pickReading(i) },
        element("img", { src: thumbnail(result), alt: `Reading ${i + 1}` }),
        counted(result.model.solid ? result.model.solid.face_count : 0, "face") +
            (result.model.doubts.length ? `, ${counted(result.model.doubts.length, "doubt")}` : ""))));
}

/**
 * A field for a length, which it gives in millimetres. An empty one gives null.
 * @param {Session} session
 * @param {string} label
 * @param {Record<string, string | boolean>} attributes
 * @param {(value: number | null) => unknown} take
 */
function field(session, label, attributes, take) {
    /** @param {{target: HTMLInputElement}} event */
    const change = ({ target }) => {
        target.defaultValue = target.value;
        session.takeLength(target.value, take);
    };
    return element("label", {}, label,
        element("input", { autocapitalize: "off", autocomplete: "off", enterkeyhint: "done", ...attributes, change }));
}

/** @param {Session} session */
export function showSizes(session) {
    const { mend, query, result: { model: { solid, orthographic }, summary } } = session.now;
    const sizes = ["Width", "Depth", "Height"].map((name, axis) => field(session, `${name}, mm`, {
        id: name.toLowerCase(),
        value: mend.size[axis] && solid && !solid.edited ? figure(Number(mend.size[axis])) : "",
        placeholder: solid ? solid.size[axis].toFixed(1) : "",
        disabled: !solid,
    }, (value) => {
        const latest = session.now.mend;
        session.edit({ mend: { ...latest, size: latest.size.map((old, i) => i === axis ? value : old) } });
    }));
    if (query.thickness || orthographic && !orthographic.views.length)
        sizes.push(field(session, "Plate, mm", { id: "thickness", value: query.thickness || "" }, (value) =>
            session.readAgain({ ...query.crop && { crop: query.crop }, ...value && { thickness: String(value) } })));
    refill("sizes", sizes);
    const source = /^Size:.*?\((.*)\)$/m.exec(summary);
    byId("size-note").textContent =
        source ? `${capital(source[1])}. Type any size, or select a line and give its length.` : "";
}

/** @type {(meaning: string, owner: Feature) => string} under its feature, a parameter need not name it again */
const brief = (meaning, owner) => capital(meaning.replace(/^The /, "").replace(` of ${owner.name}`, ""));

/**
 * @param {Session} session
 * @param {Feature | null} lit
 * @param {(name: string) => void} light
 */
export function showTree(session, lit, light) {
    const { stale, result: { model: { features, parameters, solid } } } = session.now;
    /** @type {(feature: Feature) => number} */
    const depthOf = ({ parent }) => parent === null ? 0 : 1 + depthOf(features[parent]);
    const rows = features.map((feature) => {
        const own = parameters.filter((parameter) => parameter.feature === feature.id);
        const row = element("li", {},
            element("button",
                { id: `feature-${feature.name}`, "aria-pressed": String(feature === lit),
                    click: () => light(feature.name) },
                capital(feature.name.replace(/(\d+)$/, " $1")), element("small", {}, counted(own.length, "parameter"))),
            ...(feature === lit ? own : []).map(({ name, meaning, value }) => field(session,
                brief(meaning || name, feature),
                { id: `parameter-${name}`, value: figure(value), title: `${name}, in mm`, disabled: stale },
                (typed) => typed !== null && session.setParameter(name, typed))));
        row.style.setProperty("--depth", String(Math.min(depthOf(feature), DEEPEST_INDENT)));
        return row;
    });
    const excuse = solid ? "No feature tree gives this solid again." : "The features appear once there is a solid.";
    refill("tree", rows.length ? rows : [element("li", { class: "quiet" }, excuse)]);
}

/** @param {Session} session */
export function showFormats(session) {
    const { request, now: { stale, result: { model } } } = session;
    /** @type {(suffix: string, needs?: string) => Record<string, string | boolean | (() => unknown)>} */
    const attributes = (suffix, needs) => ({
        id: `save-${suffix}`,
        disabled: stale && !request || needs === "solid" && !model.solid || needs === "tree" && !model.features.length,
        click: () => session.download(suffix),
    });
    refill("formats", [
        element("button", { ...attributes("step", "solid"), class: "primary" },
            shape("svg", {}, shape("use", { href: "#i-save" })), "Download STEP"),
        ...FORMATS.map(([suffix, name, use, needs]) =>
            element("button", attributes(suffix, needs), name, element("small", {}, use))),
    ]);
}
