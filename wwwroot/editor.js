// Line numbers for the configuration editor, and a draft that outlives an expired sign-in or a restarted Head.
const form = document.querySelector("form.editor");
const text = form.elements.text;
const numbers = form.querySelector("pre");
const offer = document.getElementById("draft");
const draftKey = `argus-draft:${location.pathname}`;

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

if (form.dataset.saved === "true") {
  sessionStorage.removeItem(draftKey);
  history.replaceState(null, "", location.pathname);
}

const draft = JSON.parse(sessionStorage.getItem(draftKey));
offer.hidden = draft === null || draft.text === text.value;
offer.querySelector("button").addEventListener("click", () => {
  text.value = draft.text;
  form.elements.version.value = draft.version;
  offer.hidden = true;
  number();
});
text.addEventListener("input", () => {
  sessionStorage.setItem(draftKey, JSON.stringify({ text: text.value, version: form.elements.version.value }));
  number();
});
text.addEventListener("scroll", () => { numbers.scrollTop = text.scrollTop; });
for (const link of document.querySelectorAll("[data-line]")) {
  link.addEventListener("click", event => {
    event.preventDefault();
    select(Number(link.dataset.line));
  });
}
number();
