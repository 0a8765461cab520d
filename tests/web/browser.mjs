/* Drives headless Chromium through its DevTools protocol, over a pipe. $CHROMIUM names another browser binary. */
/* eslint-env node */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const FLAGS = [
    "--headless", "--remote-debugging-pipe", "--use-angle=swiftshader", "--enable-unsafe-swiftshader",
    "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
    "--disable-quic", "--disable-dev-shm-usage", "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const POLL_MILLISECONDS = 40, MOST_POLLS = 2000, DRAG_STEPS = 4;

export const PHONE = { width: 390, height: 760, deviceScaleFactor: 2, mobile: true };
export const DESKTOP = { width: 1360, height: 820, deviceScaleFactor: 1, mobile: false };

export class Browser {
    /** The folder takes its profile and its downloads. */
    constructor(folder) {
        const asRoot = process.getuid() === 0 ? ["--no-sandbox"] : [];
        this.child = spawn(process.env.CHROMIUM || "chromium",
            [...FLAGS, ...asRoot, `--user-data-dir=${folder}/profile`],
            { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
        Object.assign(this, { folder, calls: new Map(), lastId: 0, errors: [], requests: [], downloads: 0 });
        this.ended = once(this.child, "exit");
        this.child.on("exit", () => this.calls.forEach(({ reject }) => reject(new Error("the browser has gone"))));
        let unread = "";
        this.child.stdio[4].setEncoding("utf8").on("data", (text) => {
            const messages = (unread + text).split("\0");
            unread = messages.pop();
            messages.forEach((message) => this.receive(JSON.parse(message)));
        });
    }

    receive({ id, result, error, method, params }) {
        const call = this.calls.get(id);
        if (this.calls.delete(id))
            error ? call.reject(new Error(error.message)) : call.resolve(result);
        else if (method === "Runtime.exceptionThrown")
            this.errors.push(JSON.stringify(params.exceptionDetails));
        else if (method === "Log.entryAdded" && params.entry.source === "security")
            this.errors.push(params.entry.text);
        else if (method === "Network.requestWillBeSent")
            this.requests.push(params.request.url);
        else if (method === "Browser.downloadProgress" && params.state === "completed")
            this.downloads++;
    }

    send(method, params = {}) {
        const id = ++this.lastId, sessionId = method.startsWith("Browser.") ? undefined : this.session;
        this.child.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
        return new Promise((resolve, reject) => this.calls.set(id, { resolve, reject }));
    }

    async start() {
        const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
        this.session = (await this.send("Target.attachToTarget", { targetId, flatten: true })).sessionId;
        await Promise.all(["Runtime", "Log", "Network"].map((domain) => this.send(`${domain}.enable`)));
        await this.send("Browser.setDownloadBehavior",
            { behavior: "allow", downloadPath: this.folder, eventsEnabled: true });
    }

    async stop() {
        this.send("Browser.close").catch(() => {});
        await this.ended;
    }

    async visit(address, screen) {
        this.isTouch = screen.mobile;
        await this.send("Emulation.setDeviceMetricsOverride", screen);
        await this.send("Emulation.setTouchEmulationEnabled", { enabled: screen.mobile });
        await this.send("Page.navigate", { url: address });
        await this.until(() => this.run(() => document.readyState === "complete" && document.title === "inksolid"));
    }

    /** Calls the function in the page. */
    async run(work, ...values) {
        const { result, exceptionDetails } = await this.send("Runtime.evaluate",
            { expression: `(${work})(...${JSON.stringify(values)})`, returnByValue: true, awaitPromise: true });
        if (exceptionDetails)
            throw new Error(exceptionDetails.exception.description);
        return result.value;
    }

    async until(holds) {
        for (let polls = 0; !await holds(); polls++) {
            if (polls === MOST_POLLS)
                throw new Error(`this never came true: ${holds}`);
            await sleep(POLL_MILLISECONDS);
        }
    }

    /** Waits for the page to take in the latest input, and for any request that this started. */
    async settle() {
        await this.run(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
        await this.until(() => this.run(() => document.getElementById("work").ariaBusy !== "true"));
    }

    text(selector) {
        return this.run((wanted) => document.querySelector(wanted).textContent, selector);
    }

    count(selector) {
        return this.run((wanted) => document.querySelectorAll(wanted).length, selector);
    }

    /** With a finger on a phone, and with the mouse otherwise. Without `to` it is a tap. */
    async drag(from, to) {
        const moves = Array.from({ length: to ? DRAG_STEPS : 0 }, (_, i) =>
            from.map((start, axis) => start + (to[axis] - start) * (i + 1) / DRAG_STEPS));
        const events = [["touchStart", "mousePressed", from], ...moves.map((at) => ["touchMove", "mouseMoved", at]),
            ["touchEnd", "mouseReleased", to || from]];
        // All at once: on a busy machine, waiting for each would make a long press of a tap.
        await Promise.all(events.map(([touch, mouse, [x, y]]) => this.isTouch
            ? this.send("Input.dispatchTouchEvent",
                { type: touch, touchPoints: touch === "touchEnd" ? [] : [{ x, y }] })
            : this.send("Input.dispatchMouseEvent", { type: mouse, x, y, button: "left", clickCount: 1 })));
        await this.settle();
    }

    /** A finger's click comes some time after it lifts, so that is waited for. */
    async tap(selector) {
        await this.drag(await this.run((wanted) => {
            const target = document.querySelector(wanted);
            target.scrollIntoView({ block: "center" });
            const { x, y, width, height } = target.getBoundingClientRect(), at = [x + width / 2, y + height / 2];
            if (target.disabled || !target.contains(document.elementFromPoint(...at)))
                throw new Error(`${wanted} cannot be tapped`);
            window.wasClicked = false;
            window.addEventListener("click", () => (window.wasClicked = true), { capture: true, once: true });
            return at;
        }, selector));
        await this.until(() => this.run(() => window.wasClicked));
        await this.settle();
    }

    async press(key, modifiers = 0) {
        const extra = key === "Enter" ? { text: "\r", windowsVirtualKeyCode: 13 } : {};
        await this.send("Input.dispatchKeyEvent", { type: "keyDown", key, modifiers, ...extra });
        await this.send("Input.dispatchKeyEvent", { type: "keyUp", key, modifiers });
        await this.settle();
    }

    async type(selector, text) {
        await this.tap(selector);
        await this.run(() => document.activeElement.select());
        await this.send("Input.insertText", { text });
        await this.press("Enter");
    }

    async upload(file) {
        const { result } = await this.send("Runtime.evaluate", { expression: "document.getElementById('file')" });
        await this.send("DOM.setFileInputFiles", { objectId: result.objectId, files: [file] });
        await this.settle();
    }

    async download(selector) {
        const before = this.downloads;
        await this.tap(selector);
        await this.until(() => this.downloads > before);
    }

    async screenshot(file) {
        writeFileSync(file, Buffer.from((await this.send("Page.captureScreenshot")).data, "base64"));
    }
}
