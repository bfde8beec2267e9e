import { button, h, uniqueId } from "../lib/dom.js";
import { t } from "../lib/i18n.js";

/** Opens a modal dialog, which leaves the page when closed. @param {string} title @param {import("../lib/dom.js").Child[]} content */
export function openDialog(title, ...content) {
  const id = uniqueId();
  const dialog = h(
    "dialog",
    { "aria-labelledby": id, onclose: () => void dialog.remove() },
    h("h2", { id }, title),
    ...content,
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * @param {string} title @param {import("../lib/dom.js").Child} detail @param {string} yes
 * @returns {Promise<boolean>}
 */
export function ask(title, detail, yes) {
  return new Promise((resolve) => {
    const choices = h(
      "div",
      { class: "actions" },
      button(t("Go back", "Revenir"), () => dialog.close()),
      button(yes, () => dialog.close("yes"), "primary"),
    );
    const dialog = openDialog(title, h("div", {}, detail), choices);
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"));
  });
}

/** @param {string} title @param {string} detail */
export function tell(title, detail) {
  const close = button(t("Close", "Fermer"), () => dialog.close(), "primary");
  const dialog = openDialog(title, h("p", {}, detail), h("div", { class: "actions" }, close));
}
