// The page's time range: its picker, its place in the URL and the history, and the clock that moves a live one.
// A range is { from, to } in Unix seconds. A live one ends now, and keeps only its length.
import { day, minute, zoneAt } from "./time.js";

const shortest = 120;
const picker = document.querySelector(".range");
const inPlace = document.querySelector("[data-zooms-in-place]") !== null;
const listeners = [];

// The Head's clock decides, since the viewer's may be wrong.
let now = Number(document.querySelector("[data-now]")?.dataset.now);
const skew = now - Date.now() / 1000;

export const rangeOf = element => ({ from: Number(element.dataset.from), to: Number(element.dataset.to), live: element.dataset.live === "true" });

export const resolved = range => range.live ? { from: Math.max(now - (range.to - range.from), 0), to: now, live: true } : range;

const first = picker && rangeOf(picker);
let shown = first;

export const pageRange = () => shown && resolved(shown);

export const onRangeChange = listener => listeners.push(listener);

/** The address with these from and to parameters; null leaves one out. */
export function during(address, from, to) {
  const url = new URL(address, location.href);
  for (const [name, value] of Object.entries({ from, to })) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  return url;
}

/** @param elsewhere Where to go if this page has no range of its own. */
export function zoomTo(from, to, elsewhere = location.href) {
  const padding = Math.max(shortest - (to - from), 0) / 2;
  const range = { from: Math.max(Math.round(from - padding), 0), to: Math.round(to + padding), live: false };
  go(range, during(picker ? location.href : elsewhere, range.from, range.to));
}

export function zoomOut(range, elsewhere) {
  const length = Math.min((range.to - range.from) * 2, now);
  const to = Math.min(range.to + length / 4, Math.max(now, range.to));
  if (range.live && picker) showLast(length, `-${length}s`);
  else zoomTo(to - length, to, elsewhere);
}

function showLast(seconds, from) {
  go({ from: 0, to: seconds, live: true }, during(location.href, from, null));
}

function go(range, url) {
  url.hash = "";
  if (!inPlace) return location.assign(url);
  history.pushState(range, "", url);
  show(range);
}

function show(range) {
  shown = range;
  now = Math.round(Date.now() / 1000 + skew);
  if (picker) describe();
  listeners.forEach(listener => listener());
}

function describe() {
  const range = pageRange();
  for (const button of picker.querySelectorAll("[data-seconds]")) {
    button.setAttribute("aria-pressed", range.live && range.to - range.from === Number(button.dataset.seconds));
  }
  picker.querySelector("[data-move=later]").disabled = range.to >= now;

  const dates = picker.querySelector(".dates");
  for (const name of ["from", "to"]) {
    const date = new Date(range[name] * 1000);
    dates.elements[name].value = `${day(date)}T${minute(date)}`;
    dates.elements[name].setCustomValidity("");
  }
  picker.querySelector(".zone").textContent = zoneAt(new Date(range.to * 1000));

  const query = new URLSearchParams(location.search);
  for (const link of inPlace ? document.querySelectorAll("a.ranged, .paging a") : []) {
    link.href = during(link.href, query.get("from"), query.get("to"));
  }
  for (const field of document.querySelectorAll("input.ranged")) {
    field.value = query.get(field.name) ?? "";
    field.disabled = field.value === "";
  }
}

function move(direction) {
  const range = pageRange();
  const length = range.to - range.from;
  const to = direction === "earlier" ? Math.max(range.to - length / 2, length) : Math.min(range.to + length / 2, now);
  if (direction === "out") zoomOut(range);
  else zoomTo(to - length, to);
}

function showDates(fields) {
  const [from, to] = [fields.from, fields.to].map(field => new Date(field.value) / 1000);
  fields.to.setCustomValidity(from < to ? "" : "The end must be after the start.");
  if (fields.to.reportValidity()) zoomTo(from, to);
}

if (picker) {
  picker.addEventListener("submit", event => {
    event.preventDefault();
    if (event.target.matches(".presets")) showLast(Number(event.submitter.dataset.seconds), event.submitter.value);
    else showDates(event.target.elements);
  });
  picker.addEventListener("input", event => event.target.form.elements.to.setCustomValidity(""));
  picker.querySelectorAll("[data-move]").forEach(button => button.addEventListener("click", () => move(button.dataset.move)));
  describe();
}

if (inPlace) {
  // A jump to an anchor makes an entry without a state, and keeps the range.
  history.replaceState(first, "");
  addEventListener("popstate", event => event.state ? show(event.state) : history.replaceState(shown, ""));
}

function tick() {
  if (!document.hidden && !picker?.querySelector(".dates:focus-within")) show(shown);
}

if (!isNaN(now)) {
  setInterval(tick, 60_000);
  document.addEventListener("visibilitychange", tick);
}
