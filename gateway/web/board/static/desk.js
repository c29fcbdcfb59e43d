// The radio desk, and the buttons that speak through it.

import { send } from "./read-backs.js";
import { request, say } from "./server.js";

const PREVIEW_AFTER_MILLISECONDS = 120; // Longer than a barcode scanner leaves between keys.
const USUAL_HINT = "Type what you hear, or scan a tag. Nothing is counted until Enter.";

const form = document.getElementById("radio");
const { said_by: speaker, text } = form.elements;
const preview = document.getElementById("preview");
let timer;
let edition = 0;

const typed = () => ({ text: text.value.trim(), said_by: speaker.value.trim() });

function show(words, kind) {
  preview.textContent = words;
  preview.className = kind;
}

// A preview of earlier words must never stand under later ones.
function forgetPreview(hint = USUAL_HINT) {
  clearTimeout(timer);
  edition += 1;
  show(hint, "hint");
}

async function fetchPreview() {
  const asked = edition;
  const [words, kind] = await say("preview", typed()).then(
    (reading) => [reading, "reading"],
    (error) => [error.message, "refusal"],
  );
  if (asked === edition) show(words, kind);
}

function draft(words, hint) {
  document.querySelector("dialog[open]")?.close();
  speaker.value = "";
  text.value = words;
  text.focus();
  forgetPreview(hint);
}

form.addEventListener("input", () => {
  if (!typed().text) return forgetPreview();
  forgetPreview("…");
  timer = setTimeout(fetchPreview, PREVIEW_AFTER_MILLISECONDS);
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (typed().text) send(typed());
  text.value = "";
  text.focus();
  forgetPreview();
});

form.addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    draft("");
  } else if (event.key === "Enter" && event.target === speaker) {
    event.preventDefault();
    text.focus();
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input")) return;
  event.preventDefault();
  text.focus();
});

document.addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.say) send({ text: dataset.say });
  if (dataset.draft) draft(dataset.draft, dataset.hint);
});

document.getElementById("log-out").addEventListener("click", () => {
  request("logout", { method: "POST" }).then(
    () => location.replace("login"),
    (error) => show(`Not logged out. ${error.message}`, "refusal"),
  );
});

forgetPreview();
// On a phone the keyboard would cover the figures.
const hasKeyboard = matchMedia("(pointer: fine)").matches;
if (hasKeyboard && document.activeElement === document.body) text.focus({ preventScroll: true });
