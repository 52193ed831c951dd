// Asks for each graph at its real width, in the page's colours and range, once it comes into view.
import { Crosshair } from "./crosshair.js";
import { during, onRangeChange, pageRange, rangeOf, resolved, zoomOut, zoomTo } from "./range.js";

const dark = matchMedia("(prefers-color-scheme: dark)");
const [narrowest, widest] = [100, 4000];
const PATIENCE_MS = 30_000;

class Graph {
  #figure;
  #image;
  #source;
  #crosshair;
  #deadline;
  #isNear = false;

  constructor(figure) {
    this.#figure = figure;
    this.plot = figure.querySelector(".plot");
    const plain = figure.querySelector("img");
    this.#source = plain.src;
    this.#image = Object.assign(new Image(), { alt: plain.alt, draggable: false });
    this.#image.addEventListener("load", () => this.#settle(false));
    this.#image.addEventListener("error", () => this.#settle(true));
    this.plot.style.height = `${plain.getAttribute("height")}px`;
    this.plot.replaceChildren(this.#image);
    figure.classList.add("scripted");

    const permanent = () => figure.querySelector("a.permanent").href;
    this.#crosshair = new Crosshair(this.plot, plain.alt, {
      zoomTo: (from, to) => this.#zoom(() => zoomTo(from, to, permanent())),
      zoomOut: () => this.#zoom(() => zoomOut(this.#range, permanent())),
    });
  }

  get #follows() {
    return this.#figure.dataset.follows === "true";
  }

  get #range() {
    return (this.#follows && pageRange()) || resolved(rangeOf(this.#figure));
  }

  setNear(value) {
    this.#isNear = value;
    this.update();
  }

  update() {
    const { from, to } = this.#range;
    this.#figure.querySelectorAll("a.fixed").forEach(link => { link.href = during(link.href, from, to); });

    // While the Head is lost, the last picture is worth more than none.
    if (!this.#isNear || (this.#image.src && document.getElementById("lost"))) return;

    const url = during(this.#source, from, to);
    url.searchParams.set("width", Math.min(Math.max(this.plot.clientWidth, narrowest), widest));
    url.searchParams.set("theme", dark.matches ? "dark" : "light");
    if (this.#image.src !== url.href || this.#figure.matches(".failed:not([aria-busy])")) {
      this.#deadline ??= setTimeout(() => this.#settle(true), PATIENCE_MS);
      this.#figure.setAttribute("aria-busy", "true");
      this.#image.src = url;
      this.#crosshair.describe(new URL(`graph/crosshair${url.search}`, url));
    }
  }

  // A graph with a range of its own does not change, so the one that does is brought into view.
  #zoom(change) {
    change();

    // The address of a zoom opens at the graphs of the same probe.
    const section = this.#figure.closest(":is(#first-graphs, .probe-section) ~ .probe-section");
    if (section) history.replaceState(history.state, "", `#${section.id}`);
    if (!this.#follows) document.querySelector("figure[data-follows=true]")?.scrollIntoView({ block: "nearest" });
  }

  #settle(hasFailed) {
    clearTimeout(this.#deadline);
    this.#deadline = null;
    this.#figure.removeAttribute("aria-busy");
    this.#figure.classList.toggle("failed", hasFailed);
  }
}

const graphs = new Map();
const updateAll = () => graphs.forEach(graph => graph.update());

let resizing;
const sizes = new ResizeObserver(() => {
  clearTimeout(resizing);
  resizing = setTimeout(updateAll, 200);
});
const views = new IntersectionObserver(
  entries => entries.forEach(entry => graphs.get(entry.target)?.setNear(entry.isIntersecting)), { rootMargin: "300px" });

// A refresh can bring graphs and take them away.
function adopt() {
  for (const plot of [...graphs.keys()].filter(plot => !plot.isConnected)) {
    graphs.delete(plot);
    sizes.unobserve(plot);
    views.unobserve(plot);
  }
  for (const figure of document.querySelectorAll("figure.graph:not(.scripted)")) {
    const graph = new Graph(figure);
    graphs.set(graph.plot, graph);
    sizes.observe(graph.plot);
    views.observe(graph.plot);
  }
}

adopt();
document.addEventListener("argus:refreshed", () => {
  adopt();
  updateAll();
});
const closeMenu = except => document.querySelectorAll(".graph-menu[open]").forEach(menu => { menu.open = menu.contains(except); });
document.addEventListener("click", event => closeMenu(event.target));
document.addEventListener("keydown", event => event.key === "Escape" && closeMenu(null));
dark.addEventListener("change", updateAll);
onRangeChange(updateAll);
