// Counts "5 min ago" on between refreshes, by the Head's clock, since the viewer's may be wrong.
const age = /\d+ (d|h|min|s)( \d+ (h|min|s))? ago/;
const units = [["d", 86400], ["h", 3600], ["min", 60], ["s", 1]];

// As Durations.Describe on the Head.
function describe(seconds) {
  const index = units.findIndex(([, length]) => seconds >= length);
  if (index < 0) return "0 s";
  const [[unit, length], [smallUnit, smallLength] = []] = units.slice(index);
  const [large, small] = [Math.floor(seconds / length), Math.floor(seconds % length / smallLength)];
  return small > 0 && large < 10 ? `${large} ${unit} ${small} ${smallUnit}` : `${large} ${unit}`;
}

/** @param now The Head's time, in milliseconds. */
export function showAges(now) {
  for (const time of document.querySelectorAll("time[datetime]")) {
    const texts = document.createTreeWalker(time, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const text = texts.currentNode;
      const counted = text.data.replace(age, () => `${describe((now - Date.parse(time.dateTime)) / 1000)} ago`);
      if (counted !== text.data) text.data = counted;
    }
  }
}
