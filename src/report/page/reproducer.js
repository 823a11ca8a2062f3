import { h } from "./dom.js";

/** @import { Evidence, PageResult } from "./data.ts" */

/**
 * A link that saves a failure's reproducer, or why it has none.
 * @param {PageResult} result
 * @param {Evidence} evidence
 * @returns {HTMLElement | undefined}
 */
export function reproducerOffer({ finding, test, noReproducer }, { reproducer }) {
  if (!reproducer)
    return noReproducer ? h("p", {}, h("small", {}, `There is no reproducer: ${noReproducer}.`)) : undefined;
  const name = `${(finding ?? test).replace(/[^\w-]+/g, "-").slice(0, 80)}.py`;
  const href = `data:text/x-python;charset=utf-8,${encodeURIComponent(reproducer)}`;
  const advice =
    "It needs only Python. It was written from this run, and not played: the command repro plays it first.";
  return h(
    "div",
    { class: "copyable" },
    h("a", { href, download: name }, "Download reproducer"),
    h(
      "div",
      {},
      h("details", {}, h("summary", {}, name), h("pre", { class: "listing", tabindex: "0" }, reproducer)),
      h("small", {}, advice),
    ),
  );
}
