// Keeps the board up to date, and says so loudly when it cannot.

const SILENCE_MILLISECONDS = 12_000; // The gateway speaks at least every 4 seconds.
const RETRY_MILLISECONDS = 2_000;

const banner = document.getElementById("lost");
const partsOf = (root) => [...root.querySelectorAll("header, section, datalist")];
const drawn = new Map(partsOf(document.querySelector("main")).map((part) => [part.id, part.outerHTML]));
let source, timer, latest;
let isPressed = false;
let heardAt = Date.now();

function connect() {
  source = new EventSource("events");
  source.addEventListener("message", (event) => {
    latest = event.data;
    redraw();
    heard();
  });
  source.addEventListener("heartbeat", heard);
  source.addEventListener("error", lost);
  next(lost, SILENCE_MILLISECONDS);
}

function next(step, milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(step, milliseconds);
}

function heard() {
  heardAt = Date.now();
  banner.hidden = true;
  document.title = "MRO gateway";
  next(lost, SILENCE_MILLISECONDS);
}

function lost() {
  source.close();
  showAge();
  banner.hidden = false;
  document.title = "NO CONNECTION";
  next(connect, RETRY_MILLISECONDS);
  leaveIfLoggedOut();
}

// An EventSource does not tell a refusal from a dead network.
async function leaveIfLoggedOut() {
  const response = await fetch("./", { signal: AbortSignal.timeout(RETRY_MILLISECONDS) }).catch(() => null);
  if (response?.redirected) location.replace("login");
}

function showAge() {
  const seconds = Math.round((Date.now() - heardAt) / 1000);
  const age = seconds < 120 ? `${seconds} s` : `${Math.floor(seconds / 60)} min`;
  document.getElementById("lost-age").textContent = age;
}

function redraw() {
  if (isPressed || !latest) return;
  const template = document.createElement("template");
  template.innerHTML = latest;
  for (const part of partsOf(template.content)) {
    if (drawn.get(part.id) === part.outerHTML) continue;
    drawn.set(part.id, part.outerHTML);
    replace(document.getElementById(part.id), part);
  }
}

// The reader keeps their place: what has the focus, and how far each list is scrolled.
function replace(old, fresh) {
  const focused = old.contains(document.activeElement) ? document.activeElement : null;
  const scrolled = [...old.querySelectorAll(".scrolls")].map((list) => list.scrollTop);
  old.replaceWith(fresh);
  fresh.querySelectorAll(".scrolls").forEach((list, index) => (list.scrollTop = scrolled[index] ?? 0));
  const isSame = (each) => each.id === focused.id && each.dataset.figure === focused.dataset.figure;
  if (focused) [...fresh.querySelectorAll("a, button")].find(isSame)?.focus({ preventScroll: true });
}

// A link that is replaced between press and release loses its click.
addEventListener("pointerdown", () => (isPressed = true));
for (const release of ["pointerup", "pointercancel", "contextmenu", "blur"]) {
  addEventListener(release, () => {
    isPressed = false;
    setTimeout(redraw);
  });
}

setInterval(() => banner.hidden || showAge(), 1000);
connect();
