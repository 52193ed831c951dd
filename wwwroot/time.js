// Tells the Head the viewer's zone, and converts what the Head wrote before it knew: times, and the zones of forms.
// Also opens the calendar of a time's field.
const two = number => String(number).padStart(2, "0");
const written = /^\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d)? (UTC|GMT[+-][\d:]+)$/;

export const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC";

export const day = date => `${date.getFullYear()}-${two(date.getMonth() + 1)}-${two(date.getDate())}`;

export const minute = date => `${two(date.getHours())}:${two(date.getMinutes())}`;

export const second = date => `${minute(date)}:${two(date.getSeconds())}`;

export function offset(date) {
  const east = -date.getTimezoneOffset();
  return `${east < 0 ? "-" : "+"}${two(Math.floor(Math.abs(east) / 60))}:${two(Math.abs(east) % 60)}`;
}

// As WallClock.Readable on the Head.
export function zoneAt(date) {
  const east = -date.getTimezoneOffset();
  const [hours, minutes] = [Math.floor(Math.abs(east) / 60), Math.abs(east) % 60];
  return east === 0 ? "UTC" : `GMT${east < 0 ? "-" : "+"}${hours}${minutes ? `:${two(minutes)}` : ""}`;
}

export const readable = (date, clock = second) => `${day(date)} ${clock(date)} ${zoneAt(date)}`;

function localize() {
  for (const time of document.querySelectorAll("time[datetime]")) {
    for (const part of ["title", "textContent"]) {
      const match = written.exec(time[part]);
      const local = match && readable(new Date(time.dateTime), match[1] ? second : minute);
      if (local && local !== time[part]) time[part] = local;
    }
  }
}

// A refused form stays in the zone that it was filled in.
function labelZones() {
  for (const label of document.querySelectorAll("form:not(:has([aria-invalid])) .zone")) {
    label.textContent = zone;
    label.closest("form").elements.tz.value = described;
  }
  document.querySelectorAll("input.viewer-zone").forEach(field => { field.value = zone; });
}

function openCalendar(event) {
  const box = event.target.closest(".calendar")?.closest(".time-field");
  if (!box) return;

  const [field, calendar] = box.querySelectorAll("input");
  calendar.value = field.value.match(/^\d{4}-\d\d-\d\d/)?.[0] ?? "";
  calendar.onchange = () => {
    field.value = calendar.value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    field.focus();
  };
  calendar.showPicker();
}

const described = `${zone}|${-new Date().getTimezoneOffset()}`;
const isKnown = () => document.cookie.split("; ").includes(`argus-zone=${described}`);

// Another tab may have set the cookie since this page was asked for. Once reloaded, a Head that still assumes never gets it.
const isAssumed = document.querySelector("[data-zone-assumed=true]") !== null;
const wasReloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";

/** Whether the Head has made this page without knowing the viewer's zone. */
export const isZoneNew = !isKnown() || (isAssumed && !wasReloaded);

document.cookie = `argus-zone=${described}; path=${new URL(".", import.meta.url).pathname}; max-age=31536000; samesite=lax`;
if (isZoneNew && isKnown() && isAssumed && !document.body.dataset.posted) location.reload();
if (isZoneNew) labelZones();
localize();
document.addEventListener("argus:refreshed", localize);
document.addEventListener("click", openCalendar);
