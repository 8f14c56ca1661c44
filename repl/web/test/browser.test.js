// Drives the built site in headless Chromium. SITE is its folder; SCREENSHOTS, if set, is a folder for pictures.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };
const server = createServer(async (request, response) => {
  const name = request.url === "/" ? "index.html" : request.url;
  const body = await readFile(join(process.env.SITE ?? "../../site", name)).catch(() => undefined);
  response.writeHead(body ? 200 : 404, { "content-type": types[extname(name)] ?? "text/plain" }).end(body);
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const home = `http://127.0.0.1:${server.address().port}/`;
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
after(async () => {
  await browser.close();
  server.close();
});

const shows = (page, id, text) => page.locator(id).filter({ hasText: text }).waitFor();
const picture = (page, name) =>
  process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });

async function visit(t, address = home) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(home) || faults.push(request.url()));
  t.after(async () => {
    if (!t.passed) t.diagnostic(await page.locator("#status, aside").allInnerTexts());
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  await shows(page, "#status", /proved|left|error/);
  return page;
}

async function write(page, text) {
  await page.keyboard.press("Alt+e");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

async function ask(page, line, expected) {
  await page.keyboard.press("Alt+p");
  await page.keyboard.insertText(line);
  await page.keyboard.press("Enter");
  await shows(page, "#answers", expected);
}

test("the goal, the realiser and the tree follow the cursor", async (t) => {
  const page = await visit(t);
  for (let i = 0; i < 8; i++) await page.keyboard.press("ArrowDown");
  await shows(page, "#goals", "if r = 0 then (q, 1)");
  await page.locator("summary").press("Enter");
  await shows(page, "#tree", "-- induction");
  await page.keyboard.press("Alt+e");
  await picture(page, "proof");
  await page.keyboard.press("Control+End");
  await shows(page, "#goals", "3, 1");
  await ask(page, "fwd half 2001", "1000, 1");
});

test("symbols are typed, errors stand in place, and work survives a reload", async (t) => {
  const page = await visit(t);
  await write(page, "-- 𝜆\nexample : \\forall");
  await page.keyboard.press("Tab");
  await page.keyboard.insertText("x, x < 3\n  lia\nqed");
  await shows(page, "#goals", "false for x = 3");
  assert.equal(await page.locator(".cm-lintRange-error").innerText(), "lia");
  await picture(page, "error");
  await page.reload();
  await shows(page, "#editor", "example : ∀x, x < 3");
});

test("a computation can be stopped, and the library is there", async (t) => {
  const page = await visit(t);
  await write(page, "eval rec (λk r. (r + k) % 7) 0 (10 ^ 12)");
  await shows(page, "#status", "Checking");
  await page.click("#stop");
  await shows(page, "#status", "Stopped");
  await write(page, "import studies");
  await ask(page, "eval fwd isqrt (10 ^ 40)", `1${"0".repeat(20)}`);
});

test("a lesson gives its hints one at a time", async (t) => {
  const page = await visit(t);
  await page.selectOption("#documents", "2-formulas");
  await shows(page, "#status", "5 left to prove");
  await page.locator(".cm-line", { hasText: "theorem above" }).click();
  await page.keyboard.press("Alt+h");
  await shows(page, "#answers", "Hint 1 of 2");
  await shows(page, "#goals", "∀n, ∃m, n < m");
  await picture(page, "lesson");
});

test("a script goes out and comes back, as a file and as a link", async (t) => {
  const page = await visit(t);
  const script = "-- é ∀\r\neval 6 * 7\r\n";
  await page.setInputFiles("#file", {
    name: "a.dhl",
    mimeType: "text/plain",
    buffer: Buffer.from(`\uFEFF${script}`, "utf16le"),
  });
  await shows(page, "#editor", "é ∀");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  assert.equal(await readFile(await download.path(), "utf8"), script.replaceAll("\r", ""));
  await page.click("#share");
  await shows(page, "#answers", "#script=");
  const other = await visit(t, (await page.locator("#answers").innerText()).trim());
  await shows(other, "#editor", "é ∀");
  await other.selectOption("#documents", "script.dhl");
  await shows(other, "#editor", "theorem half");
});
