import { addressOf } from "./address.js";
import { sign } from "./detail.js";
import { breakable, h, webLink, withVariables } from "./dom.js";
import { specOf } from "./model.js";

/** @import { Row } from "./model.js" */
/** @import { ResultRecord, ServerRecord } from "../results.ts" */

/** Rows come in blocks of this many, which the browser lays out only as they near the screen. */
const BLOCK_ROWS = 40;

/**
 * The matrix: servers across, specs and sections down. It is one tab stop, with arrow keys between its cells.
 * @param {readonly ServerRecord[]} servers
 * @returns {{ element: HTMLElement, show: (rows: Row[]) => void, mark: (result?: ResultRecord) => void }}
 *   `mark` points out the cell that is open or, given none, hands the focus back to the one that was.
 */
export function createTable(servers) {
  const names = servers.map(({ id }) => h("th", { scope: "col" }, ...breakable(id)));
  const titles = ["Section", "Requirement", "Level"].map((title) => h("th", { scope: "col" }, title));
  const head = h("thead", {}, h("tr", {}, ...titles, ...names));
  const element = withVariables(h("table", { "aria-label": "Results. Arrow keys move between cells." }), {
    servers: Math.max(1, servers.length),
  });
  /** @type {Map<Row, HTMLElement>} */
  const made = new Map();
  /** @type {HTMLElement[]} */
  let lines = [];
  /** @type {HTMLElement | null | undefined} */
  let tabStop;
  /** @type {(link: HTMLElement | null | undefined) => void} */
  const setTabStop = (link) => {
    tabStop?.setAttribute("tabindex", "-1");
    tabStop = link;
    tabStop?.setAttribute("tabindex", "0");
  };
  element.addEventListener("focusin", ({ target }) => target instanceof HTMLAnchorElement && setTabStop(target));
  element.addEventListener("keydown", (event) => moveFocus(event, lines));

  return {
    element,
    show(rows) {
      lines = rows.map((row) => made.get(row) ?? tableRow(row));
      for (const [at, row] of rows.entries()) made.set(row, /** @type {HTMLElement} */ (lines[at]));
      element.replaceChildren(head, ...blocks(rows, lines, servers.length + titles.length));
      setTabStop(lines[0]?.querySelector("a.cell"));
    },
    mark(result) {
      const marked = element.querySelector("a[aria-current]");
      marked?.removeAttribute("aria-current");
      if (!result) return /** @type {HTMLElement | null} */ (marked)?.focus();
      const href = addressOf({ test: result.test, server: result.server });
      const link = [...element.querySelectorAll("a")].find((cell) => cell.getAttribute("href") === href);
      link?.setAttribute("aria-current", "true");
      link?.scrollIntoView({ block: "nearest" });
    },
  };
}

/**
 * @param {Row[]} rows
 * @param {HTMLElement[]} lines
 * @param {number} columns
 * @returns {HTMLElement[]}
 */
function blocks(rows, lines, columns) {
  /** @type {HTMLElement[][]} */
  const groups = [];
  for (const [at, { test }] of rows.entries()) {
    const before = rows[at - 1]?.test;
    const line = /** @type {HTMLElement} */ (lines[at]);
    const startsSpec = !before || specOf(before) !== specOf(test);
    if (startsSpec) {
      const suites = new Set(rows.filter((row) => specOf(row.test) === specOf(test)).map((row) => row.test.suite));
      const title = h(
        "th",
        { scope: "rowgroup", colspan: String(columns) },
        specOf(test),
        test.spec && h("small", {}, [...suites].join(", ")),
      );
      groups.push([h("tr", { class: "spec" }, title)]);
    } else if (groups.at(-1)?.length === BLOCK_ROWS) groups.push([]);
    line.classList.toggle("same-section", !startsSpec && before?.section === test.section);
    groups.at(-1)?.push(line);
  }
  return groups.map((group) => withVariables(h("tbody", {}, ...group), { rows: group.length }));
}

/**
 * @param {Row} row
 * @returns {HTMLElement}
 */
function tableRow({ test, cells }) {
  const section = test.section ? webLink(`§${test.section}`, test.url) : undefined;
  section?.setAttribute("tabindex", "-1");
  return h(
    "tr",
    {},
    h("td", { class: "section" }, section),
    h("th", { scope: "row" }, test.title),
    h("td", { class: "level" }, test.level),
    ...cells.map((cell) => (cell ? h("td", {}, cellLink(cell)) : h("td", { class: "absent" }, "not run"))),
  );
}

/**
 * @param {ResultRecord} result
 * @returns {HTMLElement}
 */
function cellLink({ test, server, outcome, stale, serverDown, deviation, failure, message }) {
  const note = (stale && "stale") || (serverDown && "down");
  const title = (deviation?.instead ?? failure ?? message)?.slice(0, 300);
  const attributes = { class: `cell ${outcome}`, href: addressOf({ test, server }), tabindex: "-1", title };
  return h("a", attributes, sign(outcome), outcome, note && h("small", {}, note));
}

/**
 * @param {KeyboardEvent} event
 * @param {HTMLElement[]} lines
 * @returns {void}
 */
function moveFocus(event, lines) {
  const cell = event.target instanceof Element ? event.target.closest("td") : null;
  if (!cell?.parentElement || event.altKey || event.metaKey) return;
  const line = lines.indexOf(cell.parentElement);
  const across = [...cell.parentElement.children];
  const down = lines.map((other) => other.children[cell.cellIndex]);
  /** The cells that each key may lead to, nearest first. @type {Record<string, (Element | undefined)[]>} */
  const paths = {
    ArrowLeft: across.slice(0, cell.cellIndex).reverse(),
    ArrowRight: across.slice(cell.cellIndex + 1),
    ArrowUp: down.slice(0, line).reverse(),
    ArrowDown: down.slice(line + 1),
    PageUp: down.slice(Math.max(0, line - 15), line),
    PageDown: down.slice(line + 1, line + 16).reverse(),
    Home: down,
    End: down.toReversed(),
  };
  const path = paths[event.key];
  if (!path) return;
  event.preventDefault();
  path
    .find((other) => other?.querySelector("a"))
    ?.querySelector("a")
    ?.focus();
}
