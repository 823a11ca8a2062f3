import { changeAddress } from "./address.js";
import { sign } from "./detail.js";
import { h } from "./dom.js";
import { countOutcomes } from "./model.js";

/** @import { Data, Row } from "./model.js" */

/** The filters' names, in the form and in the address. */
export const FILTERS = ["q", "outcome", "on", "level", "suite", "differ"];

/**
 * The controls above the matrix. They only change the address, which the page then follows.
 * @param {Data} data
 * @returns {{ element: HTMLElement, show: (address: URLSearchParams, shown: number) => void }}
 */
export function createFilters({ servers, tests, results }) {
  const search = h("input", {
    type: "search",
    name: "q",
    placeholder: "Search tests and failures (press /)",
    "aria-label": "Search",
  });
  /** @type {(name: string, value: string) => HTMLElement} */
  const checkbox = (name, value) => h("input", { type: "checkbox", name, value });
  const outcomes = countOutcomes(results).map(([outcome]) =>
    h("label", { class: `chip ${outcome}` }, checkbox("outcome", outcome), sign(outcome), outcome),
  );
  const stale =
    results.some((result) => result.stale) && h("label", { class: "chip" }, checkbox("outcome", "stale"), "stale");
  const count = h("output");
  const clear = h("button", { type: "button" }, "Clear");
  const menus = [
    menu(
      "on",
      "Server",
      servers.map(({ id }) => id),
    ),
    menu("level", "Level", ["MUST", "SHOULD", "MAY"]),
    menu("suite", "Suite", [...new Set(tests.map((test) => test.suite))]),
  ];
  const differ =
    servers.length > 1 && h("label", { class: "chip" }, checkbox("differ", "1"), "Only where servers differ");
  const form = h(
    "form",
    { role: "search" },
    h("div", {}, search, ...menus),
    h("div", {}, h("fieldset", { "aria-label": "Outcome" }, ...outcomes, stale), differ, clear, count),
  );

  /** @type {(valueFor: (name: string) => string) => void} */
  const set = (valueFor) => changeAddress(Object.fromEntries(FILTERS.map((name) => [name, valueFor(name)])), "replace");
  form.addEventListener("input", () => set((name) => new FormData(form).getAll(name).join(",")));
  form.addEventListener("submit", (event) => event.preventDefault());
  clear.addEventListener("click", () => set(() => ""));
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === search || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    search.focus();
  });

  return {
    element: form,
    show(address, shown) {
      for (const control of [...form.querySelectorAll("input"), ...form.querySelectorAll("select")]) {
        const value = address.get(control.name) ?? "";
        if (control instanceof HTMLInputElement && control !== search)
          control.checked = value.split(",").includes(control.value);
        else if (control.value !== value) control.value = value;
      }
      count.value = `${shown} of ${tests.length} tests`;
    },
  };
}

/**
 * The rows that the filters in an address let through.
 * @param {Row[]} rows
 * @param {URLSearchParams} address
 * @returns {Row[]}
 */
export function applyFilters(rows, address) {
  const [text, outcome, server, level, suite, differ] = FILTERS.map((name) => address.get(name));
  const words = (text ?? "").toLowerCase().split(/\s+/);
  const wanted = outcome?.split(",");
  return rows.filter(({ test, cells, text }) => {
    const ran = cells.filter((cell) => cell !== undefined);
    const considered = ran.filter((cell) => !server || cell.server === server);
    return (
      (!level || test.level === level) &&
      (!suite || test.suite === suite) &&
      (!differ || ran.some((cell) => cell.outcome !== ran[0]?.outcome)) &&
      considered.some((cell) => !wanted || wanted.includes(cell.outcome) || (cell.stale && wanted.includes("stale"))) &&
      words.every((word) => text.includes(word))
    );
  });
}

/**
 * @param {string} name
 * @param {string} label
 * @param {string[]} values
 * @returns {HTMLElement}
 */
function menu(name, label, values) {
  const options = values.map((value) => h("option", { value }, value));
  return h(
    "select",
    { name, "aria-label": label },
    h("option", { value: "" }, `Any ${label.toLowerCase()}`),
    ...options,
  );
}
