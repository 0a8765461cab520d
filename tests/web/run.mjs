/* node tests/web/run.mjs PROGRAM [WORD]: drives the page, in every test or in those whose name holds WORD.
 * With $SCREENSHOTS, each state is saved in that folder, and each test runs at both sizes. */
/* eslint-env node */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Browser, DESKTOP, PHONE } from "./browser.mjs";
import { inkOnPaper } from "./drawings.mjs";
import { TESTS } from "./tests.mjs";

const [program, word = ""] = process.argv.slice(2), screenshots = process.env.SCREENSHOTS;

async function runTest(browser, address, { name, body }, screen) {
    const file = (own, contents) => {
        writeFileSync(join(browser.folder, own), contents);
        return join(browser.folder, own);
    };
    const sketch = async (own, lines, size = [1000, 800], bow = 3) =>
        file(own, Buffer.from(await browser.run(inkOnPaper, lines, ...size, bow), "base64"));
    const look = (state) => screenshots &&
        browser.screenshot(join(screenshots, `${screen.mobile ? "phone" : "desktop"}-${state}.png`));
    const tab = (wanted) => screen.mobile && browser.tap(`nav [data-tab=${wanted}]`);
    try {
        await browser.visit(address, screen);
        await body({ page: browser, file, sketch, look, tab });
        const origin = new URL(address).origin;
        const foreign = browser.requests.splice(0)
            .filter((url) => !/^(blob|data):/.test(url) && !url.startsWith(origin));
        if (browser.errors.length || foreign.length)
            throw new Error([...browser.errors.splice(0), ...foreign].join("\n"));
        console.log(`ok ${name}`);
        return true;
    } catch (error) {
        console.log(`FAILED ${name}\n${error.stack}\n${browser.errors.splice(0).join("\n")}`);
        await look(`failed-${name.split(" ").slice(0, 3).join("-")}`);
        return false;
    }
}

/* The server runs in an empty folder, so the page can only come from the program itself. */
async function main() {
    const folder = mkdtempSync(join(tmpdir(), "inksolid-web-")), results = [];
    const server = spawn(resolve(program), ["serve", "--port", "0", "--lan=127.0.0.1"],
        { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
    const browser = new Browser(folder);
    try {
        const [address] = /http:\S+/.exec(await once(server.stdout, "data"));
        await browser.start();
        for (const test of TESTS.filter(({ name }) => name.includes(word)))
            for (const screen of screenshots ? [PHONE, DESKTOP] : [test.screen])
                results.push(await runTest(browser, address, test, screen));
    } finally {
        server.kill("SIGINT");
        await browser.stop();
        rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    }
    const passed = results.filter(Boolean).length;
    console.log(`${passed} passed, ${results.length - passed} failed`);
    process.exitCode = passed && passed === results.length ? 0 : 1;
}

main();
