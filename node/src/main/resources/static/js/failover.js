// Prepares this browser for the loss of the site, and finishes a look-up that began at a site that was lost.
(() => {
  const QUERY = "ibrd-query";
  const QUERY_LIFE = 30 * 60_000;

  // The query waits in this tab while the user signs in, and the site keeps none of it.
  const arrived = document.body.dataset.carriedQuery;
  if (arrived !== undefined) {
    sessionStorage.setItem(QUERY, JSON.stringify({ text: decodeURIComponent(arrived), at: Date.now() }));
    location.replace("/desk");
    return;
  }

  const keepDirectory = async () => {
    const reply = await fetch("/api/v1/sites");
    if (!reply.ok) return;
    const directory = await reply.clone().json();
    await (await caches.open("ibrd-failover")).put("/api/v1/sites", reply);
    if (directory.sites.some((site) => site.url && site.name !== directory.site)) {
      await navigator.serviceWorker.register("/static/service-worker.js", { scope: "/" });
    }
  };
  // If this fails, the list from the last page stays.
  if ("serviceWorker" in navigator) keepDirectory().catch(() => {});

  const box = location.pathname === "/desk" && document.querySelector('form[action="/desk"] [name=q]');
  const waiting = box && JSON.parse(sessionStorage.getItem(QUERY));
  if (waiting) {
    sessionStorage.removeItem(QUERY);
    if (Date.now() - waiting.at < QUERY_LIFE) {
      box.value = waiting.text;
      box.form.requestSubmit();
    }
  }
})();
