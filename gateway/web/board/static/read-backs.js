// Sends messages in the order they were typed, and lists each with its read-back.

import { Refusal, say } from "./server.js";

const MOST_KEPT = 50;

const list = document.getElementById("read-backs");
const template = document.getElementById("exchange").content.firstElementChild;
let queue = Promise.resolve();

export function send(typed) {
  const message = { ...typed, id: crypto.getRandomValues(new Uint32Array(4)).join("-") };
  const item = template.cloneNode(true);
  item.querySelector("small").textContent = [message.said_by, message.text].filter(Boolean).join(": ");
  item.querySelector("button").addEventListener("click", () => enqueue(message, item));
  list.prepend(item);
  list.scrollTop = 0;
  [...list.querySelectorAll(".answered")].slice(MOST_KEPT).forEach((old) => old.remove());
  enqueue(message, item);
}

function enqueue(message, item) {
  mark(item, "sending", "Sending…");
  queue = queue.then(() => deliver(message, item));
}

async function deliver(message, item) {
  try {
    mark(item, "answered", (await say("messages", message)) || "Taken, with no reply.");
  } catch (error) {
    if (error instanceof Refusal) mark(item, "refused", `NOT COUNTED. ${error.message}`);
    else mark(item, "unconfirmed", `NOT CONFIRMED. ${error.message} Sending again cannot count twice.`);
  }
}

function mark(item, state, words) {
  item.className = state;
  item.querySelector("p").textContent = words;
  item.querySelector("button").hidden = state !== "unconfirmed";
}

addEventListener("beforeunload", (event) => {
  if (list.querySelector(".sending, .unconfirmed")) event.preventDefault();
});
