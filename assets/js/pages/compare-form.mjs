// Compare's form: its link, its proposed values, and what it does to the side panel.
import { readForm, writeForm, writeLinkedForm } from "../controls/field.mjs";
import { linkedForm, setLinkedForm } from "../core/address.mjs";
import { channel } from "../core/channel.mjs";
import { onAction } from "../core/dom.mjs";
import { live, settled } from "../core/live.mjs";
import { recall, remember } from "../core/memory.mjs";

const SWEEPS = ["sweep", "panels"];
export const askDescribe = channel("describe");

/** Say of the side panel's controls which of them a study does not use. */
export function markUnused(reasons) {
  for (const control of document.querySelectorAll(".sidebar [data-control]")) {
    const reason = reasons[control.dataset.control];
    const label = control.querySelector("label, h2, span");
    if (!label) continue;
    if (reason) label.dataset.unused = reason;
    else delete label.dataset.unused;
  }
}

export function studyForm(page, onChange) {
  const units = JSON.parse(page.dataset.units);
  const field = (name) => page.querySelector(`[data-name="${name}"]`);
  /** The pinned scenario, as its own link has it. */
  let pinned = "";

  const read = () => ({ ...readForm(page), pinned });

  function changed() {
    const form = read();
    remember("study-form", form);
    setLinkedForm(form);
    const swept = SWEEPS.map((name) => form[name]).filter(Boolean);
    for (const name of SWEEPS) {
      field(`${name}_values`).hidden = !form[name];
      field(`${name}_values`).querySelector(".unit").textContent = units[form[name]] ?? "";
    }
    for (const name of Object.keys(units)) {
      if (field(name)) field(name).hidden = swept.includes(name);
    }
    page.querySelector('[data-chip="pinned"]').hidden = !pinned;
    markUnused({
      ...Object.fromEntries(swept.map((name) => [name, "swept"])),
      ...(!form.deployments.includes("fixed") && { pas: "not used" }),
    });
    onChange();
  }

  /** Take the form from the address, or else as this tab left it. Gives whether it came whole. */
  function load() {
    const linked = linkedForm();
    const usual = JSON.parse(page.dataset.form);
    // No study runs without these two, so a link that leaves them out means the usual ones.
    const needed = { deployments: String(usual.deployments), schemes: String(usual.schemes) };
    const saved = linked ? { ...needed, ...linked } : { ...usual, ...recall("study-form", {}) };
    const { pinned: savedPin = "", ...texts } = saved;
    pinned = savedPin;
    let isWhole = true;
    if (linked) isWhole = writeLinkedForm(page, texts);
    else writeForm(page, texts);
    // A shut fold must not hide part of what runs.
    for (const fold of page.querySelectorAll(".fold"))
      fold.open = Object.values(readForm(fold)).some((value) => value.length);
    changed();
    for (const name of SWEEPS)
      if (texts[name] && !texts[`${name}_values`]) settled().then(() => propose(name));
    return isWhole;
  }

  async function propose(name) {
    const swept = field(name).value;
    writeForm(page, { [`${name}_values`]: "" });
    if (swept === "probe_count") writeForm(page, { schemes: [...read().schemes, "probe"] });
    if (!swept) return;
    const { text } = await askDescribe({ scenario: live.scenario, form: read(), task: name });
    if (!page.isConnected || field(name).value !== swept || read()[`${name}_values`]) return;
    // Not under the visitor's own cursor. An empty field runs the same values.
    if (field(`${name}_values`).contains(document.activeElement)) return;
    writeForm(page, { [`${name}_values`]: text ?? "" });
    changed();
  }

  page.querySelector(".panel-form").addEventListener("change", ({ target }) => {
    if (SWEEPS.includes(target.dataset.name)) propose(target.dataset.name);
    changed();
  });
  onAction(page, "pin", async () => {
    await settled();
    pinned = live.derived.query;
    writeForm(page, { deployments: ["fixed", "pinned"], schemes: ["none", "exact"] });
    changed();
  });

  /** Ways of sharing the radio turn a rate into its throughput, and the form must say so. */
  function showMetric(metric) {
    if (metric === read().metric) return;
    writeForm(page, { metric });
    changed();
  }
  return { read, load, showMetric };
}
