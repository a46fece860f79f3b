// Keeps the parts of a sync page that are marked data-sync-live up to date, by fetching the page again.
(() => {
  const follow = document.getElementById("sync-follow");
  if (!follow) return;
  const stale = document.getElementById("sync-stale");
  const wanted = follow.querySelector("input");
  const controls = part => [...part.querySelectorAll("a, button, [tabindex]")];
  const label = control => control.getAttribute("aria-label") ?? control.textContent;
  let pressed = false;

  // Swaps a part for its new form, and leaves the reader where they were.
  const renew = (part, fresh) => {
    if (pressed || part.innerHTML === fresh.innerHTML) return;
    if (!getSelection().isCollapsed && getSelection().containsNode(part, true)) return;
    const focused = part.contains(document.activeElement) ? label(document.activeElement) : null;
    const scrolled = new Map(controls(part).map(control => [label(control), control.scrollLeft]));
    part.replaceChildren(...fresh.childNodes);
    for (const control of controls(part)) {
      control.scrollLeft = scrolled.get(label(control)) ?? 0;
      if (label(control) === focused) control.focus({ preventScroll: true });
    }
  };

  const update = async () => {
    const answer = await fetch(location.href, { redirect: "error", signal: AbortSignal.timeout(10000) });
    if (!answer.ok) throw new Error(answer.statusText);
    const page = new DOMParser().parseFromString(await answer.text(), "text/html");
    for (const part of document.querySelectorAll("[data-sync-live]")) renew(part, page.getElementById(part.id));
  };

  const tick = async () => {
    if (wanted.checked && !document.hidden) {
      const current = await update().then(() => true, () => false);
      stale.hidden = current;
      stale.textContent = current ? "" : "Out of date: refresh";
    }
    setTimeout(tick, 2000);
  };

  // A button that is replaced between press and release would lose its click.
  addEventListener("pointerdown", () => { pressed = true; });
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => { pressed = false; });
  follow.hidden = false;
  setTimeout(tick, 2000);
})();
