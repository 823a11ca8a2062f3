import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { readResults } from "../read-results.ts";
import { findChromium } from "../testing/chromium.ts";
import { HOSTILE, hostileSample, largeSample, sample } from "../testing/sample.ts";
import { scratchFile } from "../testing/scratch.ts";
import { renderHtml } from "./html.ts";
import { printable } from "./text.ts";

const run = readResults(join(import.meta.dirname, "../testing/format-1"));
const FAILING = "#test=muc/a-banned-user-cannot-come-back&server=prosody@0.12.3%2Bsqlite";
const executablePath = findChromium();
const browser = executablePath ? await chromium.launch({ executablePath }) : undefined;

afterAll(() => browser?.close());
beforeEach(({ skip }) => {
  if (!browser && process.env.CI) throw new Error("CI must have chromium on PATH to test the report's page.");
  skip(!browser, "no chromium on PATH");
});

/** Opens the page, and fails the test if it logs an error or loads anything. */
async function open(results, hash = "", options = {}) {
  const url = pathToFileURL(scratchFile("index.html", renderHtml(results))).href;
  const page = await browser.newPage(options);
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url + hash);
  return page;
}

const titles = (page) => page.locator("th[scope=row]").allTextContents();
const focused = (page) => page.evaluate(() => document.activeElement.getAttribute("href"));

test("servers go across, specs and sections down, and each outcome is a word", async () => {
  const page = await open(run);
  const rows = await page
    .locator("tr")
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent).join("|")));
  expect(rows).toEqual([
    "Section|Requirement|Level|ejabberd@23.01|prosody@0.12.3+sqlite",
    "own",
    "|a test that cites nothing||✕faileddown|not run",
    "XEP-0045muc",
    "§7.2.7|a banned user cannot come back|MUST|✓passed|✕failed",
    "§7.2.13|history is sent|SHOULD|✓passed|✓passed",
    "XEP-0313mam",
    "§4.3.2|an unknown id is refused|MUST|!known|✓passed",
    "§4.3.4|pages can be flipped|MAY|–unsupported|✓passedstale",
  ]);
});

test("filters narrow the rows, add up, and survive a reload", async () => {
  const page = await open(run);
  await page.getByLabel("Only where servers differ").check();
  expect(await titles(page)).toEqual([
    "a banned user cannot come back",
    "an unknown id is refused",
    "pages can be flipped",
  ]);
  await page.getByLabel("Level").selectOption("MUST");
  expect(await titles(page)).toHaveLength(2);
  await page.getByRole("checkbox", { name: "known" }).check();
  await page.reload();
  expect(await titles(page)).toEqual(["an unknown id is refused"]);
  expect(await page.getByLabel("Level").inputValue()).toBe("MUST");

  await page.getByRole("button", { name: "Clear" }).click();
  await page.keyboard.press("/");
  await page.keyboard.type("xep-0045 NOT-allowed");
  expect(await titles(page)).toEqual(["a banned user cannot come back"]);
  await page.getByLabel("Suite").selectOption("mam");
  expect(await page.getByText("No test matches.").isVisible()).toBe(true);
});

test("a count on a server's card shows those results", async () => {
  const page = await open(run);
  await page.getByRole("link", { name: "1 failed" }).first().click();
  await page.getByText("1 of 5 tests").waitFor();
  expect(await titles(page)).toEqual(["a test that cites nothing"]);
});

test("a link to a failing cell opens its exchange, its XML and its log", async () => {
  const page = await open(run, FAILING);
  expect(await page.locator(".lanes span").allTextContents()).toEqual(["alice", "prosody@0.12.3+sqlite", "bob"]);
  expect(await page.locator(".arrow.right").allTextContents()).toEqual([
    "alice sent iq set muc#admin",
    "bob received presence error not-allowed",
  ]);
  expect(await page.locator(".arrow.left").count()).toBe(2);
  expect(await page.locator(".log").textContent()).toContain("Received[c2s]: <presence>");

  await page.getByText("muc#admin").click();
  await page.getByText('affiliation="outcast"').waitFor();
  await page.getByLabel("Show logins (1)").check();
  expect(await page.locator(".arrow").count()).toBe(5);
});

test("the keyboard moves between cells, opens one, and comes back to it", async () => {
  const page = await open(run, "#level=MUST");
  await page.getByRole("button", { name: "Clear" }).focus();
  for (const key of ["Tab", "End", "ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
  expect(await focused(page)).toBe(FAILING);

  await page.keyboard.press("Enter");
  expect(await page.getByRole("dialog").textContent()).toContain("bob expected the error forbidden");
  await page.keyboard.press("Escape");
  expect(await page.getByRole("dialog").isVisible()).toBe(false);
  expect(await focused(page)).toBe(FAILING);
  expect(page.url()).toMatch(/#level=MUST$/);
});

test("it follows the system's dark mode, and has a switch", async () => {
  const page = await open(run, "", { colorScheme: "dark" });
  const brightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await brightness()).toBeLessThan(50);
  await page.getByRole("button", { name: "Dark" }).click();
  expect(await brightness()).toBeGreaterThan(200);
});

test("what a server wrote stays text", async () => {
  const page = await open(hostileSample());
  for (const outcome of ["known", "failed"]) {
    await page.locator(`.cell.${outcome}`).click();
    expect(await page.locator("dialog .verdict pre").textContent()).toBe(printable(HOSTILE));
    expect(await page.locator("img, a[href^=javascript]").count()).toBe(0);
    await page.getByRole("button", { name: "Close" }).click();
  }
});

test("a run with no results opens", async () => {
  expect(await (await open(sample())).locator("output").textContent()).toBe("0 of 0 tests");
});

test("of 10,000 results all are there, and only those near the screen are laid out", async () => {
  const page = await open(largeSample(2500));
  const laidOut = await page.evaluate(() =>
    [...document.querySelectorAll(".cell")].map((cell) => cell.checkVisibility({ contentVisibilityAuto: true })),
  );
  expect(laidOut).toHaveLength(10_000);
  expect(laidOut.filter(Boolean).length).toBeLessThan(1000);
});
