// The filter and the search of a batch's index.html.

const filter = /** @type {HTMLSelectElement} */ (document.getElementById("filter"));
const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const count = /** @type {HTMLOutputElement} */ (document.getElementById("count"));

/**
 * Searching ignores letter case and accents.
 * @param {string} text
 * @returns {string}
 */
function folded(text) {
    return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

const drawings = Array.from(document.querySelectorAll("article"), (element) => {
    const fields = element.querySelectorAll("h2, .number, .title, .reason");
    return { element, text: folded(Array.from(fields, (field) => field.textContent).join("\n")) };
});

/**
 * @param {string | undefined} status
 * @returns {boolean}
 */
function passesFilter(status) {
    return filter.value === "all" || filter.value === status || (filter.value === "trouble" && status !== "ok");
}

function update() {
    const words = folded(search.value).split(/\s+/);
    let shown = 0;
    for (const { element, text } of drawings) {
        element.hidden = !passesFilter(element.dataset.status) || !words.every((word) => text.includes(word));
        shown += element.hidden ? 0 : 1;
    }
    count.value = `${shown} of ${drawings.length} shown`;
}

filter.addEventListener("change", update);
search.addEventListener("input", update);
window.addEventListener("pageshow", update); // going back restores the controls without their events
update();
