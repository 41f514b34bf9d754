// Edits name a PA, a user, a guide or an obstacle by its place in a list, which other edits can change.

const REMOVALS = {
  remove_pa: "pa",
  remove_user: "user",
  remove_guide: "guide",
  remove_obstacle: "obstacle",
};
const KEEP_PLACES = ["set", "set_part", "move_user", "add_user", "tune"];
const USER_FIELDS = ["user_x_m", "user_y_m"];
let version = 0;

function listOf({ kind, field, part }) {
  if (part) return part;
  if (kind in REMOVALS) return REMOVALS[kind];
  if (field === "pa_positions_m") return "pa";
  return ["move_user", "tune"].includes(kind) || USER_FIELDS.includes(field) ? "user" : null;
}

/** The gesture of a drag. It ends by itself if what it holds may have lost its place. */
export const startDrag = () => ({ version });

export const hasEnded = (gesture) => (gesture.version ?? version) !== version;

/** Call when edits are queued, and again when they are answered. */
export function endDragsAfter(changes) {
  if (changes.some(({ kind }) => !KEEP_PLACES.includes(kind))) version += 1;
}

/** An edit as the server must read it after those still pending. Null if its target is going. */
export function renumbered(change, pending) {
  let { index } = change;
  for (const earlier of pending) {
    if (!(earlier.kind in REMOVALS) || listOf(earlier) !== listOf(change)) continue;
    if (earlier.index === index) return null;
    if (earlier.index < index) index -= 1;
  }
  return index === change.index ? change : { ...change, index };
}
