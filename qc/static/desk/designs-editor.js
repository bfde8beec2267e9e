// The server draws the form and its results. This keeps what the engineer is doing across each redrawing.

/** What was typed while the form was being redrawn, by field id. @type {Map<string, string>} */
const typedMeanwhile = new Map();
/** Whether each fold was left open. @type {Map<string, boolean>} */
const folds = new Map();
let editedSinceAsking = false;
let unsaved = document.querySelector("[data-unsaved]") !== null;

/** @param {string} id */
const byId = (id) => document.getElementById(id);

/**
 * @param {string} name
 * @param {(detail: any, event: Event) => void} listener
 */
function onHtmx(name, listener) {
  document.addEventListener(`htmx:${name}`, (event) => listener(/** @type {CustomEvent} */ (event).detail, event));
}

/** Results are dimmed from the first keystroke, so that an old verdict is never read as the new one. */
function askForResults() {
  editedSinceAsking = true;
  byId("editor")?.classList.add("stale");
  byId("live")?.dispatchEvent(new Event("edited"));
}

/** @param {boolean} reached */
function showLink(reached) {
  byId("unreachable")?.toggleAttribute("hidden", reached);
}

/** @param {Element} element */
function unfoldTo(element) {
  element.closest("details")?.setAttribute("open", "");
}

function markFields() {
  for (const message of document.querySelectorAll("#editor .errorlist")) message.textContent = "";
  for (const field of document.querySelectorAll("#editor [aria-invalid]")) field.removeAttribute("aria-invalid");
  for (const problem of document.querySelectorAll("#live [data-problem]")) {
    const id = problem.getAttribute("data-problem") ?? "";
    const field = byId(id);
    byId(`error-${id}`)?.append(`${problem.textContent} `);
    if (!field || field instanceof HTMLFieldSetElement) continue;
    field.setAttribute("aria-invalid", "true");
    unfoldTo(field);
  }
}

function restoreTyping() {
  for (const [id, value] of typedMeanwhile) {
    const field = /** @type {HTMLInputElement | null} */ (byId(id));
    if (field) field.value = value;
  }
  if (typedMeanwhile.size > 0) askForResults();
  typedMeanwhile.clear();
}

function focusAddedTable() {
  const added = byId("editor")?.dataset.added;
  const field = added && byId(`case.${added}`)?.querySelector("input, select");
  if (field instanceof HTMLElement) field.focus();
}

document.addEventListener("input", (event) => {
  const field = /** @type {HTMLInputElement} */ (event.target);
  if (!field.closest("#editor")) return;
  unsaved = true;
  if (field.type === "file") return;
  if (field.id) typedMeanwhile.set(field.id, field.value);
  if (field.id !== "reason") askForResults();
});

document.addEventListener("click", (event) => {
  const link = /** @type {Element} */ (event.target).closest("a[href^='#case.']");
  const field = byId(link?.getAttribute("href")?.slice(1) ?? "");
  if (!field) return;
  event.preventDefault();
  unfoldTo(field);
  field.scrollIntoView({ block: "center" });
  field.focus();
});

onHtmx("beforeRequest", ({ target, requestConfig }) => {
  editedSinceAsking = false;
  if (target.id !== "editor") return;
  typedMeanwhile.clear();
  // Removing a row renumbers the fields below it, so nothing may be typed until the form is back.
  target.inert = requestConfig.elt.name === "drop";
});

onHtmx("beforeSwap", (detail) => {
  // After a session ends, the reply is the login page.
  const answered = detail.xhr.status === 200 && new URL(detail.xhr.responseURL).pathname === detail.pathInfo.requestPath;
  detail.shouldSwap = answered;
  showLink(answered);
  for (const fold of document.querySelectorAll("details")) {
    if (fold.dataset.key) folds.set(fold.dataset.key, fold.open);
  }
});

onHtmx("sendError", () => showLink(false));
onHtmx("afterRequest", () => byId("editor")?.removeAttribute("inert"));

onHtmx("afterSwap", ({ target }) => {
  for (const fold of document.querySelectorAll("details")) {
    if (folds.get(fold.dataset.key ?? "")) fold.open = true;
  }
  if (target.id === "live") {
    byId("editor")?.classList.toggle("stale", editedSinceAsking);
    markFields();
  }
});

onHtmx("afterSettle", ({ target }) => {
  if (target.id !== "editor") return;
  unsaved = true;
  restoreTyping();
  focusAddedTable();
});

document.addEventListener("submit", (event) => {
  const wasUnsaved = unsaved;
  unsaved = false;
  // An export downloads a file and leaves the page as it is.
  if (event.submitter?.getAttribute("name") === "export") setTimeout(() => (unsaved = wasUnsaved), 1000);
});

window.addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});
