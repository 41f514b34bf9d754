// The scenario, and the loop that keeps the page in step with it.
//
// Edits queue here. One request is in flight at a time, and a drag's newest value replaces any
// that still waits, so a slow server never builds a backlog and the last value always wins.
import { channel } from "./channel.mjs";
import { recall, remember } from "./memory.mjs";
import { dismiss, notify } from "./notices.mjs";
import { clamp, sleep, tidy } from "./numbers.mjs";
import { endDragsAfter, hasEnded, renumbered } from "./roster.mjs";
import { redraw, widgets } from "./widgets.mjs";

export const DEFAULT_OPTIONS = {
  user: 0,
  follow: false,
  access: "tdma",
  beside: "best",
  pinned_hz: 0,
  profile_axis: "y",
  profile_reach: "near",
  closeup_wavelengths: 10,
  goal_percent: "90",
};

// In a drag all other panels refresh less often, so that these and the markers get the frames.
const FOREGROUND_PARTS = ["readouts", "closeup", "phasors", "rays"];
const BACKGROUND_PAUSE_MS = 70;
const FRAME_MS = 17;

export const live = {
  /** As the server last confirmed it. Null until the first reply. */
  scenario: null,
  derived: null,
  parts: {},
  /** Why the last entry of a control was refused, by control. */
  refusals: {},
  options: { ...DEFAULT_OPTIONS, ...recall("options", {}) },
};

const ask = channel("live");
const heldKeys = {};
const listeners = [];
let waiting = [];
let flying = [];
let isStale = false;
let pumping = null;
let lastGesture = {};
let backgroundDueMs = 0;
let owesBackground = false;

/** Call `listener(before, gesture)` after each reply. */
export const onReply = (listener) => listeners.push(listener);

/** Queue an edit. Edits that share a `gesture`, such as one drag, make one step of undo. */
export function edit(asked, gesture = {}) {
  const pending = [...flying, ...waiting].map((queued) => queued.change);
  const change = !hasEnded(gesture) && renumbered(asked, pending);
  if (!change) return;
  endDragsAfter([change]);
  if (overridesOffset(change)) setOptions({ follow: false });
  waiting = waiting.filter((old) => old.gesture !== gesture || !sameTarget(old.change, change));
  waiting.push({ change, gesture });
  refresh();
}

export function setOffset(offsetHz, gesture) {
  const { low, high } = live.derived.controls.offset_hz;
  const value = clamp(tidy(offsetHz), low, high);
  edit({ kind: "set", field: "offset_hz", index: 0, value, source: "offset_hz" }, gesture);
}

export function setOptions(changes) {
  if (Object.entries(changes).every(([name, value]) => live.options[name] === value)) return;
  live.options = { ...live.options, ...changes };
  remember("options", live.options);
  refresh();
}

export function refresh() {
  isStale = true;
  pumping ??= pump().finally(() => {
    pumping = null;
    if (isStale) refresh();
  });
  redraw();
}

export async function settled() {
  while (pumping) await pumping;
}

export const isSettled = () => !waiting.length && !flying.length;

/**
 * The scenario with any drags that the server has yet to confirm, so that markers never lag. It
 * also has `guides`, with the first among them, and `pas_m`, the y of the PAs on all of them.
 */
export function shownScenario() {
  const { waveguide_x_m, feed_y_m, pa_positions_m, more_guides, obstacles, users_m } =
    live.scenario;
  const guides = [
    { x_m: waveguide_x_m, feed_y_m, feed_delay_s: 0, pa_positions_m },
    ...more_guides,
  ];
  const pas_m = guides.flatMap((guide) => guide.pa_positions_m);
  const shown = {
    ...live.scenario,
    guides,
    pas_m,
    obstacles: [...obstacles],
    users_m: [...users_m],
  };
  for (const { change } of [...flying, ...waiting]) {
    const { kind, field, index, value, values } = change;
    if (kind.startsWith("remove_")) break; // Later edits count in a list that is not on show yet.
    const [user, parts] = [shown.users_m[index], shown[`${change.part}s`]];
    if (kind === "move_user" && user) shown.users_m[index] = [change.x_m, change.y_m];
    if (parts?.[index] && Object.values(values).every(Number.isFinite))
      parts[index] = { ...parts[index], ...values };
    if (kind !== "set" || typeof value !== "number") continue;
    if (field === "user_x_m" && user) shown.users_m[index] = [value, user[1]];
    else if (field === "user_y_m" && user) shown.users_m[index] = [user[0], value];
    else if (field !== "pa_positions_m") shown[field] = value;
    else if (index < pas_m.length) pas_m[index] = value;
  }
  return shown;
}

