/* What a person does with the page. Each test starts at the first screen. */
/* eslint-env node */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { DESKTOP, PHONE } from "./browser.mjs";
import { BEHIND, BRACKET, asDxf, pictured, seen, viewsWithoutAnEdge } from "./drawings.mjs";

const MATCHES = "Matches", CONTROL = 2;

export const TESTS = [];
const test = (name, screen, body) => TESTS.push({ name, screen, body });

/** Where a pixel of the picture is on the screen, missed by a little as a finger does. */
const onScreen = (page, pixel, miss = 3) => page.run(([x, y], by) => {
    const point = new DOMPoint(x, y).matrixTransform(document.getElementById("board").getScreenCTM());
    return [point.x + by, point.y - by];
}, pixel, miss);
const dragOver = async (page, from, to, miss) =>
    page.drag(await onScreen(page, from, miss), await onScreen(page, to, miss));
const tapOn = async (page, point) => page.drag(await onScreen(page, seen(point)));
const near = (found, wanted, share) => assert.ok(Math.abs(found / wanted - 1) <= share, `${found} is not ${wanted}`);
const sizeOf = async (page) => (await page.text("#measures")).match(/[\d.]+/g).slice(0, 3).map(Number);

function measureStep(text) {
    const points = [...text.replace(/\s/g, "").matchAll(/CARTESIAN_POINT\('',\(([^,()]+),([^,()]+),([^,()]+)\)/g)];
    const size = [1, 2, 3].map((axis) => points.map((point) => Number(point[axis])))
        .map((values) => Math.max(...values) - Math.min(...values));
    return { faces: text.match(/ADVANCED_FACE/g).length, size };
}

test("a missing line is drawn, a length set, and the STEP checked", PHONE, async ({ page, sketch, look, tab }) => {
    await look("start");
    assert.equal(await page.run(() => location.search), "");
    const [missing] = pictured([BRACKET[10]]);
    await page.upload(await sketch("bracket.png", pictured(BRACKET.filter((_, i) => i !== 10))));
    assert.notEqual(await page.text("#status"), MATCHES);
    await look("doubt");
    await page.tap("button[data-tool=draw]");
    await dragOver(page, ...missing);
    assert.equal(await page.text("#status"), MATCHES);
    await page.tap("button[data-tool=select]");
    await tapOn(page, [40, 0, 0]);
    await page.type("#length", "16 cm");
    await look("length");
    await tab("download");
    await look("download");
    await page.download("#save-step");
    const { faces, size } = measureStep(readFileSync(join(page.folder, "bracket.step"), "utf8"));
    assert.equal(faces, 8);
    near(size[0], 160, 1e-6);
    near(size[1], 120, 0.05);
    near(size[2], 100, 0.05);
});

test("a feature lights up, a parameter changes, and every format downloads", PHONE, async ({ page, look, tab }) => {
    await page.upload(resolve("images/bracket.jpg"));
    await look("solid");
    await tab("size");
    await page.type("#width", "3 1/2\"");
    assert.equal((await sizeOf(page))[0], 88.9);
    await page.type("#width", "3 yards");
    assert.match(await page.text("#toast"), /Type a length/);
    await page.type("#width", "80");
    assert.equal((await sizeOf(page))[0], 80);
    await look("size");
    await tab("features");
    const plain = await page.send("Page.captureScreenshot", await viewClip(page));
    await page.tap("#tree li:nth-child(2) button");
    assert.notEqual(await page.run(() => document.querySelector("#board .lit").getAttribute("d")), "");
    assert.notEqual((await page.send("Page.captureScreenshot", await viewClip(page))).data, plain.data);
    await look("feature");
    await page.tap("#feature-blank");
    await page.type("#parameter-blank_width", "-5");
    assert.match(await page.text("#toast"), /blank/i);
    await look("refused");
    await page.type("#parameter-blank_width", "90,5");
    assert.equal((await sizeOf(page))[0], 90.5);
    await tab("download");
    const signs = { stl: "inksolid", glb: "glTF", FCMacro: "90.5", scad: "90.5",
        dxf: "ENTITIES", svg: "<svg", png: "PNG", json: "90.5" };
    for (const [suffix, sign] of Object.entries(signs)) {
        await page.download(`#save-${suffix}`);
        assert.ok(readFileSync(join(page.folder, `bracket.${suffix}`), "latin1").includes(sign), suffix);
    }
    await page.tap("#undo");
    assert.equal((await sizeOf(page))[0], 80);
});

function viewClip(page) {
    return page.run(() =>
        ({ clip: { ...document.getElementById("view").getBoundingClientRect().toJSON(), scale: 0.5 } }));
}

test("a wireframe is flipped, read otherwise, and given a hidden line", PHONE, async ({ page, sketch, look }) => {
    await page.upload(await sketch("wire.png", pictured([...BRACKET, ...BEHIND])));
    assert.match(await page.text("#assumed"), /from above/);
    await page.tap("#flip");
    assert.match(await page.text("#assumed"), /from below/);
    assert.equal(await page.text("#status"), MATCHES);
    await page.tap("#undo");
    await page.tap("#others");
    await page.tap("#reading-1");
    assert.match(await page.text("#assumed"), /from below/);
    await look("readings");
    await page.tap("#undo");
    for (const point of [[0, 18, 0], [50, 60, 0], [0, 60, 30]]) {
        await tapOn(page, point);
        await page.tap("#hide");
    }
    assert.equal(await page.count("#board .hidden"), 3);
    assert.equal(await page.text("#status"), MATCHES);
    await look("hidden");
});

test("one of two sketches is picked or cropped, and a corner is moved", DESKTOP, async ({ page, sketch, look }) => {
    const lines = [...pictured(BRACKET), ...pictured([...BRACKET, ...BEHIND], [1000, 500], 4)];
    await page.upload(await sketch("two.png", lines, [1600, 800]));
    assert.equal(await page.count("#board .line"), 15);
    await page.tap("#find-sketches");
    assert.equal(await page.count("#sketches button"), 2);
    await page.tap("#sketch-1");
    assert.equal(await page.count("#board .line"), 18);
    await look("sketches");
    await page.tap("button[data-tool=crop]");
    await page.drag(await onScreen(page, [900, 760]));
    await page.send("Input.dispatchMouseEvent", { type: "mouseMoved", x: 30, y: 330 });
    await look("crop");
    await page.drag(await onScreen(page, [60, 60]));
    assert.equal(await page.count("#sketches button"), 0);
    assert.equal(await page.count("#board .line"), 15);
    await page.tap("button[data-tool=move]");
    const [, , height] = await sizeOf(page);
    for (const [x, y] of [[0, 0], [25, 0], [0, 60], [25, 60]])
        await dragOver(page, seen([x, y, 50]), seen([x, y, 60]), 0);
    assert.equal(await page.text("#status"), MATCHES);
    near((await sizeOf(page))[2], height * 60 / 50, 0.04);
});

test("the keyboard deletes a line, and undoes that", DESKTOP, async ({ page, sketch }) => {
    await page.upload(await sketch("keys.png", pictured(BRACKET)));
    await page.run(() => document.getElementById("board").focus());
    await page.press("n");
    await page.press("Delete");
    assert.equal(await page.count("#board .line"), 14);
    assert.notEqual(await page.text("#status"), MATCHES);
    await page.press("z", CONTROL);
    assert.equal(await page.text("#status"), MATCHES);
    assert.deepEqual(await page.run(() => [...document.querySelectorAll("button, input")]
        .filter((control) => !(control.ariaLabel || control.textContent.trim() || control.labels.length))
        .map((control) => control.outerHTML)), []);
});

test("a sheet's missing line is supplied, and a length scales it", DESKTOP, async ({ page, file, look, tab }) => {
    await page.upload(file("sheet.dxf", asDxf(viewsWithoutAnEdge())));
    assert.equal(await page.text("#status"), "1 doubt");
    await look("sheet");
    await page.tap("#fix-0");
    assert.equal(await page.text("#status"), MATCHES);
    assert.deepEqual(await sizeOf(page), [80, 60, 50]);
    await page.drag(await onScreen(page, [40, 0]));
    await page.type("#length", "40");
    assert.deepEqual(await sizeOf(page), [40, 30, 25]);
    await tab("features");
    await page.tap("#feature-blank");
    await look("sheet-feature");
});

test("a scan lies under its lines, and a doubt is zoomed to", PHONE, async ({ page, sketch, look }) => {
    const scanned = ([x, y]) => [100 + 4.5 * x - 0.1 * y, 730 - 4.5 * y - 0.1 * x];
    await page.upload(await sketch("scan.png", viewsWithoutAnEdge().map((line) => line.map(scanned)), [1000, 800], 0));
    await look("scan");
    await page.tap("#doubt-0");
    const offset = await page.run(([x, y]) => {
        const board = document.getElementById("board").getBoundingClientRect();
        const at = new DOMMatrix(document.getElementById("photo").style.transform).transformPoint({ x, y });
        return Math.hypot(at.x / at.w - board.width / 2, at.y / at.w - board.height / 2);
    }, scanned([25, 110]));
    assert.ok(offset < 3, `the middle of the missing line is ${offset} pixels from that of the board`);
    await look("zoomed");
});

test("failures are explained, and a dropped file's name stays text", PHONE, async ({ page, file, sketch, look }) => {
    await page.upload(file("notes.txt", "not a drawing"));
    assert.match(await page.text("#start-error"), /\w+ \w+/);
    assert.equal(await page.run(() => document.getElementById("start-error").hidden), false);
    await look("unreadable");
    const picture = readFileSync(await sketch("few.png", pictured(BRACKET.slice(0, 6))));
    await page.run((base64, name) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
        document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, picture.toString("base64"), "<i>few.png");
    await page.settle();
    assert.equal(await page.text("#file-name"), "<i>few.png");
    assert.equal(await page.text("#status"), "No solid");
    assert.match(await page.text("#advice"), /draw/i);
    assert.ok(await page.count("#board .line") >= 5);
    assert.equal(await page.count("#save-step:disabled, #save-svg:enabled"), 2);
    await look("no-solid");
});
