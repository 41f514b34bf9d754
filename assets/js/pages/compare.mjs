// The Compare page: ask for a study's next batch until it is done, cancelled or left.
import { readForm, showFormRefusal, writeForm } from "../controls/field.mjs";
import { fillTable } from "../controls/table.mjs";
import { go } from "../core/address.mjs";
import { channel, WAITING } from "../core/channel.mjs";
import { actionButton, changeDetector, fillRichTexts, fillTexts, onAction } from "../core/dom.mjs";
import { live, settled } from "../core/live.mjs";
import { recall, remember } from "../core/memory.mjs";
import { defineWidget } from "../core/widgets.mjs";

const askCheck = channel("check");
const askStudy = channel("study");

const count = (number) => number.toLocaleString("en");

function statusOf({ drops, drops_wanted, isComputed }, isRunning) {
  if (isRunning) return `${count(drops)} of ${count(drops_wanted)} drops`;
  if (drops < drops_wanted) return `Cancelled at ${count(drops)} of ${count(drops_wanted)} drops`;
  return `Done: ${count(drops)} drops${isComputed ? "" : ", from the cache"}`;
}

defineWidget("compare-page", (page) => {
  const usualSweeps = JSON.parse(page.dataset.sweeps);
  const hasNewScenario = changeDetector();
  let pinned = recall("pinned", null);
  /** The results on show, with the request and sums that can extend or redraw them. */
  let shown = recall("study", null);
  /** Identifies the run in progress. */
  let running = null;
  let latestCheck = null;
  let wantedKey = null;

  const request = () => ({ scenario: live.scenario, pinned, form: readForm(page) });
  const carrying = ({ request, chunks_done, sums_base64 }) => ({
    ...request,
    form: { ...request.form, metric: readForm(page).metric },
    chunks_done,
    sums_base64,
  });

  function showState(status) {
    page.dataset.state = running ? "running" : "idle";
    page.classList.toggle("stale", Boolean(shown && wantedKey && wantedKey !== shown.key));
    actionButton(page, "cancel").disabled = !running;
    page.querySelector("progress").value = shown ? shown.drops / shown.drops_wanted : 0;
    fillTexts(page, { status: status ?? (shown ? statusOf(shown, running) : "") });
  }

  function showResults({ figures, table, verdict, conditions, focus }) {
    for (const [name, figure] of Object.entries(figures)) {
      window.dash_clientside.set_props(`${name}-graph`, { figure });
    }
    fillTable(page, "summary", table);
    const where = focus && `${focus}. `;
    fillRichTexts(page, {
      verdict,
      conditions: `${conditions} Bands and error bars are 95% intervals.`,
      "cdf-caption": `${where}A long tail to the left is users stuck in valleys.`,
      "table-caption": `${where}Differences are paired: both sides see the same users.`,
    });
    showState();
  }

  async function run() {
    const mine = (running = {});
    showState("Starting…");
    await settled();
    const options = { isWanted: () => running === mine, onBusy: () => showState(WAITING) };
    let progress = { request: request(), chunks_done: 0, sums_base64: "", isComputed: false };
    while (running === mine) {
      const reply = await askStudy(carrying(progress), options);
      if (!reply) return;
      if (reply.refused || reply.drops === reply.drops_wanted) running = null;
      if (reply.refused) {
        showFormRefusal(page, reply);
        return showState("Not run: see the reason given.");
      }
      const { key, chunks_done, sums_base64, drops, drops_wanted } = reply;
      const isComputed = progress.isComputed || reply.chunks_computed > 0;
      shown = progress = {
        ...progress,
        key,
        chunks_done,
        sums_base64,
        drops,
        drops_wanted,
        isComputed,
      };
      remember("study", shown);
      showResults(reply);
    }
  }

  async function redrawResults() {
    const held = shown;
    const isWanted = () => page.isConnected && shown === held;
    const reply = await askStudy({ ...carrying(held), task: "redraw" }, { isWanted });
    if (reply && !reply.refused) showResults(reply);
  }

  /** Learn whether the controls describe a feasible study, and whether it is the one on show. */
  async function check() {
    const mine = (latestCheck = {});
    const reply = await askCheck(request(), { isWanted: () => latestCheck === mine });
    if (!reply) return;
    wantedKey = reply.key ?? "refused";
    showFormRefusal(page, reply);
    fillRichTexts(page, { pinned: reply.pinned });
    showState();
  }

  function formChanged() {
    const form = readForm(page);
    remember("study-form", form);
    for (const name of ["sweep", "panels"]) {
      const field = page.querySelector(`[data-name="${name}_values"]`);
      field.hidden = !form[name];
      field.querySelector(".unit").textContent = usualSweeps[form[name]]?.unit ?? "";
    }
    page.querySelector('[data-chip="pinned"]').hidden = !pinned;
    if (live.scenario) check();
  }

  page.addEventListener("change", ({ target }) => {
    const { name } = target.dataset;
    if (name === "sweep" || name === "panels") {
      writeForm(page, { [`${name}_values`]: usualSweeps[target.value]?.text ?? "" });
    }
    if (target.value === "probe_count")
      writeForm(page, { schemes: [...readForm(page).schemes, "probe"] });
    if (name === "metric" && shown && !running) redrawResults();
    formChanged();
  });
  page.addEventListener(
    "keydown",
    ({ key, target }) => key === "Enter" && target.matches("input") && run(),
  );
  onAction(page, "run", run);
  onAction(page, "cancel", () => {
    running = null;
    showState();
  });
  onAction(page, "pin", async () => {
    await settled();
    remember("pinned", (pinned = live.scenario));
    writeForm(page, { deployments: ["fixed", "pinned"], schemes: ["none", "exact"] });
    formChanged();
  });
  onAction(page, "paper-figure", async (button) => {
    await go({ page: "compare" }, { kind: "papers_setting" });
    writeForm(page, JSON.parse(button.dataset.form));
    formChanged();
    run();
  });

  writeForm(page, { ...JSON.parse(page.dataset.form), ...recall("study-form", {}) });
  formChanged();
  if (shown) redrawResults();
  else run();

  return {
    draw: () => live.scenario && hasNewScenario(live.scenario) && check(),
    export: (plot, task, look) =>
      shown
        ? askStudy({ ...carrying(shown), task, plot, ...look })
        : { refused: "Run a study first." },
    destroy: () => (running = latestCheck = null),
  };
});
