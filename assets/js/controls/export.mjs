// Exports: plots as images and data, the scenario as a file, a link or Python.
import { link } from "../core/address.mjs";
import { channel, WAITING } from "../core/channel.mjs";
import { actionButton, delegate, element, onAction, settings } from "../core/dom.mjs";
import { isSettled, live, settled } from "../core/live.mjs";
import { notify } from "../core/notices.mjs";
import { widgetAt } from "../core/widgets.mjs";
import { copy } from "./clipboard.mjs";
import { downloadText, downloadUrl } from "./files.mjs";

const IMAGE_SIZE = { width: 1100, height: 700 };
const ask = channel("export");

async function askExport(request) {
  await settled();
  const body = { scenario: live.scenario, options: live.options, ...request };
  return ask(body, { onBusy: () => notify([WAITING]) });
}

function unlessRefused(reply) {
  if (reply?.refused) notify([reply.refused], "problem");
  return reply?.refused ? null : reply;
}

/** Plotly is large, so pages that draw without it fetch it only for an export. */
function loadPlotly() {
  if (window.Plotly) return window.Plotly;
  const src = `${settings().prefix}_dash-component-suites/plotly/package_data/plotly.min.js`;
  return new Promise((resolve, reject) => {
    const script = element("script", { src });
    script.addEventListener("load", () => resolve(window.Plotly));
    script.addEventListener("error", reject);
    document.head.append(script);
  });
}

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

delegate(document, "click", "[data-export]", async (button) => {
  const { export: format, plot } = button.dataset;
  const form = format === "csv" ? "csv" : "image";
  const name = `freqtune-${plot}.${format}`;
  // A page may hold its own results; any other plot follows from the scenario and what it shows.
  const owner = widgetAt(button.closest("[data-widget]"));
  const panel = button.closest(".panel");
  const look = widgetAt(panel.querySelector(".plot"))?.exported?.() ?? graphLook(panel);
  const reply = unlessRefused(
    await (owner?.export?.(plot, form, look) ?? askExport({ form, plot, ...look })),
  );
  if (!reply) return;
  if (form === "csv") return downloadText(name, reply.text);
  try {
    const options = { format, ...IMAGE_SIZE, scale: format === "png" ? 2 : 1 };
    downloadUrl(name, await (await loadPlotly()).toImage(reply.figure, options));
  } catch {
    notify(["The image could not be made. Check the connection and try again."], "problem");
  }
});

onAction(document, "save", async () => {
  const reply = unlessRefused(await askExport({ form: "scenario" }));
  if (reply) downloadText("scenario.json", reply.text);
});

// The program is fetched as its menu opens, so that the click can copy it at once.
let python = null;
delegate(document, "click", '.menu:has([data-action="copy-python"]) > summary', async () => {
  const button = actionButton(document, "copy-python");
  const mine = (python = { scenario: live.scenario });
  button.toggleAttribute("data-ready", false);
  const reply = await askExport({ form: "python" });
  mine.text = reply?.text;
  button.toggleAttribute("data-ready", python === mine);
});

onAction(document, "copy-python", () => {
  const isReady = python?.text && python.scenario === live.scenario && isSettled();
  const fetched = async () => unlessRefused(await askExport({ form: "python" }))?.text ?? null;
  copy(isReady ? python.text : fetched(), "Python");
});

onAction(document, "copy-link", () => copy(isSettled() ? link() : settled().then(link), "Link"));
