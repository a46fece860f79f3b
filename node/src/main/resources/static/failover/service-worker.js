// Stands between a rescue desk and its site. When the site refuses, hangs or answers 503, it shows a page that offers the
// other sites. It stores that page and the list of sites, and never an answer of the site or anything that was typed.
const CACHE = "ibrd-failover";
const DIRECTORY = "/api/v1/sites";
const PAGE = "/static/failover.html";
const FILES = [PAGE, "/static/failover.js", "/static/site.css", "/static/icon.svg"];

// Only the way to a call sheet. Other forms change data, and other addresses may hold the secret of a mailed link.
const WATCHED = /^\/(|sign-in(\/\w+)?|disclaimer|desk|search|sites|beacons\/[^/]+)$/;
const OUT_OF_SERVICE = [502, 503, 504];

// After SLOW without an answer, every site's health is asked for, and must come within HEALTH.
const SLOW = 400;
const HEALTH = 1000;

// The page stores here the time until which the user would rather wait for this site.
const PATIENT_UNTIL = "/failover/patient-until";

addEventListener("install", (event) => {
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(FILES)).then(() => skipWaiting()));
});

addEventListener("activate", (event) => event.waitUntil(clients.claim()));

addEventListener("fetch", (event) => {
  const url = new URL(event.request.url);
  if (url.origin !== location.origin) return;
  if (event.request.mode === "navigate" && WATCHED.test(url.pathname)) {
    event.respondWith(navigate(event.request));
  } else if (FILES.includes(url.pathname) && !url.search) {
    event.respondWith(caches.match(url.pathname).then((file) => file ?? fetch(event.request)));
  }
});

async function navigate(request) {
  const copy = request.clone();
  const answer = fetch(request);
  const outcome = answer.then((reply) => (OUT_OF_SERVICE.includes(reply.status) ? "unavailable" : ""), () => "refused");
  const trouble = await Promise.race([outcome, hang(outcome).catch(() => outcome)]);
  // Whatever goes wrong here, the user gets what they would have got without this worker.
  return trouble ? offerOtherSites(trouble, copy).catch(() => answer) : answer;
}

// A slow search or a slow line is no hang: it takes this site to be silent while another site answers.
async function hang(outcome) {
  let settled = false;
  outcome.then(() => { settled = true; });
  for (await sleep(SLOW); !settled; await sleep(SLOW)) {
    if (Date.now() < (await stored(PATIENT_UNTIL))) break;
    const own = healthy(location.origin).then(() => true, () => false);
    const other = Promise.any(others(await stored(DIRECTORY)).map(healthy)).then(() => true, () => false);
    if (!(await own) && (await other)) return "silent";
  }
  return outcome;
}

async function offerOtherSites(trouble, request) {
  const directory = await stored(DIRECTORY);
  if (others(directory).length === 0) throw new Error("There is no other site");
  const state = { trouble, directory, patientUntil: PATIENT_UNTIL, ...(await wanted(request)) };
  const html = await (await caches.match(PAGE)).text();
  return new Response(html.replace("{state}", () => JSON.stringify(state).replaceAll("<", "\\u003c")), {
    status: 503,
    headers: {
      "Content-Type": "text/html; charset=utf-8",
      "Cache-Control": "no-store",
      "Referrer-Policy": "same-origin",
      "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        // A policy cannot name an IPv6 address, so it names no site.
        + "connect-src http: https:; form-action http: https:; base-uri 'none'; frame-ancestors 'none'",
    },
  });
}

// What the user was after: the text of the desk's box, or else a page.
async function wanted(request) {
  let url = new URL(request.url);
  let fields = request.method === "POST" ? new URLSearchParams(await request.text()) : url.searchParams;
  if (url.pathname.startsWith("/sign-in") || url.pathname === "/disclaimer") {
    url = new URL(fields.get("next") || "/", url);
    fields = fields.get("held") ? new URLSearchParams(fields.get("held")) : url.searchParams;
  }
  if (url.pathname === "/desk") return { query: fields.get("q") ?? "", path: "/desk" };
  return { query: "", path: WATCHED.test(url.pathname) ? url.pathname + url.search : "/" };
}

function others(directory) {
  return directory.sites
    .filter((site) => site.url && site.name !== directory.site && site.url !== location.origin)
    .map((site) => site.url);
}

async function healthy(origin) {
  const reply = await fetch(origin + "/health", { credentials: "omit", signal: AbortSignal.timeout(HEALTH) });
  if (!reply.ok) throw new Error(reply.statusText);
}

async function stored(key) {
  return (await caches.match(key))?.json();
}

function sleep(millis) {
  return new Promise((wake) => setTimeout(wake, millis));
}
