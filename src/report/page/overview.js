import { addressOf } from "./address.js";
import { sign } from "./detail.js";
import { h, withVariables } from "./dom.js";
import { countOutcomes } from "./model.js";

/** @import { Data } from "./model.js" */
/** @import { ResultRecord, ServerRecord } from "../results.ts" */

/**
 * The top of the page: the run's size, its trouble, and each server's totals.
 * @param {Data} data
 * @returns {HTMLElement}
 */
export function overview({ servers, tests, results, notices }) {
  /** @type {(count: number, noun: string) => string} */
  const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
  const stale = results.filter((result) => result.stale).length;
  const size = `${counted(tests.length, "test")} on ${counted(servers.length, "server")}`;
  const staleLink = h("a", { href: addressOf({ outcome: "stale" }) }, `${counted(stale, "deviation")} no longer seen`);
  return h(
    "header",
    { class: "overview" },
    h(
      "div",
      { class: "heading" },
      h("h1", {}, "XMPP interop report"),
      h("p", { class: "facts" }, h("span", {}, size), stale > 0 && staleLink),
      themeButton(),
    ),
    ...notices.map(({ title, text, isError }) =>
      h(
        "details",
        { class: `verdict ${isError ? "failed" : "known"}`, open: notices.length < 3 },
        h("summary", {}, title),
        h("pre", {}, text),
      ),
    ),
    h(
      "ul",
      { class: "cards" },
      ...servers.map((server) =>
        card(
          server,
          results.filter((result) => result.server === server.id),
        ),
      ),
    ),
  );
}

/**
 * @param {ServerRecord} server
 * @param {ResultRecord[]} results
 * @returns {HTMLElement}
 */
function card({ id, runtime }, results) {
  const counts = countOutcomes(results).filter(([, count]) => count > 0);
  const parts = counts.map(([outcome, count]) => withVariables(h("span", { class: outcome }), { count }));
  const links = counts.map(([outcome, count]) =>
    h("a", { class: outcome, href: addressOf({ on: id, outcome }) }, sign(outcome), `${count} ${outcome}`),
  );
  return h(
    "li",
    {},
    h("div", { class: "heading" }, h("h2", {}, id), h("small", {}, runtime)),
    h("div", { class: "bar", "aria-hidden": "true" }, ...parts),
    h("p", {}, ...links),
  );
}

/** @returns {HTMLElement} A switch away from the system's choice of light or dark. */
function themeButton() {
  const isDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const button = h("button", { type: "button", "aria-pressed": String(isDark) }, "Dark");
  button.addEventListener("click", () => {
    const wasDark = button.ariaPressed === "true";
    button.ariaPressed = String(!wasDark);
    document.documentElement.style.colorScheme = wasDark ? "light" : "dark";
  });
  return button;
}
