// The page's time range: its picker, its place in the URL and the history, and the clock that moves a live one.
// A range is { from, to } in Unix seconds. A live one ends now, and keeps only its length. An open one ends now, and keeps its start.
import { day, isZoneNew, minute, offset, second } from "./time.js";
import { addUnsent } from "./unsent.js";

const shortest = 120;
const picker = document.querySelector(".range");
const inPlace = document.querySelector("[data-zooms-in-place]") !== null;
const listeners = [];

// The Head's clock decides, since the viewer's may be wrong.
let now = Number(document.querySelector("[data-now]")?.dataset.now);
const skew = now - Date.now() / 1000;

export const rangeOf = ({ dataset }) =>
  ({ from: Number(dataset.from), to: Number(dataset.to), live: dataset.live === "true", open: dataset.open === "true" });

export function resolved(range) {
  if (range.live) return { from: Math.max(now - (range.to - range.from), 0), to: now, live: true };
  return range.open ? { ...range, to: Math.max(now, range.to) } : range;
}

// A whole log has no start, and so no range.
const first = picker?.dataset.from ? rangeOf(picker) : null;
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
  if (!inPlace || picker?.querySelector("[aria-invalid]")) {
    if (picker) addUnsent(url.searchParams);
    return location.assign(url);
  }
  history.pushState(range, "", url);
  show(range);
}

function show(range) {
  if (range && range !== shown) fillDates(range);
  shown = range;
  now = Math.round(Date.now() / 1000 + skew);
  if (first) describe();
  listeners.forEach(listener => listener());
}

function describe() {
  const range = pageRange();
  for (const button of picker.querySelectorAll("button[name=from]")) {
    button.setAttribute("aria-pressed", range.live && range.to - range.from === Number(button.dataset.seconds));
  }
  picker.querySelector("[data-move=later]").disabled = range.to >= now;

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

function isRepeated(date) {
  const offsetAfter = minutes => new Date(date.getTime() + minutes * 60_000).getTimezoneOffset();
  const own = offsetAfter(0);
  return [-1440, 1440].map(offsetAfter).some(other => other !== own && offsetAfter(other - own) === other);
}

// As WallClock.Write on the Head.
function timeText(seconds, isEnd) {
  const [date, next] = [seconds, seconds + 1].map(time => new Date(time * 1000));
  const full = `${day(date)} ${date.getSeconds() ? second(date) : minute(date)}`;
  if (isRepeated(date)) return full + offset(date);
  if (second(date) === "00:00:00" || (isEnd && second(next) === "00:00:00")) return day(new Date(date - (isEnd ? 1000 : 0)));
  return full;
}

function lengthText(seconds) {
  const [unit, size] = [["y", 365 * 86400], ["d", 86400], ["h", 3600], ["m", 60], ["s", 1]].find(([, each]) => seconds % each === 0);
  return `-${seconds / size}${unit}`;
}

function fillDates({ from, to, live, open }) {
  const fields = picker.querySelector(".dates").elements;
  fields.from.value = live ? lengthText(to - from) : timeText(from, false);
  fields.to.value = live || open ? "now" : timeText(to, true);
}

// The Head reads what is typed into the dates, so that form is simply sent.
if (picker) {
  picker.addEventListener("submit", event => {
    if (!inPlace || !event.target.matches(".presets")) return;
    event.preventDefault();
    showLast(Number(event.submitter.dataset.seconds), event.submitter.value);
  });
  picker.querySelectorAll("[data-move]").forEach(button => button.addEventListener("click", () => move(button.dataset.move)));

  // A browser ignores autofocus where the address has an anchor, as that of these forms does.
  addEventListener("load", () => document.activeElement === document.body && picker.querySelector("[aria-invalid]")?.focus());
}

if (first) {
  describe();
  if (isZoneNew && !picker.querySelector("[aria-invalid]")) fillDates(first);
}

if (inPlace) {
  // A jump to an anchor makes an entry without a state, and keeps the range.
  history.replaceState(first, "");
  addEventListener("popstate", event => event.state ? show(event.state) : history.replaceState(shown, ""));
}

function tick() {
  if (!document.hidden) show(shown);
}

if (!isNaN(now)) {
  setInterval(tick, 60_000);
  document.addEventListener("visibilitychange", tick);
}
