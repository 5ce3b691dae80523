// A page's picture, its boxes, and the text beside it.
import { asSentence, find, pause, problemOf } from "./console.js";

const image = find(".picture img", HTMLImageElement);
const caption = find(".picture figcaption", HTMLElement);
const message = find("#picture-state", HTMLElement);
const passwordForm = find("#picture-password", HTMLFormElement);
const reading = find(".reading", HTMLElement);

/** @param {string} password */
async function loadPicture(password) {
  message.textContent = "Drawing the page…";
  passwordForm.hidden = true;
  const headers = password ? { "X-PDF-Password": encodeURIComponent(password) } : undefined;
  try {
    let reply = await fetch(image.dataset.source ?? "", { headers });
    for (let tries = 0; reply.status === 429 && tries < 20; tries++) {
      await pause(1000);
      reply = await fetch(image.dataset.source ?? "", { headers });
    }
    if (reply.ok) {
      image.src = URL.createObjectURL(await reply.blob());
      image.hidden = false;
      caption.hidden = true;
      return;
    }
    const problem = await problemOf(reply);
    message.textContent = asSentence(problem.detail);
    passwordForm.hidden = problem.code !== "password_required";
  } catch {
    message.textContent = "The server is out of reach, so there is no picture.";
  }
}

/**
 * Marks all that stands for the same line or block as the target.
 * @param {Event} event
 */
function point(event) {
  document.querySelectorAll(".pointed").forEach((element) => element.classList.remove("pointed"));
  const target = event.target instanceof Element ? event.target.closest("[data-ref]") : null;
  if (!target) return;
  for (const twin of document.querySelectorAll(`[data-ref="${target.getAttribute("data-ref")}"]`)) {
    twin.classList.add("pointed");
    if (reading.contains(twin) && !reading.contains(target)) reveal(twin);
  }
}

/**
 * Scrolls the text alone, so that the picture stays under the pointer.
 * @param {Element} element
 */
function reveal(element) {
  const [inner, outer] = [element.getBoundingClientRect(), reading.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > Math.min(outer.bottom, innerHeight)) {
    reading.scrollTop += inner.top - outer.top - 80;
  }
}

/** Puts the chosen boxes into the address and the links to other pages, so that they can be shared. */
function rememberLayers() {
  const chosen = [...document.querySelectorAll(".layers :checked")].map((box) => box.getAttribute("value"));
  const show = chosen.join(",") || "none";
  /** @param {string} address */
  const withLayers = (address) => {
    const url = new URL(address);
    url.searchParams.set("show", show);
    return url.href;
  };
  history.replaceState(null, "", withLayers(location.href));
  document.querySelectorAll("a").forEach((link) => link.rel && (link.href = withLayers(link.href)));
  find("input[name=show]", HTMLInputElement).value = show;
}

const viewer = find(".viewer", HTMLElement);
viewer.addEventListener("pointerover", point);
viewer.addEventListener("focusin", point);
find(".layers", HTMLElement).addEventListener("change", rememberLayers);
passwordForm.addEventListener("submit", (event) => {
  event.preventDefault();
  loadPicture(find("#picture-password input", HTMLInputElement).value);
});
document.addEventListener("keydown", (event) => {
  if (event.target !== document.body || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const step = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  const link = step && document.querySelector(`a[rel=${step}]`);
  if (link instanceof HTMLElement) link.click();
});
const firstMark = reading.querySelector("mark");
if (firstMark) reveal(firstMark);
loadPicture("");
