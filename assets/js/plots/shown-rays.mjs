// A part's rays, with the user and the PAs wherever a drag has taken them.
import { live, selectedUser, shownScenario } from "../core/live.mjs";
import { patchOf } from "./rays.mjs";

const latest = {};

/** Keeps its identity until something moves. Undefined until the part has come. */
export function shownPatch(name) {
  const part = live.parts[name];
  if (!part) return undefined;
  const { users_m, pas_m } = shownScenario();
  // Until the server has answered for another user or another PA, the old ones stand.
  const userM = part.user === selectedUser() ? users_m[part.user] : part.user_m;
  const pasM = pas_m.length === part.pas.length ? pas_m : undefined;
  const key = `${userM} ${pasM}`;
  if (latest[name]?.part !== part || latest[name].key !== key)
    latest[name] = { part, key, patch: patchOf(part, userM, pasM) };
  return latest[name].patch;
}
