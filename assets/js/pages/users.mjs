// The Users page: the list, the frame's two plots, and playing the frame.
import { askExport } from "../controls/export.mjs";
import { readForm } from "../controls/field.mjs";
import { fillTable, sortable } from "../controls/table.mjs";
import { actionButton, changeDetector, element, fillTexts, onAction } from "../core/dom.mjs";
import { edit, live, selectedUser, setOptions } from "../core/live.mjs";
import { clamp } from "../core/numbers.mjs";
import { defineWidget } from "../core/widgets.mjs";
import { FigurePlot } from "../plots/figure.mjs";

const SLOT_MS = 1100;

defineWidget("frame-plot", (host) => {
  const { panel: name, label } = host.dataset;
  const plot = new FigurePlot(host, label);
  const { surface } = plot;
  const hasChanged = changeDetector();

  const isByColumn = () => plot.figure.has_slots !== false;

  function userAt(x, y) {
    if (!plot.axes?.contains(x, y)) return null;
    if (isByColumn())
      return clamp(Math.round(plot.axes.xAt(x)), 1, live.parts.users.table.rows.length) - 1;
    const mhz = plot.axes.yAt(y);
    const holds = ({ base, y: heights }) => base && mhz >= base[0] && mhz <= base[0] + heights[0];
    return plot.figure.data.find(holds)?.meta ?? null;
  }
  host.addEventListener("click", (event) => {
    const user = userAt(...surface.pointOf(event));
    if (user !== null) setOptions({ user });
  });
  surface.onHover((x, y) => {
    const user = userAt(x, y);
    if (user === null) return null;
    const { access, table } = live.parts.users;
    const offset = access === "ofdma" ? [] : [`Δf = ${table.rows[user][1]} MHz`];
    const unit = access === "tdma" ? "bit/s/Hz" : "Mbit/s";
    const values = name === "rates" ? plot.valuesAt(user + 1, 2, unit) : offset;
    return [live.derived.user_labels[user], ...values].join("\n");
  });

  function draw() {
    const figure = live.parts[name];
    if (!figure || !hasChanged(figure, selectedUser(), surface.version)) return;
    plot.paint(figure, figure.has_slots !== false && [selectedUser() + 0.5, selectedUser() + 1.5]);
  }
  return { draw, wants: () => ({ [name]: {}, users: {} }), destroy: () => surface.destroy() };
});

function decorateRow(row, index) {
  row.dataset.user = index;
  const name = row.firstChild.textContent;
  const pick = element("button", { class: "row-pick", title: name }, name);
  pick.addEventListener("click", () => setOptions({ user: index }));
  row.firstChild.replaceChildren(pick);
  const remove = element("button", {
    class: "button icon icon-close",
    "aria-label": `Remove ${name}`,
    "data-edit": JSON.stringify({ kind: "remove_user", index }),
  });
  row.append(element("td", {}, remove));
}

defineWidget("users-page", (page) => {
  const [hasNewFrame, hasNewSlot] = [changeDetector(), changeDetector()];
  const [hasNewRows, hasNewWays] = [changeDetector(), changeDetector()];
  const sortList = sortable(page.querySelector('[data-table="users"]'));
  let player = null;

  const step = () => setOptions({ user: (selectedUser() + 1) % live.scenario.users_m.length });
  function play(isOn) {
    clearInterval(player);
    player = isOn ? setInterval(step, SLOT_MS) : null;
    Object.assign(actionButton(page, "play-frame"), {
      ariaPressed: isOn,
      textContent: isOn ? "Pause" : "Play",
    });
  }
  onAction(page, "play-frame", () => play(!player));
  onAction(page, "step-frame", () => {
    play(false);
    step();
  });
  onAction(page, "drop-users", () =>
    edit({ kind: "drop_users", ...readForm(page.querySelector(".drop-form")), source: "users" }),
  );
  onAction(page, "add-user", () => {
    // Uneven steps spread successive users out, so that none hides another.
    const { users_m, room_length_m, room_width_m } = live.scenario;
    const place = (side, turn) => Math.floor(((users_m.length * turn) % 1) * side * 100) / 100;
    edit({ kind: "add_user", x_m: place(room_length_m, 0.382), y_m: place(room_width_m, 0.724) });
    setOptions({ user: users_m.length });
  });

  function draw() {
    const frame = live.parts.users;
    if (!frame) return;
    fillTexts(page, { "users-refusal": live.refusals.users ?? "" });
    if (hasNewFrame(frame)) {
      fillTexts(page, frame.readouts, "readout");
      fillTexts(page, frame.texts);
      page.classList.toggle("shares-offset", frame.shares_offset);
      if (hasNewRows(JSON.stringify(frame.table))) {
        fillTable(page, "users", frame.table, decorateRow);
        sortList();
      }
    }
    const ways = live.parts.accesses;
    if (ways && hasNewWays(ways, frame.access)) {
      const mark = (row, index) =>
        row.classList.toggle("chosen", ways.names[index] === frame.access);
      fillTable(page, "accesses", ways.table, mark);
      fillTexts(page, { "left-out": ways.left_out });
    }
    if (!hasNewSlot(frame, selectedUser())) return;
    for (const row of page.querySelectorAll("tr[data-user]"))
      row.classList.toggle("selected", Number(row.dataset.user) === selectedUser());
    keepInView(page.querySelector("tr.selected"));
  }

  /** With the access on show, which is TDMA if the chosen one cannot be. */
  function describe(form) {
    const options = { ...live.options, access: live.parts.users.access };
    return askExport({ form, plot: "schedule", options });
  }
  return { draw, describe, wants: () => ({ accesses: {} }), destroy: () => clearInterval(player) };
});

/** Scroll the list alone. `scrollIntoView` would move the whole page on a phone. */
function keepInView(row) {
  if (!row) return;
  const list = row.closest(".table");
  const lowest = row.offsetTop + row.offsetHeight - list.clientHeight;
  list.scrollTop = clamp(list.scrollTop, lowest, row.offsetTop - row.offsetHeight);
}
