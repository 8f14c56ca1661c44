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

const viewport = { width: 1366, height: 768 };

/** The pages of one profile are tabs, which share what is stored. */
function newProfile(storage = {}) {
  const localStorage = Object.entries(storage).map(([name, value]) => ({ name, value }));
  const origins = [{ origin: new URL(home).origin, localStorage }];
  return browser.newContext({ viewport, storageState: { cookies: [], origins } });
}

async function visit(t, address = home, profile = undefined) {
  const page = await (profile ?? (await newProfile())).newPage();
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

async function twoTabs(t) {
  const profile = await newProfile();
  return [await visit(t, home, profile), await visit(t, home, profile)];
}

const script = (page) => page.locator(".cm-content").innerText();

/** What a new tab finds under the names that are no lessons. */
async function ownScripts(t, profile) {
  const page = await visit(t, home, profile);
  const texts = {};
  for (const name of await page.locator("option", { hasText: /\.dhl$/ }).allInnerTexts()) {
    await page.selectOption("#documents", name);
    texts[name] = await script(page);
  }
  return texts;
}

test("two tabs on one script keep both texts, and each its own after a reload", async (t) => {
  const [first, second] = await twoTabs(t);
  await write(first, "def first := 1");
  await shows(second, "#notice", "Another tab has changed script.dhl");
  await picture(second, "changed-elsewhere");
  await write(second, "def second := 2");
  await shows(second, "#notice", "now script-2.dhl");
  await picture(second, "two-tabs");
  await first.keyboard.insertText("1");
  await second.keyboard.insertText("2");
  await shows(first, "#documents", "script-2.dhl");
  await first.reload();
  await shows(first, "#editor", "def first := 11");
  await second.reload();
  await shows(second, "#editor", "def second := 22");
  const both = { "script.dhl": "def first := 11", "script-2.dhl": "def second := 22" };
  assert.deepEqual(await ownScripts(t, first.context()), both);
});

test("what was typed in a tab is kept when a later tab replaces it", async (t) => {
  const first = await visit(t);
  await write(first, "def first := 1");
  const second = await visit(t, home, first.context());
  await write(second, "def second := 2");
  await shows(first, "#notice", "now script-2.dhl");
  await first.click("#dismiss");
  await first.locator("#notice").waitFor({ state: "hidden" });
  const both = { "script.dhl": "def second := 2", "script-2.dhl": "def first := 1" };
  assert.deepEqual(await ownScripts(t, first.context()), both);
});

test("two tabs that write at the same moment lose nothing", async (t) => {
  const tabs = await twoTabs(t);
  const texts = ["def first := 1", "def second := 2"];
  for (const tab of tabs) await tab.keyboard.press("Control+a");
  await Promise.all(tabs.map((tab, i) => tab.keyboard.insertText(texts[i])));
  await Promise.any(tabs.map((tab) => shows(tab, "#notice", "now script-")));
  assert.deepEqual(Object.values(await ownScripts(t, tabs[0].context())).sort(), texts);
});

test("a tab that slept through a change does not write over it", async (t) => {
  const page = await visit(t);
  // A page is not told of its own changes to the storage.
  await page.evaluate(() => localStorage.setItem("dhl:1:text:script.dhl", "def elsewhere := 1"));
  await write(page, "def here := 2");
  const both = { "script.dhl": "def elsewhere := 1", "script-2.dhl": "def here := 2" };
  assert.deepEqual(await ownScripts(t, page.context()), both);
});

test("the copy of a lesson keeps its hints", async (t) => {
  const [first, second] = await twoTabs(t);
  for (const tab of [first, second]) await tab.selectOption("#documents", "2-formulas");
  await write(first, "-- first");
  await shows(second, "#notice", "Another tab has changed Lesson 2");
  await write(second, "theorem above : ∀n, ∃m, n < m");
  await shows(second, "#notice", "now 2-formulas-2.dhl");
  await second.keyboard.press("Alt+h");
  await shows(second, "#answers", "Hint 1 of 2");
});

test("with no room for a copy, the other tab's text stays and the page says so", async (t) => {
  const [first, second] = await twoTabs(t);
  await write(first, "def first := 1");
  await shows(second, "#notice", "Another tab");
  await second.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {}
    }
  });
  await write(second, "def second := 2");
  await shows(second, "#notice", "download it");
  assert.deepEqual(await ownScripts(t, first.context()), { "script.dhl": "def first := 1" });
});

// The file is frozen: it is what version 0.1.0 stored, and a link that it made.
test("stored work and shared links of the first release open", async (t) => {
  const { storage, link } = JSON.parse(await readFile(new URL("stored-1.json", import.meta.url), "utf8"));
  const profile = await newProfile(storage);
  const page = await visit(t, home, profile);
  assert.equal(await script(page), "def uploaded := 2");
  assert.equal(await page.evaluate(() => document.documentElement.style.fontSize), "20px");
  await page.selectOption("#documents", "2-formulas");
  assert.equal(await script(page), "-- My lesson 2");
  await shows(await visit(t, home + link, profile), "#editor", "Shared");
  assert.deepEqual(await ownScripts(t, profile), {
    "script.dhl": "def mine := 1",
    "notes.dhl": "def uploaded := 2",
    "shared.dhl": "-- Shared: é ∀ 𝜆\neval 6 * 7",
  });
});
