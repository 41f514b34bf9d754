// The browser's end of a Dash callback (see components/server/channel.py).
import { dismiss, isShown, notify } from "./notices.mjs";
import { sleep } from "./numbers.mjs";

const TIMEOUT_MS = 20_000;
const BUSY_RETRY_MS = 300;
const LONGEST_RETRY_MS = 2000;
const REFUSING_STATUSES = [400, 413];
const OFFLINE = "The server is not answering. Your scenario is kept, and the page keeps trying.";

const awaited = new Map();
let lastSerial = 0;

addEventListener("callback-resolved", ({ detail: { result } }) => {
  awaited.get(result.payload?.inputs[0].value.serial)?.(result);
});

function send(name, body) {
  const serial = ++lastSerial;
  return new Promise((resolve) => {
    const timer = setTimeout(() => awaited.get(serial)({ error: {} }), TIMEOUT_MS);
    awaited.set(serial, (result) => {
      clearTimeout(timer);
      awaited.delete(serial);
      resolve(result);
    });
    window.dash_clientside.set_props(`${name}-request`, { data: { serial, body } });
  });
}

async function sendUntilAnswered(name, body, { isWanted = () => true, onBusy = () => {} }) {
  let failures = 0;
  while (isWanted()) {
    const { data, error } = await send(name, body);
    if (REFUSING_STATUSES.includes(error?.status)) {
      return { refused: "The server refused that request as too large or malformed." };
    }
    if (error) {
      if (++failures > 1 && !isShown("offline")) notify([OFFLINE], "offline");
      await sleep(Math.min(100 * 2 ** failures, LONGEST_RETRY_MS));
      continue;
    }
    dismiss("offline");
    const reply = data[`${name}-reply`].data;
    if (!reply.busy) return isWanted() ? reply : null;
    onBusy();
    await sleep(BUSY_RETRY_MS * (0.5 + Math.random()));
  }
  return null;
}

/**
 * A function that asks the server and retries until it answers. It gives null once `isWanted`
 * says no. Dash drops a reply when a newer request overtakes it, so requests take turns.
 */
export function channel(name) {
  let previous = Promise.resolve();
  return (body, options = {}) => {
    const turn = () => sendUntilAnswered(name, body, options);
    return (previous = previous.then(turn, turn));
  };
}

export const WAITING = "Waiting for a turn: the server is busy with other visitors' work.";
