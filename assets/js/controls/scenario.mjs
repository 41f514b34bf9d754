// The controls of the scenario panel.
import { changeDetector, element, fillTexts, paColour, resizeList } from "../core/dom.mjs";
import { keyGesture } from "../core/history.mjs";
import { edit, isSettled, live, selectedUser, setOptions, shownScenario } from "../core/live.mjs";
import { clamp, tidy } from "../core/numbers.mjs";
import { defineWidget, redraw } from "../core/widgets.mjs";
import { buildField, showRefusal } from "./field.mjs";
import { buildSlider, stepsOf } from "./slider.mjs";

const USER_AXES = { user_x_m: 0, user_y_m: 1 };
/** Any field has room for this many characters, and widens for more. */
const SHORT_TEXT = 6;

/** Whatever a person could have typed shows whole; a computed value is cut to fit. */
function textOf(value, scale) {
  if (value === null) return "";
  const shown = tidy(value / scale);
  if (Number(shown.toPrecision(11)) === shown) return String(shown);
  return String(
    Number(Math.abs(shown) < 1 && scale === 1 ? shown.toFixed(5) : shown.toPrecision(6)),
  );
}

function scenarioField(node, id, spec, paIndex) {
  const { field } = spec;
  const input = buildField(node, id, spec);
  const [hasChanged, hasNewLength] = [changeDetector(), changeDetector()];
  let isTyping = false;
  let shownValue;

  const control = () => live.derived.controls[id];
  function valueIn(scenario) {
    if (field in USER_AXES) return scenario.users_m[selectedUser()][USER_AXES[field]];
    return paIndex === undefined ? scenario[field] : scenario[field][paIndex];
  }
  function send(value, gesture) {
    if (!live.scenario) return;
    const index = paIndex ?? (field in USER_AXES ? selectedUser() : 0);
    const isSlid = paIndex !== undefined && typeof value === "number";
    const stop = isSlid ? clamp(value, ...live.derived.pa_travel_m[paIndex]) : value;
    isTyping = false;
    edit({ kind: "set", field, index, value: stop, source: id }, gesture);
  }
  function step(event) {
    if (!live.scenario || !stepsOf(event) || !control().step) return;
    event.preventDefault();
    const { low, high, step } = control();
    send(clamp(tidy(valueIn(shownScenario()) + stepsOf(event) * step), low, high), keyGesture(id));
  }

  input.addEventListener("input", () => (isTyping = true));
  input.addEventListener("blur", () => isTyping && send(input.value));
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && isTyping) send(input.value);
    else if (event.key === "Escape") {
      isTyping = false;
      delete live.refusals[id];
      redraw();
    } else if (!isTyping && !["ArrowLeft", "ArrowRight"].includes(event.key)) step(event);
  });
  const slider = spec.slider && buildSlider(spec, send);
  if (slider) {
    slider.input.addEventListener("keydown", step);
    node.lastChild.before(slider.node);
  }

  function draw() {
    if (!live.scenario || !control()) return;
    const value = valueIn(shownScenario());
    const hasMoved = value !== shownValue;
    if (hasMoved) delete live.refusals[id];
    shownValue = value;
    const refusal = live.refusals[id];
    const text = textOf(value, spec.scale);
    // What was typed stays while it waits for its answer, and beside its refusal.
    const mayRewrite = !isTyping && !refusal && (hasMoved || isSettled());
    if (mayRewrite && input.value !== text) input.value = text;
    if (hasNewLength(Math.max(text.length, SHORT_TEXT)))
      node.style.setProperty("--characters", text.length);
    // The thumb's own place counts too: a PA's thumb can be pulled past where the PA has stopped.
    const { low, high, step } = control();
    if (!hasChanged(value, refusal, low, high, step, slider?.input.value)) return;
    showRefusal(input, refusal);
    if (slider) slider.show(value, control(), text);
  }
  return { node, draw };
}

defineWidget("scenario-field", (node) => {
  const spec = JSON.parse(node.dataset.spec);
  node.dataset.control = spec.field;
  return scenarioField(node, spec.field, spec);
});

defineWidget("pa-list", (list) => {
  const spec = JSON.parse(list.dataset.spec);
  const rows = [];
  function createRow(index) {
    const label = `PA ${index + 1}`;
    const node = element("div", { class: "field pa-row", style: `--pa: ${paColour(index)}` });
    const row = scenarioField(node, `pa-${index + 1}`, { ...spec, label }, index);
    const remove = element("button", {
      class: "button icon icon-close",
      "aria-label": `Remove ${label}`,
      title: `Remove ${label}`,
      "data-edit": JSON.stringify({ kind: "remove_pa", index }),
    });
    node.lastChild.before(remove);
    return row;
  }
  return {
    draw() {
      resizeList(rows, live.scenario?.pa_positions_m.length ?? 0, list, createRow);
      for (const row of rows) row.draw();
    },
  };
});

defineWidget("user-picker", (select) => {
  const hasChanged = changeDetector();
  select.addEventListener("change", () => setOptions({ user: select.selectedIndex }));
  return {
    draw() {
      if (!live.derived) return;
      const labels = live.derived.user_labels;
      fillTexts(select.closest("aside"), live.derived.texts);
      if (!hasChanged(labels.join("\n"), selectedUser())) return;
      select.replaceChildren(...labels.map((label) => element("option", {}, label)));
      select.selectedIndex = selectedUser();
      select.title = labels[selectedUser()];
      select.hidden = labels.length < 2;
    },
  };
});
