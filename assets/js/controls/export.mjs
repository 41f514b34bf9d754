// Exports: plots as images and data, the scenario as a file, a link or Python.
import { link } from "../core/address.mjs";
import { channel, WAITING } from "../core/channel.mjs";
import { delegate, element, onAction, settings } from "../core/dom.mjs";
import { live, settled } from "../core/live.mjs";
import { notify } from "../core/notices.mjs";
import { widgetAt } from "../core/widgets.mjs";
import { copy, downloadText, downloadUrl } from "./files.mjs";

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

delegate(document, "click", "[data-export]", async (button) => {
  const { export: format, plot } = button.dataset;
  const form = format === "csv" ? "csv" : "image";
  const name = `freqtune-${plot}.${format}`;
  // A page may hold its own results; any other plot follows from the scenario and what it shows.
  const owner = widgetAt(button.closest("[data-widget]"));
  const shown = widgetAt(button.closest(".panel").querySelector(".plot"))?.exported?.();
  const reply = unlessRefused(
    await (owner?.export?.(plot, form) ?? askExport({ form, plot, ...shown })),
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

onAction(document, "copy-python", async () => {
  const reply = unlessRefused(await askExport({ form: "python" }));
  if (reply) copy(reply.text, "Python");
});

onAction(document, "copy-link", async () => {
  await settled();
  copy(link(), "Link");
});
