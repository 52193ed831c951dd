// Keeps a page up to date, and says so when it cannot. The body's data-refresh gives the seconds between refreshes. In the answer to a
// posted form, only the elements with an id and data-refresh follow. A GET form with data-live is applied as it is filled in.
// "argus:refreshed" on the document tells other scripts that the page has changed.
import { morph } from "./morph.js";
import { showAges } from "./ages.js";
import { readable } from "./time.js";

const PATIENCE_MS = 10_000;
const HIDDEN_PAUSE_MS = 60_000;
const TYPING_PAUSE_MS = 150;

// A page that is costly to make is asked for less often.
const REST_PER_WORK = 10;

const { body } = document;
const regions = () => body.dataset.posted ? [...body.querySelectorAll("[id][data-refresh]")] : [body];
const isLive = () => Boolean(body.dataset.refresh) && regions().length > 0;
const [navigation] = performance.getEntriesByType("navigation");

// Going back shows the page that the browser has kept, however old.
const isFromCache = navigation?.type === "back_forward" || document.wasDiscarded;

let timer;
let loading;
let askedFor = address();
let title = document.title;
let took = navigation ? navigation.responseEnd - navigation.requestStart : 0;
let asOf = Date.parse(body.dataset.asOf);
let knownAt = isFromCache ? Math.min(asOf, Date.now()) : Date.now();

const patience = () => Math.min(Math.max(PATIENCE_MS, 3 * took), 9 * PATIENCE_MS);
const isLost = () => document.getElementById("lost") !== null;

function pause() {
  const usual = Math.max(1000 * Number(body.dataset.refresh), document.hidden ? HIDDEN_PAUSE_MS : 0);
  return isLost() ? usual : Math.max(usual, Math.min(REST_PER_WORK * took, 4 * usual));
}

function schedule(delay, isAsked = false) {
  clearTimeout(timer);
  if (isAsked || isLive()) timer = setTimeout(() => refresh(isAsked), delay);
}

function address() {
  const url = new URL(location.href);
  url.hash = "";
  if (url.searchParams.has("handler")) url.searchParams.delete("handler");
  return url.href;
}

async function load(url, signal) {
  const ask = redirect => fetch(url, { headers: { Accept: "text/html" }, cache: "no-store", redirect, signal });
  let response = await ask("manual");
  if (response.type === "opaqueredirect") {
    // A proxy's own sign-in is on another site, which a script cannot follow.
    response = await ask("follow").catch(() => null);
    if (!response || new URL(response.url).pathname === new URL("sign-in", import.meta.url).pathname) return { status: 401 };
  }
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return { status: response.status, page, movedTo: response.redirected ? response.url : null };
}

async function refresh(isAsked) {
  loading?.abort();
  const request = loading = new AbortController();
  const [url, started] = [askedFor = address(), performance.now()];
  const deadline = setTimeout(() => request.abort(), patience());
  const answer = await load(url, request.signal).catch(() => null);
  clearTimeout(deadline);
  if (request !== loading) return;

  loading = null;
  if (url !== address()) return schedule(0, isAsked);
  took = Math.min(performance.now() - started, patience());
  try {
    take(answer, isAsked);
  } finally {
    schedule(pause());
  }
}

function take(answer, isAsked) {
  const status = answer?.status;

  // A page that is made without a wrong parameter is still the page, unlike the error page.
  const isMadeAnyway = [400, 404].includes(status)
    && (answer.page.body.dataset.refresh || (isAsked && answer.page.querySelector("form[data-live]")));
  if (!answer) complain("The Head is not answering.");
  else if (status === 200 || isMadeAnyway) show(answer, isAsked);
  else if (status === 401) complain("You are no longer signed in.", "Sign in again");
  else if (status === 403) complain("You may no longer see this page.", "Reload");
  else if (status === 404) complain("What this page shows has been removed or renamed.", "Reload");
  else complain(`The Head is not answering as it should (error ${status}).`);
}

function show({ page, movedTo }, isAsked) {
  if (!page.body.dataset.asOf) return complain("Something other than the Head has answered.", "Reload");
  if (movedTo) history.replaceState(history.state, "", movedTo + location.hash);

  page.querySelectorAll("[autofocus]").forEach(element => element.removeAttribute("autofocus"));
  const focused = document.activeElement;
  [asOf, knownAt, title] = [Date.parse(page.body.dataset.asOf), Date.now(), page.title];
  for (const region of isAsked ? [body] : regions()) {
    const fresh = region === body ? page.body : page.getElementById(region.id);
    if (fresh) morph(region, fresh);
    else region.setAttribute("data-gone", "");
  }
  if (focused?.isConnected && focused !== document.activeElement) focused.focus({ preventScroll: true });
  document.title = title;
  document.getElementById("lost")?.remove();
  showAges(asOf);
  document.dispatchEvent(new CustomEvent("argus:refreshed"));
}

function complain(cause, remedy) {
  const text = `${cause} This page is as of ${readable(new Date(asOf))}, and keeps trying. `;
  const shown = document.getElementById("lost");
  if (shown?.firstChild.data === text) return;

  const notice = Object.assign(document.createElement("p"), { id: "lost", role: "alert", textContent: text });
  if (remedy) notice.append(Object.assign(document.createElement("a"), { href: address(), textContent: remedy }));
  shown?.remove();
  body.append(notice);
  document.title = `Out of date: ${title}`;
}

// No timer runs while a laptop sleeps or the browser has put the page aside, so only the clock shows that a refresh is overdue.
function tick() {
  const age = Date.now() - knownAt;
  if (document.hidden) return;
  showAges(asOf + age);
  if (isLive() && !isLost() && age > Math.max(pause(), HIDDEN_PAUSE_MS) + patience()) {
    complain("Waiting for the Head.");
    if (!loading) schedule(0);
  }

  // A zoom changes the address, which the page's links and filters must carry along.
  if (isLive() && !loading && askedFor !== address()) schedule(0);
}

function resume() {
  if (document.hidden) return;
  tick();
  schedule(0);
}

function apply(event) {
  const form = event.target.closest("form[data-live]");
  if (!form) return;

  event.preventDefault();
  const query = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== "")).toString();
  history.replaceState(history.state, "", location.pathname + (query && `?${query}`));
  loading?.abort();
  [loading, askedFor] = [null, address()];
  schedule(event.target.matches("input") ? TYPING_PAUSE_MS : 0, true);
}

document.addEventListener("input", apply);
document.addEventListener("submit", apply);
document.addEventListener("visibilitychange", resume);
addEventListener("online", resume);
addEventListener("pageshow", event => event.persisted && resume());
setInterval(tick, 1000);
if (isFromCache) resume();
else schedule(pause());
