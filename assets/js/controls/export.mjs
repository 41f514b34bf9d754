// Exports: plots as images and data, the scenario as a file, a link or Python.
import { link } from "../core/address.mjs";
import { channel, WAITING } from "../core/channel.mjs";
import { actionButton, delegate, onAction } from "../core/dom.mjs";
import { isSettled, live, settled } from "../core/live.mjs";
import { recall, remember } from "../core/memory.mjs";
import { notify } from "../core/notices.mjs";
import { widgetAt, widgets } from "../core/widgets.mjs";
import { copy } from "./clipboard.mjs";
import { download } from "./files.mjs";

const ask = channel("export");

export async function askExport(request) {
  await settled();
  const body = { scenario: live.scenario, options: live.options, ...request };
  return ask(body, { onBusy: () => notify([WAITING]) });
}

function unlessRefused(reply) {
  if (reply?.refused) notify([reply.refused], "problem");
  return reply?.refused ? null : reply;
}

async function save(name, asking) {
  const reply = unlessRefused(await asking);
  if (reply) download(name, reply);
}

const textOf = async (asking) => unlessRefused(await asking)?.text ?? null;

/** A page that holds a study or a schedule describes that, in place of the scenario alone. */
async function askDescription(form) {
  await settled();
  const page = widgets().find((widget) => widget.describe);
  return page ? page.describe(form) : askExport({ form });
}

let printSize = recall("print-size", "page");

function showPrintSize() {
  for (const button of document.querySelectorAll("[data-print-size]"))
    button.ariaPressed = button.dataset.printSize === printSize;
}

delegate(document, "click", ".panel .menu > summary", showPrintSize);
delegate(document, "click", "[data-print-size]", ({ dataset }) => {
  remember("print-size", (printSize = dataset.printSize));
  showPrintSize();
});

/** How a Plotly graph has been zoomed, and which of its traces are switched off. */
function graphLook(panel) {
  const { data, layout } = panel.querySelector(".js-plotly-plot") ?? {};
  if (!data) return {};
  const ranges = Object.entries(layout)
    .filter(([name, axis]) => /^[xy]axis/.test(name) && axis.range && !axis.autorange)
    .map(([name, axis]) => [name, axis.range]);
  const hidden = [...data.keys()].filter((index) => data[index].visible === "legendonly");
  return { shown: { ranges: Object.fromEntries(ranges), hidden } };
}

delegate(document, "click", "[data-export]", (button) => {
  const { export: form, plot } = button.dataset;
  const panel = button.closest(".panel");
  const shown =
    widgetAt([...panel.querySelectorAll(".plot")].find((plot) => plot.clientWidth))?.exported?.() ??
    graphLook(panel);
  const look = { ...shown, print_size: printSize };
  // A page may hold its own results; any other plot follows from the scenario and what it shows.
  const owner = widgetAt(button.closest("[data-widget]"));
  const asking = owner?.export?.(plot, form, look) ?? askExport({ form, plot, ...look });
  if (form === "caption") copy(textOf(asking), "Caption");
  else save(`freqtune-${plot}.${form}`, asking);
});

onAction(document, "save", () => save("scenario.json", askExport({ form: "scenario" })));
onAction(document, "save-page", () => save("freqtune.html", askExport({ form: "page" })));
onAction(document, "save-study", () => save("study.json", askDescription("json")));
delegate(document, "click", "[data-save-channel]", ({ dataset: { saveChannel: form } }) =>
  save(`channel.${form}`, askExport({ form })),
);

// The program is fetched as its menu opens, so that the click can copy it at once.
let python = null;
delegate(document, "click", '.menu:has([data-action="copy-python"]) > summary', async () => {
  const button = actionButton(document, "copy-python");
  const mine = (python = { scenario: live.scenario });
  button.toggleAttribute("data-ready", false);
  const reply = await askDescription("python");
  mine.text = reply?.text;
  button.toggleAttribute("data-ready", python === mine);
});

onAction(document, "copy-python", () => {
  const isReady = python?.text && python.scenario === live.scenario && isSettled();
  copy(isReady ? python.text : textOf(askDescription("python")), "Python");
});

onAction(document, "copy-link", () => copy(isSettled() ? link() : settled().then(link), "Link"));
