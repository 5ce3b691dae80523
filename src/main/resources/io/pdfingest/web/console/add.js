// Sends files and URIs to the API, and shows what becomes of each.
import { asSentence, find, pause, problemOf } from "./console.js";

/** @typedef {{document_id: string, status: string, page_count: ?number, error: ?{code: string, message: string}}} Completion */

const UPLOADS_AT_ONCE = 3;
const form = find("#add", HTMLFormElement);
const csrf = { "X-CSRF-Token": find("input[name=csrf]", HTMLInputElement).value };

/** @param {string} name */
function valueOf(name) {
  return String(new FormData(form).get(name) ?? "");
}

/** The labels, password and options that the form holds now. */
function settings() {
  const labels = valueOf("labels").split(",").map((label) => label.trim()).filter(Boolean);
  return { labels, password: valueOf("password"), ocr: valueOf("ocr") };
}

/**
 * Adds a line to the list, and returns the function that changes it.
 * @param {string} name
 */
function addJob(name) {
  find("#jobs", HTMLElement).hidden = false;
  const item = document.createElement("li");
  find(".jobs", HTMLElement).prepend(item);
  /** @type {(state: string, detail?: string, href?: string) => void} */
  const show = (state, detail = "", href = "") => {
    const badge = Object.assign(document.createElement("span"), { className: `badge ${state}`, textContent: state });
    const title = Object.assign(document.createElement(href ? "a" : "span"), { textContent: name }, href && { href });
    const note = Object.assign(document.createElement("small"), { className: "block", textContent: detail });
    item.replaceChildren(badge, " ", title, note);
  };
  show("waiting");
  return show;
}

/**
 * Sends one request. It returns once the server has taken it, and follows it from then on.
 * @param {ReturnType<typeof addJob>} show
 * @param {RequestInit} request
 */
async function send(show, request) {
  show("sending");
  const reply = await fetch("/v1/documents", { method: "POST", ...request }).catch(() => null);
  if (!reply) return show("failed", "The server is out of reach.");
  if (!reply.ok) return show("failed", asSentence((await problemOf(reply)).detail));
  follow(show, (await reply.json()).request_id);
}

/**
 * @param {ReturnType<typeof addJob>} show
 * @param {string} requestId
 */
async function follow(show, requestId) {
  show("queued", "Stored safely, and waiting for a worker.");
  for (let polls = 0; ; polls++) {
    await pause(Math.min(300 + 100 * polls, 3000));
    const reply = await fetch(`/v1/requests/${encodeURIComponent(requestId)}`).catch(() => null);
    if (reply?.status === 200) return showEnd(show, await reply.json());
    if (reply?.status !== 202) show("queued", reply ? asSentence((await problemOf(reply)).detail) : "The server is out of reach.");
    else if (polls === 15) show("queued", "Still waiting. The overview shows the backlog, and whether a worker runs.");
  }
}

/**
 * @param {ReturnType<typeof addJob>} show
 * @param {Completion} event
 */
function showEnd(show, event) {
  if (event.error?.code.includes("password")) return show("failed", "The file needs its password. Enter it above, and add the file again.");
  if (event.error) return show("failed", asSentence(event.error.message));
  const pages = event.page_count === null ? "" : `${event.page_count} page${event.page_count === 1 ? "" : "s"}`;
  show(event.status, pages, `/document?id=${encodeURIComponent(event.document_id)}`);
}

/** @param {FileList | null | undefined} files */
function upload(files) {
  const { labels, password, ocr } = settings();
  const queue = [...(files ?? [])].map((file) => {
    const body = new FormData();
    [`file_name=${file.name}`, ...labels].forEach((label) => body.append("label", label));
    if (ocr) body.append("option", `ocr=${ocr}`);
    body.append("password", password);
    body.append("file", file);
    return { show: addJob(file.name), body };
  });
  Array.from({ length: UPLOADS_AT_ONCE }, async () => {
    for (let job = queue.shift(); job; job = queue.shift()) await send(job.show, { headers: csrf, body: job.body });
  });
}

/** @param {SubmitEvent} event */
function sendUri(event) {
  event.preventDefault();
  const { labels, password, ocr } = settings();
  const uri = valueOf("uri").trim();
  // A signed URL's query is a secret, which need not stand on the screen.
  const show = addJob(uri.replace(/\?.*/, ""));
  if (labels.some((label) => label.indexOf("=") < 1)) return show("failed", "Write each label as NAME=VALUE.");
  const body = JSON.stringify({
    uri,
    labels: Object.fromEntries(labels.map((label) => label.split(/=(.*)/s))),
    passwords: password ? [password] : [],
    options: ocr ? { ocr } : {},
  });
  send(show, { headers: { ...csrf, "Content-Type": "application/json" }, body });
}

const drop = find(".drop", HTMLElement);
const picker = find("input[type=file]", HTMLInputElement);
picker.addEventListener("change", () => {
  upload(picker.files);
  picker.value = "";
});
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  drop.classList.add("over");
});
document.addEventListener("dragleave", () => drop.classList.remove("over"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  drop.classList.remove("over");
  upload(event.dataTransfer?.files);
});
form.addEventListener("submit", sendUri);
