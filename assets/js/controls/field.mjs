// A labelled text field with a place for its refusal, and the forms made of such fields.
//
// Fields are native inputs: keeping a dcc.Slider and a dcc.Input in step takes a whole frame.
import { delegate, element, rich, setAttribute, setText } from "../core/dom.mjs";
import { notify } from "../core/notices.mjs";
import { defineWidget } from "../core/widgets.mjs";

export function buildField(node, id, { label, unit, placeholder }) {
  const input = element("input", {
    id,
    type: "text",
    placeholder,
    autocomplete: "off",
    spellcheck: "false",
    maxlength: 2000,
    "aria-describedby": `${id}-unit ${id}-refusal`,
  });
  const entry = element("span", { class: "entry-box" }, input);
  entry.append(element("span", { class: "unit", id: `${id}-unit` }, unit));
  const refusal = element("p", { class: "refusal", id: `${id}-refusal`, role: "alert" });
  node.append(element("label", { for: id }, ...rich(label)), entry, refusal);
  return input;
}

export function showRefusal(input, problem = "") {
  setAttribute(input, "aria-invalid", Boolean(problem));
  const sentence = problem.charAt(0).toUpperCase() + problem.slice(1);
  setText(input.closest(".field").querySelector(".refusal"), sentence);
}

defineWidget("text-field", (node) => {
  const { name, spec } = node.dataset;
  buildField(node, `form-${name}`, JSON.parse(spec)).value = node.dataset.default;
});

const inputOf = (control) => control.querySelector("input") ?? control;

/** A form's texts and choices, by name. Chips give a list. */
export function readForm(root) {
  const form = {};
  for (const control of root.querySelectorAll("[data-name]")) {
    const { name, chip } = control.dataset;
    if (!chip) form[name] = inputOf(control).value;
    else (form[name] ??= []).push(...(control.ariaPressed === "true" ? [chip] : []));
  }
  return form;
}

export function writeForm(root, form) {
  for (const control of root.querySelectorAll("[data-name]")) {
    const { name, chip } = control.dataset;
    if (!(name in form)) continue;
    if (chip) control.ariaPressed = form[name].includes(chip);
    else inputOf(control).value = form[name];
  }
}

/** Fill a form from a link's texts, with blanks for the rest. Says what it had no place for. */
export function writeLinkedForm(root, texts) {
  const form = {};
  for (const [name, held] of Object.entries(readForm(root))) {
    const text =
      texts[name] ?? root.querySelector(`select[data-name="${name}"] option`)?.value ?? "";
    form[name] = Array.isArray(held) ? text.split(",").filter(Boolean) : text;
  }
  writeForm(root, form);
  const taken = readForm(root);
  const lost = Object.entries(texts).flatMap(([name, text]) =>
    (Array.isArray(form[name]) ? form[name] : [text])
      .filter((value) => ![taken[name]].flat().includes(value))
      .map((value) => `${name} = ${value}`.slice(0, 80)),
  );
  for (const select of root.querySelectorAll("select[data-name]"))
    select.selectedIndex = Math.max(select.selectedIndex, 0);
  if (lost.length)
    notify([`Left out of the link, as unknown: ${lost.slice(0, 8).join("; ")}.`], "link");
  return lost.length === 0;
}

/** Show a reply's refusal beside the field that it names, or else in the form's own slot. */
export function showFormRefusal(root, { refused = "", field, problem }) {
  let isPlaced = false;
  for (const input of root.querySelectorAll(".field[data-name] input")) {
    const isCulprit = input.id === `form-${field}`;
    showRefusal(input, isCulprit ? problem : "");
    if (isCulprit) input.closest("details")?.setAttribute("open", "");
    isPlaced ||= isCulprit && input.offsetParent !== null;
  }
  setText(root.querySelector('[data-text="refusal"]'), isPlaced ? "" : refused);
}

delegate(document, "click", "[data-chip]", (chip) => {
  chip.ariaPressed = chip.ariaPressed !== "true";
  chip.dispatchEvent(new Event("change", { bubbles: true }));
});
