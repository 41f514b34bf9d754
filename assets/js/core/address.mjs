// The address bar holds the page and the scenario.
import { channel } from "./channel.mjs";
import { delegate, settings } from "./dom.mjs";
import { edit, live, onReply, selectedUser, setOptions, settled } from "./live.mjs";
import { bringOwnBack, endLoan, lend, LOAN } from "./loan.mjs";
import { notify } from "./notices.mjs";

// Servers and proxies refuse long addresses, but never see the part after a #.
const LONGEST_QUERY = 2000;
// Changing the address is slow and rationed, so a drag writes it only when it pauses or ends.
const PAUSE_MS = 250;

const askPage = channel("page");
let place = null;
/** Whether this entry of the history shows a lesson's or a figure's scenario. */
let isBorrowed = false;
let lastGesture;
let writeTimer;

const queryInAddress = () => location.search.slice(1) || location.hash.slice(1);

const countIn = (parameters, name) => Math.max(parseInt(parameters.get(name), 10) || 1, 1) % 1e6;

function placeInAddress() {
  const page = location.pathname.slice(settings().prefix.length) || "explore";
  const parameters = new URLSearchParams(queryInAddress());
  if (page !== "learn" || !parameters.get("lesson")) return { page };
  return {
    page,
    lesson: parameters.get("lesson").slice(0, 200),
    step: countIn(parameters, "step"),
  };
}

export function link() {
  const { page, ...within } = place;
  if (live.scenario && selectedUser()) within.user = selectedUser() + 1;
  const scenario = live.derived?.query ?? "";
  const query = [new URLSearchParams(within).toString(), scenario].filter(Boolean).join("&");
  const mark = query.length > LONGEST_QUERY ? "#" : "?";
  return `${location.origin}${settings().prefix}${page}${query && mark}${query}`;
}

/** Whether the address that opened this page came with a scenario. */
export let openedWithScenario = false;

export function openAddress() {
  const query = queryInAddress();
  const parameters = new URLSearchParams(query);
  openedWithScenario = [...parameters.keys()].some((name) => !["lesson", "step"].includes(name));
  const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
  isBorrowed = Boolean(history.state?.isBorrowed);
  if (!isBorrowed) endLoan();
  setOptions({ user: countIn(parameters, "user") - 1, follow: isReload && live.options.follow });
  edit({ kind: "link", query });
  show(placeInAddress());
}

async function show(next) {
  if (JSON.stringify(next) === JSON.stringify(place)) return;
  place = next;
  const reply = await askPage(next, { isWanted: () => place === next });
  if (!reply) return;
  if (reply.refused) return notify([reply.refused], "problem");
  if (reply.notes.length) notify(reply.notes);
  document.title = `${reply.title} · FreqTune-PASS`;
  document.documentElement.dataset.page = next.page;
  const section = next.page === "theory" ? "learn" : next.page;
  for (const anchor of document.querySelectorAll("nav a")) {
    anchor.ariaCurrent = JSON.parse(anchor.dataset.go).page === section ? "page" : null;
  }
  window.dash_clientside.set_props("page", { children: reply.content });
  document.querySelector("main").scrollTo(0, 0);
}

function writeAddress() {
  clearTimeout(writeTimer);
  if (!live.derived || (link() === location.href && history.state)) return;
  history.replaceState({ isBorrowed }, "", link());
  // A page opened in a new tab gets the scenario too.
  for (const anchor of document.querySelectorAll("nav a")) {
    if (live.derived.query.length <= LONGEST_QUERY) anchor.search = live.derived.query;
    else [anchor.search, anchor.hash] = ["", live.derived.query];
  }
}

onReply((before, gesture) => {
  // A lesson's controls are there to be played with. A figure's scenario, once edited, is adopted.
  if (before && before !== live.scenario && gesture !== LOAN && !place.lesson) endLoan();
  clearTimeout(writeTimer);
  if (gesture === lastGesture) writeTimer = setTimeout(writeAddress, PAUSE_MS);
  else writeAddress();
  lastGesture = gesture;
});
addEventListener("pointerup", () => settled().then(writeAddress));

/** Move on to a new entry of the history. `borrowing` is an edit that lasts while it is on show. */
export async function go(next, borrowing) {
  await settled();
  writeAddress();
  if (borrowing) {
    lend();
    edit(borrowing, LOAN);
  } else bringOwnBack();
  isBorrowed = Boolean(borrowing);
  show(next);
  if (borrowing || link() !== location.href) history.pushState({ isBorrowed }, "", link());
}

delegate(document, "click", "[data-go]", ({ dataset }, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const fields = dataset.lessonScenario && JSON.parse(dataset.lessonScenario);
  go(JSON.parse(dataset.go), fields && { kind: "replace", fields });
});

addEventListener("popstate", ({ state }) => {
  // An entry with no state of ours is a long link pasted over this one, which loads no document.
  if (state === null) return openAddress();
  // Back and Forward change the page and keep the scenario, unless that was only borrowed.
  const wasBorrowed = isBorrowed;
  isBorrowed = Boolean(state.isBorrowed);
  if (isBorrowed) lend();
  if (isBorrowed || (wasBorrowed && !bringOwnBack())) {
    edit({ kind: "link", query: queryInAddress() }, isBorrowed ? LOAN : {});
  }
  show(placeInAddress());
  settled().then(writeAddress);
});
