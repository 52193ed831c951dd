// Renews what a form on the configuration would do and write, as it is filled in. Without this, its Preview button does.
const TYPING_PAUSE_MS = 350;

const form = document.querySelector("form.config-form");
let timer;
let loading;

async function follow() {
  const request = loading = new AbortController();
  const body = new URLSearchParams([...new FormData(form), ["do", "follow"]]);
  const html = await fetch(location.href, { method: "POST", body, headers: { Accept: "text/html" }, signal: request.signal })
    .then(response => response.text())
    .catch(() => "");
  if (request !== loading) return;

  const shown = document.getElementById("proposal");
  const page = new DOMParser().parseFromString(html, "text/html");
  const fresh = page.getElementById("proposal");
  const failure = Object.assign(document.createElement("p"), {
    className: "notice alarm",
    textContent: "There is no preview: the Head is not answering, or you are no longer signed in.",
  });
  shown.replaceChildren(...fresh?.childNodes ?? [failure]);
  shown.removeAttribute("aria-busy");

  // Labels and placeholders that depend on other fields.
  for (const element of form.querySelectorAll("[data-follow]")) {
    const words = element.matches("input") ? "placeholder" : "textContent";
    element[words] = (page.getElementById(element.id) ?? element)[words];
  }
}

function stop() {
  clearTimeout(timer);
  loading?.abort();
  loading = null;
}

function followSoon() {
  stop();
  document.getElementById("proposal").setAttribute("aria-busy", "true");
  timer = setTimeout(follow, TYPING_PAUSE_MS);
}

// What was entered before this script came has had its event.
if (form) {
  const untouched = form.cloneNode(true);
  untouched.reset();
  const entries = each => `${new URLSearchParams(new FormData(each))}`;
  if (entries(form) !== entries(untouched)) followSoon();
}
form?.addEventListener("input", followSoon);
form?.addEventListener("submit", stop);
document.querySelector("button[value=preview]")?.remove();
