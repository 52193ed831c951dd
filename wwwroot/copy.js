// Gives every <pre class="copy"> a button that copies its text.
const addButtons = () => document.querySelectorAll(":not(.copyable) > pre.copy").forEach(addButton);
addButtons();
document.addEventListener("argus:refreshed", addButtons);

function addButton(block) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Copy" });
  const frame = Object.assign(document.createElement("div"), { className: "copyable" });
  button.setAttribute("aria-live", "polite");
  block.replaceWith(frame);
  frame.append(block, button);
  button.addEventListener("click", async () => {
    button.textContent = await copy(block) ? "Copied" : "Press Ctrl+C";
    setTimeout(() => { button.textContent = "Copy"; }, 2500);
  });
}

async function copy(block) {
  try {
    await navigator.clipboard.writeText(block.textContent);
    return true;
  } catch {
    // Over plain HTTP there is no clipboard object.
    getSelection().selectAllChildren(block);
    return document.execCommand("copy");
  }
}
