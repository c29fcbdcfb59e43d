// Requests to the gateway. A failure is an Error whose message can be shown as it is.

const token = document.querySelector("meta[name=csrf-token]").content;

// Asking again would get the same answer.
export class Refusal extends Error {}

export async function request(path, { seconds = 15, headers, ...options } = {}) {
  let response;
  try {
    const signal = AbortSignal.timeout(seconds * 1000);
    response = await fetch(path, { ...options, signal, headers: { "X-CSRF-Token": token, ...headers } });
  } catch {
    throw new Error("The gateway did not answer.");
  }
  if (response.ok) return response;
  const { detail } = await response.json().catch(() => ({}));
  const reason = detail ?? `The gateway answered ${response.status}.`;
  throw response.status < 500 ? new Refusal(reason) : new Error(reason);
}

export async function say(path, message) {
  const headers = { "Content-Type": "application/json" };
  const response = await request(path, { method: "POST", headers, body: JSON.stringify(message) });
  return (await response.json()).reply;
}

// Only for HTML that the gateway has drawn, and so escaped.
export async function fill(element, path, options) {
  try {
    element.innerHTML = await (await request(path, options)).text();
  } catch (error) {
    const refusal = Object.assign(document.createElement("p"), { className: "refusal" });
    refusal.textContent = error.message;
    element.replaceChildren(refusal);
  }
}
