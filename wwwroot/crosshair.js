// Reads values off a graph and selects a span of it, by mouse, touch or keyboard.
import { readable } from "./time.js";

const leastDrag = 8;
const markReach = 5;
const mostMarks = 4;
const narrowWidth = 420;

function add(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const timeAt = (data, x) => data.from + clamp((x - data.left) / (data.right - data.left), 0, 1) * (data.to - data.from);
const placeOf = (data, time) => data.left + clamp((time - data.from) / (data.to - data.from), 0, 1) * (data.right - data.left);

// A row is stamped with its end.
const rowAt = (line, time) => clamp(Math.ceil((time - line.firstEnd) / line.step), 0, line.texts.length - 1);

export class Crosshair {
  #plot;
  #zoom;
  #overlay;
  #readout;
  #url;
  #data = null;
  #x = null;
  #dragStart = null;

  constructor(plot, name, zoom) {
    this.#plot = plot;
    this.#zoom = zoom;
    this.#overlay = add(plot, "div", "overlay");
    this.#readout = add(plot, "div", "readout");
    this.#readout.setAttribute("aria-live", "polite");
    plot.tabIndex = 0;
    plot.setAttribute("role", "application");
    plot.setAttribute("aria-label", `${name}. Arrow keys read values; plus and minus zoom.`);

    const x = event => event.clientX - plot.getBoundingClientRect().left;
    plot.addEventListener("pointerdown", event => {
      if (event.button !== 0) return;
      this.#dragStart = x(event);
      plot.setPointerCapture(event.pointerId);
      this.#point(x(event));
    });
    plot.addEventListener("pointermove", event => this.#point(x(event)));
    plot.addEventListener("pointerup", event => this.#release(x(event)));
    // A finger leaves as it lifts, and what it tapped should stay readable.
    plot.addEventListener("pointerleave", event => event.pointerType === "touch" || this.#hide());
    plot.addEventListener("pointercancel", () => this.#hide());
    plot.addEventListener("blur", () => this.#hide());
    plot.addEventListener("keydown", event => this.#press(event));
  }

  /** The image has changed. What it shows is fetched only when someone points at it. */
  describe(url) {
    this.#url = url;
    this.#data = null;
    if (this.#x !== null) this.#point(this.#x);
  }

  async #load() {
    const loading = this.#data ??= fetch(this.#url).then(response => response.ok ? response.json() : null).catch(() => null);
    const data = await loading;
    return loading === this.#data ? data : null;
  }

  #hide() {
    this.#x = this.#dragStart = null;
    this.#plot.classList.remove("reading");
    this.#overlay.replaceChildren();
    this.#readout.replaceChildren();
  }

  async #point(x) {
    this.#x = x;
    const data = await this.#load();
    if (data && this.#x === x) this.#draw(data, clamp(x, data.left, data.right));
  }

  async #release(end) {
    const start = this.#dragStart;
    this.#dragStart = null;
    const data = start !== null && Math.abs(end - start) >= leastDrag && await this.#load();
    if (!data) return;
    const [from, to] = [timeAt(data, Math.min(start, end)), timeAt(data, Math.max(start, end))];
    this.#hide();
    if (from < to) this.#zoom.zoomTo(from, to);
  }

  async #press(event) {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.altKey || event.metaKey || !["ArrowLeft", "ArrowRight", "Home", "End", "+", "=", "-", "Escape"].includes(key)) return;
    event.preventDefault();
    if (key === "Escape") return this.#hide();
    if (key === "-") return this.#zoom.zoomOut();
    const data = await this.#load();
    if (!data) return;

    const time = timeAt(data, this.#x ?? data.right);
    const quarter = (data.to - data.from) / 4;
    if (key === "+" || key === "=") {
      const middle = clamp(time, data.from + quarter, data.to - quarter);
      return this.#zoom.zoomTo(middle - quarter, middle + quarter);
    }

    const stride = this.#x === null ? 0 : Math.max(data.lines[0]?.step ?? 1, shiftKey ? quarter / 5 : 0);
    this.#point(placeOf(data, { ArrowLeft: time - stride, ArrowRight: time + stride, Home: data.from, End: data.to }[key]));
  }

  #draw(data, x) {
    const time = timeAt(data, x);
    const height = { top: `${data.top}px`, height: `${data.bottom - data.top}px` };
    this.#plot.classList.add("reading");
    this.#overlay.replaceChildren();
    Object.assign(add(this.#overlay, "div", "hair").style, height, { left: `${x}px` });
    if (this.#dragStart !== null) {
      const start = clamp(this.#dragStart, data.left, data.right);
      Object.assign(add(this.#overlay, "div", "selection").style, height, { left: `${Math.min(start, x)}px`, width: `${Math.abs(start - x)}px` });
    }

    const [lead] = data.lines;
    this.#readout.replaceChildren();
    add(this.#readout, "div", "when", readable(new Date((lead ? lead.firstEnd + rowAt(lead, time) * lead.step : time) * 1000)));
    for (const line of data.lines) {
      const row = rowAt(line, time);
      const entry = add(this.#readout, "div", "entry");
      add(entry, "i").style.background = line.color;
      add(entry, "span", "", line.label);
      add(entry, "b", "", line.texts[row] ?? "unknown");
      if (line.texts[row] !== null) {
        Object.assign(add(this.#overlay, "div", "dot").style, { left: `${x}px`, top: `${line.heights[row]}px`, background: line.color });
      }
    }

    const marks = data.marks.filter(mark => x >= placeOf(data, mark.from) - markReach && x <= placeOf(data, mark.to ?? data.to) + markReach);
    marks.slice(0, mostMarks).forEach(mark => add(this.#readout, "div", `mark ${mark.kind}-mark`, mark.text));
    if (marks.length > mostMarks) add(this.#readout, "div", "muted", `and ${marks.length - mostMarks} more`);

    this.#placeReadout(data, x);
  }

  // Beside the line, or over the legend where it would hide most of the plot.
  #placeReadout(data, x) {
    const room = this.#plot.clientWidth;
    const isNarrow = this.#plot.classList.toggle("narrow", room < narrowWidth);
    const width = this.#readout.offsetWidth;
    const left = x > room / 2 ? x - width - 12 : x + 12;
    Object.assign(this.#readout.style, { left: `${clamp(left, 0, room - width)}px`, top: `${isNarrow ? data.bottom + 20 : data.top}px` });
  }
}
