// A wide table or a long line scrolls within its box. Not every browser lets the keyboard reach such a box by itself.
const sizes = new ResizeObserver(entries => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth || target.scrollHeight > target.clientHeight) target.tabIndex = 0;
  }
});

function watch() {
  sizes.disconnect();
  for (const box of document.querySelectorAll(".card, .probe, .panels > *, pre:not([aria-hidden]), article")) sizes.observe(box);
}

watch();
document.addEventListener("argus:refreshed", watch);
