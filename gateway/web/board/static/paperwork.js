// Downloads paperwork, or says why there is none.

import { request } from "./server.js";

const form = document.getElementById("paperwork");
const state = document.getElementById("paperwork-state");

async function download(fields) {
  const query = new URLSearchParams([...fields].filter(([, value]) => value));
  const response = await request(`paperwork?${query}`, { seconds: 120 });
  const link = document.createElement("a");
  link.download = response.headers.get("Content-Disposition").split('"')[1];
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  URL.revokeObjectURL(link.href);
  const warning = decodeURIComponent(response.headers.get("X-Warning") ?? "");
  return `Downloaded ${link.download}${warning ? `, but ${warning}` : "."}`;
}

document.getElementById("open-files").addEventListener("click", () => form.closest("dialog").showModal());

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  state.textContent = "Writing…";
  state.textContent = await download(new FormData(form, event.submitter)).catch((error) => error.message);
});
