// The Design page's analysis, which follows the scenario whenever it pauses.
import { showRefusal } from "../controls/field.mjs";
import { fillTable } from "../controls/table.mjs";
import { channel, WAITING } from "../core/channel.mjs";
import { changeDetector, fillTexts } from "../core/dom.mjs";
import { live, selectedUser, setOptions } from "../core/live.mjs";
import { sleep } from "../core/numbers.mjs";
import { defineWidget } from "../core/widgets.mjs";

// Redrawing five Plotly figures would make the drag itself stutter.
const PAUSE_MS = 120;
const LONE_CHANGE_MS = 300;
const askAnalysis = channel("analysis");
const askRange = channel("range");

defineWidget("design-page", (page) => {
  const goal = page.querySelector("#form-goal_percent");
  const hasChanged = changeDetector();
  let latest = null;
  let changedAtMs = 0;

  goal.addEventListener("change", () => setOptions({ goal_percent: goal.value.slice(0, 80) }));

  function show({ panels = {} }) {
    for (const [name, { figure, text, table }] of Object.entries(panels)) {
      if (table) fillTable(page, name, table);
      if (figure) window.dash_clientside.set_props(`${name}-graph`, { figure });
      if (text) fillTexts(page, { [name]: text });
    }
  }

  async function analyse() {
    const mine = (latest = {});
    if (document.activeElement !== goal) goal.value = live.options.goal_percent;
    page.dataset.state = "updating";
    const isLone = performance.now() - changedAtMs > LONE_CHANGE_MS;
    changedAtMs = performance.now();
    if (!isLone) await sleep(PAUSE_MS);
    const request = { scenario: live.scenario, options: live.options };
    const options = {
      isWanted: () => latest === mine,
      onBusy: () => fillTexts(page, { tuned: WAITING }),
    };
    const ranging = askRange(request, { isWanted: options.isWanted });
    const analysis = await askAnalysis(request, options);
    if (!analysis) return;
    if (analysis.refused) fillTexts(page, { tuned: analysis.refused });
    show(analysis);
    const range = await ranging;
    if (!range) return;
    showRefusal(goal, range.problem ?? range.refused);
    show(range);
    page.dataset.state = "current";
  }

  return {
    draw: () =>
      live.scenario &&
      hasChanged(live.scenario, selectedUser(), live.options.goal_percent) &&
      analyse(),
    destroy: () => (latest = null),
  };
});
