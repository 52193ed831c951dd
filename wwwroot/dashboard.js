// A dashboard's text refreshes in place and its graphs move with the clock. Only other hosts or series in a graph need a new page.
const subjects = () => document.getElementById("subjects").dataset.digest;
const drawn = subjects();
document.addEventListener("argus:refreshed", () => {
  if (subjects() !== drawn) location.reload();
});
