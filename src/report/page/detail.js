import { addressOf, changeAddress } from "./address.js";
import { exchange } from "./diagram.js";
import { h, webLink } from "./dom.js";
import { citation, OUTCOMES } from "./model.js";

/** @import { Row } from "./model.js" */
/** @import { Outcome, ResultRecord } from "../results.ts" */

/**
 * An outcome's sign, which is decoration beside its word.
 * @param {Outcome} outcome
 * @returns {HTMLElement}
 */
export function sign(outcome) {
  return h("span", { class: "sign", "aria-hidden": "true" }, OUTCOMES[outcome][0]);
}

/**
 * The panel that shows one cell.
 * @returns {{ element: HTMLDialogElement, show: (row?: Row, result?: ResultRecord) => void }}
 */
export function createDetail() {
  const element = h("dialog", { "aria-labelledby": "detail-title" });
  /** @type {() => void} */
  const close = () => changeAddress({ test: "", server: "" }, "replace");
  element.addEventListener("cancel", (event) => {
    event.preventDefault();
    close();
  });
  // A press on the backdrop has the dialog itself as its target.
  element.addEventListener("mousedown", (event) => event.target === element && close());

  return {
    element,
    show(row, result) {
      if (!row || !result) return element.close();
      element.replaceChildren(h("article", {}, detailHead(row, result, close), ...detailBody(result)));
      if (!element.open) element.showModal();
      /** @type {HTMLElement | null} */ (element.querySelector("[aria-current]"))?.focus();
    },
  };
}

/**
 * @param {Row} row
 * @param {ResultRecord} result
 * @param {() => void} close
 * @returns {HTMLElement}
 */
function detailHead({ test, cells }, result, close) {
  const closeButton = h("button", { type: "button" }, "Close");
  closeButton.addEventListener("click", close);
  const tabs = cells.map((cell) => {
    if (!cell) return undefined;
    const href = addressOf({ test: cell.test, server: cell.server });
    const attributes = { href, class: `chip ${cell.outcome}`, "aria-current": cell === result && "true" };
    return h("a", attributes, sign(cell.outcome), cell.server, h("small", {}, cell.outcome));
  });
  const source = citation(test) || test.url;
  return h(
    "header",
    {},
    h("div", { class: "heading" }, h("h2", { id: "detail-title" }, test.title), closeButton),
    h(
      "p",
      { class: "facts" },
      source && webLink(source, test.url),
      test.level && h("b", {}, test.level),
      h("code", {}, test.id),
      h("span", {}, `${Math.round(result.ms)} ms`),
    ),
    h("nav", { "aria-label": "This test on each server" }, ...tabs),
  );
}

/**
 * @param {ResultRecord} result
 * @returns {(HTMLElement | false | undefined)[]}
 */
function detailBody(result) {
  const { outcome, deviation, message, failure, transcript = [], log = "" } = result;
  const verdict = h(
    "section",
    { class: `verdict ${outcome}` },
    h("p", {}, h("b", {}, meaning(result))),
    deviation?.instead && h("p", {}, `On record: ${deviation.instead}`),
    deviation?.upstream && h("p", {}, "Upstream: ", webLink(deviation.upstream, deviation.upstream)),
    failure && !message?.includes(failure) && h("pre", {}, h("b", {}, failure)),
    message && h("pre", {}, message),
  );
  return [
    verdict,
    transcript.length > 0 && exchange(transcript, result.server),
    log.trim() !== "" && h("section", {}, h("h3", {}, "Server log"), h("pre", { class: "log", tabindex: "0" }, log)),
  ];
}

/**
 * @param {ResultRecord} result
 * @returns {string}
 */
function meaning({ outcome, stale, serverDown }) {
  if (serverDown) return "The server was down, so this failure says nothing about the requirement.";
  return stale ? "The server does what the spec says, yet a deviation is still on record." : OUTCOMES[outcome][1];
}
