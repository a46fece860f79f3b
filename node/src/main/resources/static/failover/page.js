// The page that the service worker shows in place of a site that is down. It measures every site, and offers each that answers.
const state = JSON.parse(document.getElementById("state").textContent);
const living = document.getElementById("living");
const silent = document.getElementById("silent");
const PATIENCE = 5 * 60_000;
const SLOW = 500;
const TROUBLES = {
  refused: "cannot be reached",
  silent: "does not answer",
  unavailable: "is out of service",
};

// The user may have been sent to this site a moment ago, and not have signed in yet.
const query = state.query || (state.path === "/desk" && JSON.parse(sessionStorage.getItem("ibrd-query"))?.text) || "";

function row(site) {
  const item = document.getElementById("site").content.firstElementChild.cloneNode(true);
  const form = item.querySelector("form");
  item.querySelector("code").textContent = site.url ?? "Its address is not published";
  if (!site.url) {
    form.replaceWith(site.name);
    return item;
  }
  // The query is posted, so that an alert is in no address, history or log of a proxy.
  form.action = site.url + "/failover";
  form.elements.q.value = query;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    // Otherwise the worker would take a slow site for hung again. A quick site stays watched.
    if (site.own && (item.parentNode === silent || item.dataset.millis > SLOW)) {
      const cache = await caches.open("ibrd-failover");
      await cache.put(state.patientUntil, Response.json(Date.now() + PATIENCE));
    }
    if (query) form.submit();
    else location.assign(site.url + state.path);
  });
  return item;
}

async function roundTrip(site) {
  const start = performance.now();
  const reply = await fetch(site.url + "/health", { credentials: "omit", signal: AbortSignal.timeout(5000) });
  if (!reply.ok) throw new Error(reply.statusText);
  return performance.now() - start;
}

// A site keeps its place for as long as it answers, so that no button moves for a millisecond's difference.
function showLiving(site, item, millis) {
  item.dataset.millis = millis;
  item.querySelector("span").textContent = `${Math.ceil(millis)} ms`;
  Object.assign(item.querySelector("button"), { className: "primary", textContent: `Continue at ${site.name}` });
  living.insertBefore(item, [...living.children].find((other) => Number(other.dataset.millis) > millis) ?? null);
  living.querySelector("button").focus();
}

function showSilent(site, item) {
  item.querySelector("span").textContent = "";
  if (site.url) {
    const textContent = site.own ? `Wait for ${site.name}` : `Try ${site.name} anyway`;
    Object.assign(item.querySelector("button"), { className: "", textContent });
  }
  silent.append(item);
}

async function watch(site) {
  const item = row(site);
  showSilent(site, item);
  while (site.url) {
    try {
      const first = await roundTrip(site);
      // The first call also paid for the connection.
      if (item.parentNode === silent) showLiving(site, item, Math.min(first, await roundTrip(site)));
    } catch {
      if (item.parentNode === living) showSilent(site, item);
    }
    document.getElementById("none").hidden = living.children.length > 0;
    silent.previousElementSibling.hidden = silent.children.length === 0;
    await new Promise((wake) => setTimeout(wake, 2000));
  }
}

document.getElementById("trouble").textContent = `Site ${state.directory.site} ${TROUBLES[state.trouble]}`;
const carried = query || (state.path.startsWith("/beacons/") ? state.path.split(/[/?]/)[2] : "");
document.getElementById("carried").hidden = !carried;
document.querySelector("#carried pre").textContent = carried;
for (const site of state.directory.sites) {
  watch(site.name === state.directory.site ? { ...site, own: true, url: location.origin } : site);
}
