// A copy button copies the text before it, and is hidden until this can make it work.
for (const button of document.querySelectorAll("[data-copy]")) {
  const label = button.firstChild;
  const words = label.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    const source = button.previousElementSibling;
    let copied = true;
    try {
      await navigator.clipboard.writeText(source.textContent);
    } catch {
      // A page that is served without TLS has no clipboard.
      getSelection().selectAllChildren(source);
      copied = document.execCommand("copy");
    }
    label.textContent = copied ? "Copied" : "Press Ctrl+C";
  });
  button.addEventListener("blur", () => (label.textContent = words));
}
