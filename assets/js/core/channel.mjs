// The browser's end of a Dash callback (see components/server/channel.py).
import { settings } from "./dom.mjs";
import { dismiss, isShown, notify } from "./notices.mjs";
import { sleep } from "./numbers.mjs";

const TIMEOUT_MS = 30_000;
const BUSY_RETRY_MS = 300;
const LONGEST_RETRY_MS = 2000;
const REFUSALS = {
  400: "The server could not read that request. Reloading the page may help.",
  401: "The server wants you to log in again. Reload the page; your scenario is in its address.",
  413: "That is too large for the server.",
};
const OFFLINE = "The server is not answering. Your scenario is kept, and the page keeps trying.";

/**
 * Call a channel's Dash callback as Dash's renderer would. Going through the renderer itself takes
 * a whole frame of bookkeeping for each call, and tells nobody when one fails.
 */
async function send(name, body, timeoutMs) {
  const envelope = {
    output: `${name}-reply.data`,
    outputs: { id: `${name}-reply`, property: "data" },
    inputs: [{ id: `${name}-request`, property: "data", value: body }],
    changedPropIds: [`${name}-request.data`],
  };
  try {
    const response = await fetch(`${settings().prefix}_dash-update-component`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(envelope),
      signal: AbortSignal.timeout(timeoutMs),
    });
    if (response.status in REFUSALS) return { refused: REFUSALS[response.status] };
    return response.ok ? (await response.json()).response[`${name}-reply`].data : null;
  } catch {
    return null;
  }
}

async function sendUntilAnswered(name, body, { isWanted = () => true, onBusy = () => {} }) {
  let failures = 0;
  let timeoutMs = TIMEOUT_MS;
  while (isWanted()) {
    const sentMs = performance.now();
    const reply = await send(name, body, timeoutMs);
    if (!reply) {
      // Work that needs longer on a slow server would otherwise be started again for ever.
      if (performance.now() - sentMs > 0.9 * timeoutMs) timeoutMs *= 2;
      if (++failures > 1 && !isShown("offline")) notify([OFFLINE], "offline");
      await sleep(Math.min(100 * 2 ** failures, LONGEST_RETRY_MS));
      continue;
    }
    dismiss("offline");
    if (!isWanted()) break;
    if (!reply.busy) return reply;
    onBusy();
    await sleep(BUSY_RETRY_MS * (0.5 + Math.random()));
  }
  return null;
}

/**
 * A function that asks the server and retries until it answers. It gives null once `isWanted`
 * says no. Requests take turns, so a visitor never has more than one in flight on a channel.
 */
export function channel(name) {
  let previous = Promise.resolve();
  return (body, options = {}) => {
    const turn = () => sendUntilAnswered(name, body, options);
    return (previous = previous.then(turn, turn));
  };
}

export const WAITING = "Waiting for a turn: the server is busy with other visitors' work.";
