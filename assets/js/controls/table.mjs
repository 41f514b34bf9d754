import { element, rich } from "../core/dom.mjs";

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
