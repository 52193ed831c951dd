// Keeps parts of a page up to date. An element opts in with an id and data-refresh="SECONDS" (15 if empty), and a GET form with
// data-live is applied as it is filled in. "argus:refreshed" on the document tells other scripts that the page has changed.
import { morph } from "./morph.js";

const PATIENCE_MS = 10_000;
const TYPING_PAUSE_MS = 150;
const regions = () => [...document.querySelectorAll("[id][data-refresh]")];

let timer;
let loading;
let knownAt = new Date();

function schedule(delay = 1000 * Math.min(...regions().map(region => Number(region.dataset.refresh) || 15))) {
  clearTimeout(timer);
  if (!document.hidden) timer = setTimeout(refresh, delay);
}

async function refresh() {
  clearTimeout(timer);
  loading?.abort();
  const request = loading = new AbortController();
  const deadline = setTimeout(() => request.abort(), PATIENCE_MS);
  const answer = await fetch(location.href, { headers: { Accept: "text/html" }, cache: "no-store", redirect: "manual", signal: request.signal })
    .then(async response => ({ response, html: await response.text() }))
    .catch(() => null);
  clearTimeout(deadline);
  if (request !== loading) return;

  if (!answer) complain("The Head is not answering.");
  else if (answer.response.type === "opaqueredirect" || answer.response.status === 401) complain("You are no longer signed in.", "Sign in again");
  else if (!answer.response.ok) complain(`The Head is not answering as it should (error ${answer.response.status}).`);
  else show(new DOMParser().parseFromString(answer.html, "text/html"));
  schedule();
}

function show(page) {
  const pairs = regions().map(region => [region, page.getElementById(region.id)]);
  if (pairs.some(([, fresh]) => !fresh)) return complain("Something other than this page has answered.", "Reload");

  const focused = document.activeElement;
  pairs.forEach(([region, fresh]) => morph(region, fresh));
  if (focused?.isConnected && focused !== document.activeElement) focused.focus({ preventScroll: true });
  knownAt = new Date();
  document.getElementById("lost")?.remove();
  document.dispatchEvent(new CustomEvent("argus:refreshed"));
}

function complain(cause, remedy) {
  const text = `${cause} This page is as of ${knownAt.toLocaleString([], { dateStyle: "medium", timeStyle: "medium" })}, and keeps trying. `;
  const shown = document.getElementById("lost");
  if (shown?.firstChild.data === text) return;

  const notice = Object.assign(document.createElement("p"), { id: "lost", className: "notice alarm", role: "alert", textContent: text });
  if (remedy) notice.append(Object.assign(document.createElement("a"), { href: location.pathname + location.search, textContent: remedy }));
  shown?.remove();
  document.querySelector("main").prepend(notice);
}

function apply(event) {
  const form = event.target.closest("form[data-live]");
  if (!form) return;

  event.preventDefault();
  const query = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== "")).toString();
  history.replaceState(null, "", location.pathname + (query && `?${query}`));
  loading?.abort();
  loading = null;
  schedule(event.target.matches("input") ? TYPING_PAUSE_MS : 0);
}

function jumpToSearch(event) {
  const search = document.querySelector("form[data-live] [type=search]");
  if (search && event.key === "/" && !event.ctrlKey && !event.metaKey && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    search.focus();
    search.select();
  }
}

if (regions().length > 0) {
  document.addEventListener("input", apply);
  document.addEventListener("submit", apply);
  document.addEventListener("keydown", jumpToSearch);
  document.addEventListener("visibilitychange", () => schedule(0));
  addEventListener("online", () => schedule(0));
  schedule();
}
