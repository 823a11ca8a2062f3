import { followCellLink, readAddress } from "./address.js";
import { createDetail } from "./detail.js";
import { h } from "./dom.js";
import { applyFilters, createFilters, FILTERS } from "./filters.js";
import { rowsOf } from "./model.js";
import { overview } from "./overview.js";
import { createTable } from "./table.js";

/** @type {import("./model.js").Data} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
const allRows = rowsOf(data);
const filters = createFilters(data);
const table = createTable(data.servers);
const detail = createDetail();
const nothing = h("p", { class: "nothing" }, "No test matches.");

/** @type {string | undefined} */
let shownFilters;
/** @type {import("../results.ts").ResultRecord | undefined} */
let shownResult;

/** Brings the page in line with its address. @returns {void} */
function render() {
  const address = readAddress();
  const wanted = JSON.stringify(FILTERS.map((name) => address.get(name)));
  if (wanted !== shownFilters) {
    const rows = applyFilters(allRows, address);
    table.show(rows);
    filters.show(address, rows.length);
    nothing.hidden = rows.length > 0;
    shownFilters = wanted;
  }

  const row = allRows.find(({ test }) => test.id === address.get("test"));
  const result = row?.cells.find((cell) => cell?.server === address.get("server"));
  if (result === shownResult) return;
  detail.show(row, result);
  table.mark(result);
  shownResult = result;
}

document.body.append(overview(data), h("main", {}, filters.element, table.element, nothing), detail.element);
addEventListener("hashchange", render);
addEventListener("click", followCellLink);
render();
