// The scenario, and the loop that keeps the page in step with it.
//
// Edits queue here. One request is in flight at a time, and a drag's newest value replaces any
// that still waits, so a slow server never builds a backlog and the last value always wins.
import { channel } from "./channel.mjs";
import { changeDetector, setAttribute } from "./dom.mjs";
import { recall, remember } from "./memory.mjs";
import { dismiss, notify } from "./notices.mjs";
import { clamp, sleep, tidy } from "./numbers.mjs";
import { endDragsAfter, hasEnded, renumbered } from "./roster.mjs";
import { nextFrame, redraw, widgets } from "./widgets.mjs";

export const DEFAULT_OPTIONS = {
  user: 0,
  follow: false,
  room_view: "map",
  access: "tdma",
  beside: "best",
  pinned_hz: 0,
  profile_axis: "y",
  profile_reach: "near",
  closeup_wavelengths: 10,
  goal_percent: "90",
};

// The close-up, the phasors and the gain follow a drag by themselves. Asking the server less often
// leaves them the frames.
const DRAG_PAUSE_MS = 130;
const LONGEST_EXTRA_PAUSE_MS = 400;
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
const hasNewEdits = changeDetector();
let lastShown;
let waiting = [];
let flying = [];
let isStale = false;
let pumping = null;
let lastGesture = {};
let nextAskMs = 0;
let heldGesture = null;
let hasDragged = false;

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
  hasDragged = gesture === heldGesture;
  heldGesture &&= gesture;
  markBehind();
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

/** Whether a pointer is down and has been changing something. */
export const isDragging = () => hasDragged;

export const isSettled = () => !waiting.length && !flying.length;

/**
 * The scenario with any drags that the server has yet to confirm, so that markers never lag. It
 * also has `guides`, with the first among them, and `pas_m`, the y of the PAs on all of them.
 */
export function shownScenario() {
  // Every widget asks in every frame.
  if (hasNewEdits(live.scenario, flying, waiting, waiting.length)) lastShown = withPendingEdits();
  return lastShown;
}

function withPendingEdits() {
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
    const gesture = waiting[0]?.gesture ?? {};
    const others = waiting.findIndex((queued) => queued.gesture !== gesture);
    flying = waiting.splice(0, others < 0 ? waiting.length : others);
    const changes = flying.map(({ change }) => change);
    lastGesture = gesture;
    const wanted = wantedParts();

    const { scenario, options } = live;
    const reply = await ask({
      scenario: scenario ?? {},
      edits: changes,
      options,
      wanted,
      held: { ...heldKeys },
    });
    flying = [];
    nextAskMs = performance.now() + DRAG_PAUSE_MS;
    markBehind();
    if (reply.refused) notify([reply.refused], "problem");
    else accept(reply, changes, gesture);
    endDragsAfter(changes);
    if (Number.isInteger(reply.reselected) && live.options.user === options.user)
      setOptions({ user: reply.reselected });
    // A new room or carrier may have changed the size of a plot.
    isStale ||= JSON.stringify(wanted) !== JSON.stringify(wantedParts());
    redraw();
  }
  requestAnimationFrame(() => (document.documentElement.dataset.live = pumping ? "busy" : "idle"));
}

addEventListener("pointerdown", () => (heldGesture = {}), true);

// A released drag is over, so its last value goes out at once.
for (const type of ["pointerup", "pointercancel"])
  addEventListener(type, () => {
    [lastGesture, heldGesture, hasDragged] = [{}, null, false];
    redraw();
  });

async function pace() {
  const isMidDrag = () =>
    waiting.length && waiting.every(({ gesture }) => gesture === lastGesture && !gesture.isUnpaced);
  // Only frames that come on time count, so a machine that drops some is left in peace for longer.
  let frames = Math.ceil((nextAskMs - performance.now()) / FRAME_MS);
  while (isMidDrag() && frames > 0 && performance.now() < nextAskMs + LONGEST_EXTRA_PAUSE_MS) {
    const startMs = performance.now();
    await Promise.race([nextFrame(), sleep(4 * FRAME_MS)]);
    if (performance.now() - startMs < 1.25 * FRAME_MS) frames -= 1;
  }
}

/** The styles mark whatever waits for the server, so that it never passes for current. */
function markBehind() {
  const fields = [...flying, ...waiting].map(({ change }) => change.field);
  const what = fields.some((field) => field !== "offset_hz")
    ? "all"
    : fields.length
      ? "offset"
      : "";
  setAttribute(document.documentElement, "data-behind", what);
}

function wantedParts() {
  if (!live.scenario) return {};
  return Object.fromEntries(widgets().flatMap((widget) => Object.entries(widget.wants?.() ?? {})));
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
