/* Wires the page together: files come in, the session changes, and everything is shown again. */
import { Board } from "./board.js";
import { all, byId, sentence, toast } from "./dom.js";
import { showChoices, showDoubts, showFormats, showNotes, showSizes, showTree, showVerdict } from "./panels.js";
import { Session } from "./session.js";
import { Tools } from "./tools.js";
import { Viewer } from "./viewer.js";

const session = new Session(render), board = new Board(), viewer = new Viewer();
const tools = new Tools(session, board, render);
let litName = "";
/** @type {Result | null} the sketch that the board was last fitted to */
let framed = null;
/** @type {Line | null} the line whose length is in the field */
let measured = null;
/** Rebuilding a control between a press and its release would lose the click, so that waits. */
let isPressed = false, isDue = false;

const litFeature = () => session.now.result.model.features.find((feature) => feature.name === litName) || null;

function paintBoard() {
    if (!session.state)
        return;
    const { now } = session, { orthographic, drawing } = now.sketches[now.sketch].model;
    const isCropping = tools.tool === "crop", isPixels = drawing.unit === "pixel";
    tools.picture = drawing.picture;
    board.showPhoto(isPixels ? now.photo : null, drawing.picture,
        orthographic && !isCropping ? drawing.page_to_picture : null);
    const withCorners = isPixels && !orthographic || tools.tool !== "select";
    if (isCropping)
        byId("marks").replaceChildren();
    else
        board.showLines(now, { line: tools.line, feature: litFeature(), withCorners });
    tools.paint();
}

function showTools() {
    const { now } = session, { solid, orthographic, drawing } = now.result.model, line = tools.line;
    const canCrop = now.photo && drawing.unit === "pixel";
    for (const button of all("button[data-tool]")) {
        button.setAttribute("aria-pressed", String(button.dataset.tool === tools.tool));
        button.disabled = button.dataset.tool === "crop" ? !canCrop
            : Boolean(orthographic && !orthographic.views.length);
    }
    byId("flip").disabled = Boolean(orthographic) || !(solid || now.mend.flip);
    byId("flip").setAttribute("aria-pressed", String(Boolean(now.mend.flip)));
    byId("others").disabled = !solid || now.stale;
    byId("uncrop").hidden = !now.query.crop;
    byId("find-sketches").hidden = now.searched || !(orthographic ? /\.pdf$/i.test(now.file.name) : canCrop);
    byId("line").hidden = !line;
    byId("hide").setAttribute("aria-pressed", String(Boolean(line && line.hidden)));
    byId("length").disabled = byId("set-length").disabled = !line || Boolean(line.curve) || !(solid || line.known);
    if (line !== measured)
        byId("length").value = line && line.known ? String(line.known.length) : "";
    measured = line;
    byId("undo").disabled = !session.past.length;
    byId("redo").disabled = !session.future.length;
}

function takeNewSketch() {
    const { now } = session;
    framed = now.sketches[now.sketch];
    litName = "";
    byId("file-name").textContent = now.file.name;
    Object.assign(tools, { tool: "select", index: -1, anchor: null, pointer: null });
    board.fit(now, null);
}

function render() {
    isDue = isPressed;
    if (isPressed)
        return;
    document.body.dataset.screen = session.state ? "work" : "start";
    byId("work").setAttribute("aria-busy", String(session.isBusy));
    byId("start-busy").hidden = !session.request;
    byId("start-error").hidden = !session.error;
    byId("start-error").textContent = sentence(session.error);
    if (!session.state)
        return;
    if (framed !== session.now.sketches[session.now.sketch])
        takeNewSketch();
    showTools();
    showVerdict(session, Boolean(viewer.renderer));
    showDoubts(session, (points) => board.zoomTo(points));
    showNotes(session);
    showChoices(session, (result) => viewer.thumbnail(result));
    showSizes(session);
    showTree(session, litFeature(), (name) => {
        litName = name === litName ? "" : name;
        render();
    });
    showFormats(session);
    paintBoard();
    viewer.show(session.now.result, litFeature());
}

/** @param {string} tab on a phone, the one panel that shows */
function openTab(tab) {
    document.body.dataset.tab = tab;
    for (const button of all("nav button"))
        button.setAttribute("aria-pressed", String(button.dataset.tab === tab));
    for (const section of all("#panels section"))
        section.classList.toggle("open", section.dataset.tab === tab);
    byId("panels").scrollTo(0, 0);
}

/** @param {FileList | null | undefined} files */
function takeFile(files) {
    if (!files || !files.length)
        return;
    openTab("mend");
    session.open(files[0]);
}

function watchFiles() {
    for (const id of ["camera", "file"]) {
        all(`.pick-${id}`).forEach((button) => button.addEventListener("click", () => byId(id).click()));
        byId(id).addEventListener("change", () => {
            takeFile(byId(id).files);
            byId(id).value = "";
        });
    }
    for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"]))
        document.addEventListener(name, (event) => {
            event.preventDefault();
            document.body.classList.toggle("dropping", name === "dragover");
            takeFile(name === "drop" && event.dataTransfer ? event.dataTransfer.files : null);
        });
    document.addEventListener("paste", (event) => takeFile(event.clipboardData && event.clipboardData.files));
}

/** @param {() => void} move through the history, which renumbers the lines */
function travel(move) {
    tools.index = -1;
    move();
}

function watchControls() {
    const clicks = {
        undo: () => travel(() => session.undo()),
        redo: () => travel(() => session.redo()),
        flip: () => session.flip(),
        others: () => session.findReadings(),
        "find-sketches": () => session.findSketches(),
        retry: () => session.solve(),
        delete: () => tools.deleteLine(),
        hide: () => tools.toggleHidden(),
        uncrop: () => session.readAgain(session.now.query.thickness ? { thickness: session.now.query.thickness } : {}),
        toast: () => toast(""),
        fit: () => {
            board.fit(session.now, tools.tool === "crop" ? tools.picture : null);
            paintBoard();
        },
    };
    Object.entries(clicks).forEach(([id, action]) => byId(id).addEventListener("click", action));
    for (const button of all("button[data-tool]"))
        button.addEventListener("click", () => tools.choose(String(button.dataset.tool)));
    for (const button of all("nav button"))
        button.addEventListener("click", () => {
            openTab(String(button.dataset.tab));
            tools.choose("select");
        });
    board.svg.addEventListener("click", () => tools.line && openTab("mend"));
    byId("line").addEventListener("submit", (event) => {
        event.preventDefault();
        const line = tools.line;
        session.takeLength(byId("length").value, (length) => {
            if (length !== null && length <= 0)
                toast("A length must be more than zero.");
            else if (tools.line === line)
                tools.setLength(length);
        });
    });
    document.addEventListener("keydown", (event) => {
        const key = event.key.toLowerCase();
        if ((event.ctrlKey || event.metaKey) && "zy".includes(key) && !(event.target instanceof HTMLInputElement)) {
            event.preventDefault();
            (key === "y" || event.shiftKey ? clicks.redo : clicks.undo)();
        }
    });
}

function watchPresses() {
    byId("panels").addEventListener("mousedown", () => (isPressed = true));
    for (const name of ["mouseup", "contextmenu", "dragend"])
        window.addEventListener(name, () => setTimeout(() => {
            isPressed = false;
            if (isDue)
                render();
        }));
}

history.replaceState(null, "", location.pathname); // the token is in a cookie by now
board.repaint = paintBoard;
openTab("mend");
watchFiles();
watchControls();
watchPresses();
render();
