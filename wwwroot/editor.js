// Line numbers for the configuration editor, and drafts that outlive a reload, an expired sign-in or a restarted Head.
// Typing changes only the draft of the text on show. Any other stays until it is brought back or discarded.
import { second } from "./time.js";

const MOST_DRAFTS = 10;

const form = document.querySelector("form.editor");
const text = form.elements.text;
const numbers = form.querySelector("pre");
const offers = document.getElementById("drafts");
const key = `argus-drafts:${location.pathname}`;

const isSaved = form.dataset.saved === "true";
let drafts = JSON.parse(sessionStorage.getItem(key) ?? "[]").filter(draft => !(isSaved && draft.isSent));
let own = drafts.find(draft => draft.text === text.value);
drafts.forEach(draft => { draft.isSent = false; });

function number() {
  numbers.textContent = text.value.split("\n").map((_, index) => index + 1).join("\n") + "\n\n\n";
  numbers.scrollTop = text.scrollTop;
}

function select(line) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  text.focus();
  text.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  text.scrollTop = (line - 4) * parseFloat(getComputedStyle(text).lineHeight);
}

function store() {
  try {
    sessionStorage.setItem(key, JSON.stringify(drafts));
    document.getElementById("no-draft").hidden = true;
  } catch {
    document.getElementById("no-draft").hidden = false;
  }
}

function offer() {
  offers.replaceChildren(...drafts.filter(draft => draft !== own).map((draft, index) => {
    const notice = document.getElementById("draft").content.firstElementChild.cloneNode(true);
    const [bring, discard] = notice.querySelectorAll("button");
    notice.querySelector("span").textContent = second(new Date(draft.time));
    if (index > 0) bring.textContent = "Bring this one back";
    bring.addEventListener("click", () => bringBack(draft));
    discard.addEventListener("click", () => {
      drafts = drafts.filter(each => each !== draft);
      store();
      offer();
      text.focus();
    });
    return notice;
  }));
}

// What was typed meanwhile is offered in its turn.
function bringBack(draft) {
  own = draft;
  text.value = draft.text;
  form.elements.version.value = draft.version;
  offer();
  number();
  text.focus();
}

text.addEventListener("input", () => {
  if (!own) drafts = [...drafts, own = {}].slice(-MOST_DRAFTS);
  Object.assign(own, { text: text.value, version: form.elements.version.value, time: Date.now(), isSent: false });
  store();
  number();
});
form.addEventListener("submit", () => {
  drafts.forEach(draft => { draft.isSent = draft === own; });
  store();
});
text.addEventListener("scroll", () => { numbers.scrollTop = text.scrollTop; });
for (const link of document.querySelectorAll("[data-line]")) {
  link.addEventListener("click", event => {
    event.preventDefault();
    select(Number(link.dataset.line));
  });
}

if (isSaved) history.replaceState(null, "", location.pathname);
store();
offer();
number();
