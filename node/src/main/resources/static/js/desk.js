// The one box takes many lines, so that an alert can be pasted. Enter still looks up; Shift+Enter starts a line.
for (const box of document.querySelectorAll("[data-enter-submits]")) {
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
      event.preventDefault();
      box.form.requestSubmit();
    }
  });
}
