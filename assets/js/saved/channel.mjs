// Stands in for core/channel.mjs in a saved page, where only Δf can change and no server answers.
import { fixed } from "../core/numbers.mjs";
import { gainDbAt, gainText, patchOf } from "../plots/rays.mjs";

const saved = JSON.parse(document.querySelector("#saved").textContent);
const patch = patchOf(saved.parts.phasors.value);
const { best_hz, offset_decimals, controls } = saved.derived;
let offsetHz = saved.scenario.offset_hz;

/** Gives the reason, if the edit is refused. */
function apply({ kind, value }) {
  const typedHz = () =>
    1e6 * Number(value.replace("−", "-").replace(",", ".").replace(/MHz$/i, "").trim() || NaN);
  const wantedHz = kind === "tune" ? best_hz : typeof value === "string" ? typedHz() : value;
  if (!(Math.abs(wantedHz) <= controls.offset_hz.high))
    return `must be a number of MHz within ±${controls.offset_hz.high / 1e6}, not '${value}'`;
  offsetHz = wantedHz;
  return "";
}

export const channel =
  () =>
  async ({ edits, held }) => {
    const refusals = Object.fromEntries(
      edits.map((change) => [change.source ?? "", apply(change)]),
    );
    const [gainDb, bestDb] = [offsetHz, best_hz].map((hz) => gainDbAt(patch, hz));
    const value = {
      gain: gainText(gainDb).replace(" dB", ""),
      best_offset: fixed(best_hz / 1e6, offset_decimals),
      to_win: `+${fixed(Math.max(bestDb - gainDb, 0), 1)}`,
    };
    return {
      ...saved,
      scenario: { ...saved.scenario, offset_hz: offsetHz },
      refusals,
      parts: { ...(!held.curve && saved.parts), readouts: { key: "", value } },
    };
  };
