// The address bar holds the page and the scenario.
import { channel } from "./channel.mjs";
import { delegate, settings } from "./dom.mjs";
import { edit, live, onReply, selectedUser, setOptions, settled } from "./live.mjs";
import { notify } from "./notices.mjs";

// Servers and proxies refuse long addresses, but never see the part after a #.
const LONGEST_QUERY = 2000;
// Changing the address is slow and rationed, so a drag writes it only when it pauses or ends.
const PAUSE_MS = 250;

const askPage = channel("page");
let place = null;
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
  history.replaceState({}, "", link());
  // A page opened in a new tab gets the scenario too.
  for (const anchor of document.querySelectorAll("nav a")) {
    if (live.derived.query.length <= LONGEST_QUERY) anchor.search = live.derived.query;
    else [anchor.search, anchor.hash] = ["", live.derived.query];
  }
}

onReply((_before, gesture) => {
  clearTimeout(writeTimer);
  if (gesture === lastGesture) writeTimer = setTimeout(writeAddress, PAUSE_MS);
  else writeAddress();
  lastGesture = gesture;
});
addEventListener("pointerup", () => settled().then(writeAddress));

delegate(document, "click", "[data-go]", (target, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  show(JSON.parse(target.dataset.go));
  if (link() !== location.href) history.pushState({}, "", link());
});

addEventListener("popstate", (event) => {
  // Back and Forward change the page and keep the scenario. An entry with no state of ours is a
  // long link pasted over this one, which loads no new document.
  if (event.state === null) return openAddress();
  show(placeInAddress());
  writeAddress();
});
