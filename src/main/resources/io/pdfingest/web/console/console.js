// What every page of the console shares.

/**
 * The one element that a selector finds.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * The code and the words of a refusal.
 * @param {Response} reply
 * @returns {Promise<{code: string, detail: string}>}
 */
export async function problemOf(reply) {
  const unknown = { code: "", detail: `The server answered with status ${reply.status}.` };
  return reply.json().catch(() => unknown);
}

/** @param {string} text */
export function asSentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1) + (text.endsWith(".") ? "" : ".");
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

function showTimesLocally() {
  for (const time of document.querySelectorAll("time")) {
    time.title = time.textContent ?? "";
    time.textContent = new Date(time.dateTime).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  }
}

/** On a narrow screen, the row of tabs scrolls sideways. */
function showCurrentTab() {
  const tab = document.querySelector("main .tabs [aria-current]");
  tab?.parentElement?.scrollBy(tab.getBoundingClientRect().left - innerWidth / 3, 0);
}

/** @param {EventTarget | null} except */
function closeMenus(except) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!(except instanceof Node && menu.contains(except))) menu.removeAttribute("open");
  }
}

/** Loads a page again once the request that it waits for has ended. */
async function awaitRequest() {
  const url = document.querySelector("[data-await]")?.getAttribute("data-await");
  while (url) {
    await pause(700);
    const reply = await fetch(url).catch(() => null);
    if (reply && reply.status !== 202) return location.reload();
  }
}

/** Shows the overview anew every few seconds while there is work, unless the keyboard is in it. */
async function followWork() {
  while (document.querySelector("#changing")) {
    await pause(3000);
    const main = find("main", HTMLElement);
    if (document.hidden || main.contains(document.activeElement)) continue;
    // The policy forbids parsing markup from a string, so the browser parses the reply itself.
    const request = Object.assign(new XMLHttpRequest(), { responseType: "document" });
    request.open("GET", location.href);
    request.send();
    await new Promise((resume) => request.addEventListener("loadend", resume));
    const fresh = request.responseXML?.querySelector("main");
    if (fresh && request.status === 200) {
      main.replaceWith(fresh);
      showTimesLocally();
    }
  }
}

showTimesLocally();
followWork();
showCurrentTab();
document.addEventListener("click", (event) => closeMenus(event.target));
document.addEventListener("keydown", (event) => event.key === "Escape" && closeMenus(null));
awaitRequest();