export const selectedUser = () => Math.min(live.options.user, live.scenario.users_m.length - 1);

/** The offset at which the Users page serves the selected user. */
export const heldHz = ({ access = "tdma", held_hz } = live.parts.users ?? {}) =>
  access === "tdma" ? live.derived.best_hz : held_hz;

const sameTarget = (a, b) =>
  a.kind === b.kind && a.field === b.field && a.part === b.part && a.index === b.index;

const overridesOffset = ({ kind, field }) =>
  field === "offset_hz" || ["replace", "preset", "scenario_file"].includes(kind);

async function pump() {
  document.documentElement.dataset.live = "busy";
  await Promise.resolve(); // Let the rest of this event queue its edits first.
  while (isStale || waiting.length) {
    await pace();
    isStale = false;
    const gesture = waiting[0]?.gesture ?? (owesBackground ? lastGesture : {});
    const others = waiting.findIndex((queued) => queued.gesture !== gesture);
    flying = waiting.splice(0, others < 0 ? waiting.length : others);
    const changes = flying.map(({ change }) => change);
    owesBackground =
      changes.length > 0 && gesture === lastGesture && performance.now() < backgroundDueMs;
    lastGesture = gesture;
    const wanted = wantedParts(owesBackground);

    const { scenario, options } = live;
    const reply = await ask({
      scenario: scenario ?? {},
      edits: changes,
      options,
      wanted,
      held: { ...heldKeys },
    });
    flying = [];
    // Counted from the reply, so that a slow machine still gets its quick trips in between.
    if (!owesBackground) backgroundDueMs = performance.now() + BACKGROUND_PAUSE_MS;
    if (reply.refused) notify([reply.refused], "problem");
    else accept(reply, changes, gesture);
    endDragsAfter(changes);
    if (Number.isInteger(reply.reselected) && live.options.user === options.user)
      setOptions({ user: reply.reselected });
    // Some parts were left for later, or a new room or carrier changed the size of a plot.
    isStale ||= JSON.stringify(wanted) !== JSON.stringify(wantedParts(false));
    redraw();
  }
  requestAnimationFrame(() => (document.documentElement.dataset.live = pumping ? "busy" : "idle"));
}

// A released drag is over: its last value goes out at once, and with every part.
addEventListener("pointerup", () => (lastGesture = {}));

/** Hold a request back where sending it at once would only take frames from the close-up. */
async function pace() {
  const isOffsetDrag = ({ change, gesture }) =>
    gesture === lastGesture && change.field === "offset_hz";
  if (waiting.length && waiting.every(isOffsetDrag)) {
    await sleep(backgroundDueMs + 1 - performance.now());
  } else if (!waiting.length && owesBackground) {
    await sleep(FRAME_MS); // The drag may well go on.
  }
}

function wantedParts(isHurried) {
  if (!live.scenario) return {};
  const parts = widgets().flatMap((widget) => Object.entries(widget.wants?.() ?? {}));
  return Object.fromEntries(
    parts.filter(([name]) => !isHurried || FOREGROUND_PARTS.includes(name)),
  );
}

/** A refusal that starts with a file's or a field's name keeps that name as it is. */
const asSentence = (text) =>
  text.includes(": ") ? text : `${text[0].toUpperCase()}${text.slice(1)}.`;

function accept(reply, changes, gesture) {
  const before = live.scenario;
  // Keeping an equal scenario's identity lets widgets skip their work.
  if (JSON.stringify(before) !== JSON.stringify(reply.scenario)) live.scenario = reply.scenario;
  live.derived = reply.derived;
  for (const [name, { key, value }] of Object.entries(reply.parts)) {
    heldKeys[name] = key;
    live.parts[name] = value;
  }
  const { "": unplaced, ...placed } = reply.refusals;
  live.refusals = { ...live.refusals, ...placed };
  const isLink = changes.some(({ kind }) => kind === "link");
  if (unplaced) notify([asSentence(unplaced)], "problem");
  else if (unplaced === "" && !isLink) dismiss("problem");
  if (reply.notes.length) notify(reply.notes, isLink ? "problem" : "note");
  for (const listener of listeners) listener(before, gesture);
}
