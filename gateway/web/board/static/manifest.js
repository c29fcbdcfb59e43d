// A list is shown as it would be read, and loaded only when that is confirmed.

import { fill } from "./server.js";

const form = document.getElementById("manifest");
const reading = document.getElementById("manifest-reading");

function upload(query) {
  const [file] = form.elements.list.files;
  reading.textContent = file ? "Reading…" : "";
  if (file) fill(reading, `manifest?${query}`, { method: "POST", body: file, seconds: 120 });
}

form.elements.list.addEventListener("change", () => upload(""));

form.addEventListener("submit", (event) => {
  event.preventDefault();
  upload(`load=true&whole=${form.elements.whole.checked}`);
});
