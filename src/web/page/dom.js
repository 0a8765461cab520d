/* Small helpers for the document. Text only ever enters it as text nodes. */

const SVG = "http://www.w3.org/2000/svg";
const TOAST_MILLISECONDS = 6000;
let toastTimer = 0;

/** @typedef {Record<string, string | number | boolean | ((event: any) => unknown)>} Attributes */

/** @param {string} id */
export const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @param {string} selector */
export const all = (selector) => /** @type {HTMLButtonElement[]} */ ([...document.querySelectorAll(selector)]);

/**
 * A function is a listener for the event of that name, and `false` leaves an attribute out.
 * @template {Element} T
 * @param {T} node
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fill(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes))
        if (typeof value === "function")
            node.addEventListener(name, value);
        else if (value !== false)
            node.setAttribute(name, String(value));
    node.append(...children);
    return node;
}

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => HTMLElement} */
export const element = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => Element} */
export const shape = (tag, attributes = {}, ...children) =>
    fill(document.createElementNS(SVG, tag), attributes, children);

/** @type {(name: string, paths: Point[][]) => Element} */
export const path = (name, paths) =>
    shape("path", { class: name, d: paths.map((points) => `M${points.join("L")}`).join("") });

/**
 * Keeps the focus, the caret and anything half typed on the control that has the same id.
 * @param {string} id
 * @param {Node[]} children
 */
export function refill(id, children) {
    const focused = /** @type {HTMLInputElement | null} */ (document.activeElement);
    const wasInside = byId(id).contains(focused);
    byId(id).replaceChildren(...children);
    const twin = focused && wasInside && byId(focused.id);
    if (!focused || !twin)
        return;
    twin.focus({ preventScroll: true });
    if (twin.tagName !== "INPUT")
        return;
    if (focused.value !== focused.defaultValue)
        twin.value = focused.value;
    twin.setSelectionRange(focused.selectionStart, focused.selectionEnd);
}

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} text */
export const sentence = (text) => capital(text).replace(/[^.?]$/, "$&.");

/** @param {string} text empty to hide it */
export function toast(text) {
    byId("toast").textContent = sentence(text);
    byId("toast").hidden = !text;
    clearTimeout(toastTimer);
    toastTimer = window.setTimeout(() => (byId("toast").hidden = true), TOAST_MILLISECONDS);
}
