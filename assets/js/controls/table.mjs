import { delegate, element, rich } from "../core/dom.mjs";

/** Fill the `data-table` slot of that name. `decorate(row, index)` may add to each row. */
export function fillTable(root, name, table, decorate) {
  const slot = root.querySelector(`[data-table="${name}"]`);
  if (!table?.rows.length) return slot.replaceChildren();
  const headings = table.columns.map((text) => element("th", { scope: "col" }, text));
  const rows = table.rows.map(([first, ...rest], index) => {
    // Only our own labels have subscripts. Users' names go through `decorate` as they are.
    const heading = element("th", { scope: "row" }, ...(decorate ? [first] : rich(first)));
    if (!rest.length) Object.assign(heading, { colSpan: headings.length, className: "section" });
    const row = element("tr", {}, heading, ...rest.map((text) => element("td", {}, text)));
    if (table.flagged?.includes(index))
      heading.append(element("span", { class: "flag" }, "under 1 cycle"));
    decorate?.(row, index);
    return row;
  });
  const head = element("thead", {}, element("tr", {}, ...headings));
  slot.replaceChildren(element("table", {}, head, element("tbody", {}, ...rows)));
}

/** Let a slot's headings sort it. Call the result whenever the slot has been filled. */
export function sortable(slot) {
  let [column, sign] = [0, 1];
  let rows = [];

  function sort() {
    const number = (row) =>
      parseFloat(row.cells[column].textContent.replace("−", "-").replaceAll(",", ""));
    // The first column restores the given order. Cells with no number go first.
    const rank = (row) =>
      !column ? rows.indexOf(row) : Number.isNaN(number(row)) ? -1e300 : number(row);
    slot.querySelector("tbody").append(...[...rows].sort((a, b) => sign * (rank(a) - rank(b))));
    slot.querySelectorAll("thead th").forEach((heading, index) => {
      if (index === column)
        heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      else heading.removeAttribute("aria-sort");
    });
  }

  delegate(slot, "click", "thead button", ({ parentElement: { cellIndex } }) => {
    [column, sign] = [cellIndex, cellIndex === column ? -sign : 1];
    sort();
  });
  return () => {
    rows = [...slot.querySelectorAll("tbody tr")];
    for (const heading of slot.querySelectorAll("thead th"))
      heading.replaceChildren(element("button", { class: "sort" }, heading.textContent));
    sort();
  };
}
