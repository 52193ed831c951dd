// Puts every <time> in the viewer's zone, also those that arrive later, and tells the Head that zone for its graphs.
const two = number => String(number).padStart(2, "0");
const zoneNames = new Intl.DateTimeFormat(undefined, { timeZoneName: "short" });

export const zone = zoneNames.resolvedOptions().timeZone ?? "UTC";

export const day = date => `${date.getFullYear()}-${two(date.getMonth() + 1)}-${two(date.getDate())}`;

export const minute = date => `${two(date.getHours())}:${two(date.getMinutes())}`;

export const zoneAt = date => zoneNames.formatToParts(date).find(part => part.type === "timeZoneName").value;

export const readable = date => `${day(date)} ${minute(date)}:${two(date.getSeconds())} ${zoneAt(date)}`;

// Only what the Head wrote as a UTC time is replaced, so "5 min ago" stays.
function localize(root) {
  for (const time of root.matches("time") ? [root] : root.querySelectorAll("time[datetime]")) {
    const date = new Date(time.dateTime);
    if (isNaN(date)) continue;
    const local = readable(date);
    for (const part of ["title", "textContent"]) {
      if (time[part].endsWith(" UTC") && time[part] !== local) time[part] = local;
    }
  }
}

const base = new URL(".", import.meta.url).pathname;
document.cookie = `argus-zone=${zone}|${-new Date().getTimezoneOffset()}; path=${base}; max-age=31536000; samesite=lax`;
localize(document.body);
new MutationObserver(changes => changes
  .flatMap(change => [change.target.parentElement?.closest("time"), change.target.closest?.("time"), ...change.addedNodes])
  .filter(node => node instanceof Element)
  .forEach(localize))
  .observe(document.body, { subtree: true, childList: true, characterData: true, attributeFilter: ["title"] });
