// Opens the reports behind whichever figure is clicked.

import { fill } from "./server.js";

const dialog = document.getElementById("reports");

document.addEventListener("click", async (event) => {
  const opener = event.target.closest("[data-figure]");
  if (!opener) return;
  event.preventDefault();
  await fill(document.getElementById("evidence"), `reports?${new URLSearchParams({ ...opener.dataset })}`);
  dialog.showModal();
  dialog.scrollTop = 0;
});
