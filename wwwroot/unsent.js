// The time control and a page's own forms each load the page anew, so each takes along what has been typed into the other.
const RANGE = ["from", "to", "tz"];

const edited = new Set();
const isOfRange = form => form.closest(".range") !== null;
const loadsPage = form => form?.method === "get" && form.matches("main form:not([data-live])");
let isReading = false;

function read(form) {
  isReading = true;
  const entries = [...new FormData(form)];
  isReading = false;
  return entries.filter(([name]) => RANGE.includes(name) === isOfRange(form));
}

/** Puts what is typed into the page's own forms, or else into the time control, in a FormData or a URLSearchParams. */
export function addUnsent(query, ofRange = false) {
  for (const form of [...edited].filter(form => form.isConnected && isOfRange(form) === ofRange)) {
    const entries = read(form);
    for (const name of ["page", ...ofRange ? ["period"] : [], ...entries.map(([name]) => name)]) query.delete(name);
    for (const [name, value] of entries.filter(([name]) => name !== "period")) query.append(name, value);
  }
}

document.addEventListener("input", ({ target }) => loadsPage(target.form) && edited.add(target.form));
document.addEventListener("formdata", ({ target, formData }) => {
  if (!isReading && loadsPage(target)) addUnsent(formData, !isOfRange(target));
});
