// The search box in the top bar: "/" leads to it, and results drop down as you type. Without this, Enter opens their page.
const TYPING_PAUSE_MS = 150;
const EDITING_KEYS = ["Backspace", "Delete", "ArrowLeft", "ArrowRight", "Dead", "Process"];

const form = document.getElementById("site-search");
const box = form?.elements.q;
const list = Object.assign(document.createElement("div"), { className: "search-results drop-down", hidden: true });
const count = Object.assign(document.createElement("span"), { className: "search-count", role: "status" });
let timer;
let loading;

async function find() {
  const request = loading = new AbortController();
  const address = `${form.action}?${new URLSearchParams({ q: box.value, brief: "1" })}`;
  const html = await fetch(address, { headers: { Accept: "text/html" }, signal: request.signal })
    .then(response => response.text())
    .catch(() => "");
  if (request !== loading) return;

  const page = new DOMParser().parseFromString(html, "text/html");
  const [results, refusal] = [page.getElementById("search-results"), page.querySelector("[role=alert]")];
  const failure = Object.assign(document.createElement("p"), {
    className: "notice alarm",
    textContent: refusal?.textContent ?? "There are no results: the Head is not answering, or you are no longer signed in.",
  });
  if (list.contains(document.activeElement)) box.focus();
  list.replaceChildren(...(refusal ? null : results?.children) ?? [failure]);
  list.hidden = false;
  count.textContent = `${list.querySelectorAll("a:not(.more)").length} found`;
}

function stop() {
  clearTimeout(timer);
  loading?.abort();
  loading = null;
}

// Results are dropped with the list, since the states in them do not follow the data.
function close() {
  stop();
  list.hidden = true;
  list.replaceChildren();
  count.textContent = "";
}

function findSoon() {
  stop();
  if (box.value.trim() === "") return close();
  timer = setTimeout(find, TYPING_PAUSE_MS);
}

function move(event) {
  const stops = [box, ...list.querySelectorAll("a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && list.hidden) {
    findSoon();
  } else if (step) {
    event.preventDefault();
    stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
  } else if (event.key === "Escape" && !list.hidden) {
    event.preventDefault();
    box.focus();
    close();
  } else if (event.key.length === 1 || EDITING_KEYS.includes(event.key)) {
    // The key then acts in the box, also while a result is picked.
    box.focus();
  }
}

function jump(event) {
  if (event.key === "/" && !event.ctrlKey && !event.metaKey && !document.activeElement.matches("input, textarea, select")) {
    event.preventDefault();
    box.focus();
    box.select();
  }
}

if (form) {
  form.append(list, count);
  form.addEventListener("input", findSoon);
  form.addEventListener("keydown", move);
  form.addEventListener("submit", close);
  form.addEventListener("focusout", event => event.relatedTarget && !form.contains(event.relatedTarget) && close());
  document.addEventListener("pointerdown", event => form.contains(event.target) || close());
  document.addEventListener("keydown", jump);
}
