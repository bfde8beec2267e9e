/**
 * A number pad of our own for touch screens: system keyboards have small keys, and many lack a minus
 * sign or offer only one decimal mark. It types into the focused `input.number`.
 */

import { fill, h } from "../lib/dom.js";
import { figure, t } from "../lib/i18n.js";

const pad = h("div", { class: "keypad", role: "group", hidden: true });
let touching = matchMedia("(pointer: coarse)").matches;

export function installKeypad() {
  document.body.append(pad);
  // Keeps the focus, and the caret, in the field.
  pad.addEventListener("mousedown", (event) => event.preventDefault());
  document.addEventListener("pointerdown", (event) => (touching = event.pointerType !== "mouse"), true);
  document.addEventListener("focusin", () => focusedField() && touching && show());
  // Closing moves the page, so it waits for the end of the tap that took the focus away.
  document.addEventListener("click", () => focusedField() || hideKeypad());
  document.addEventListener("keydown", (event) => {
    const field = focusedField();
    if (field && event.key === "Enter") moveOn(field);
  });
}

export function hideKeypad() {
  pad.hidden = true;
  document.documentElement.classList.remove("keying");
}

function focusedField() {
  const field = document.activeElement;
  return field instanceof HTMLInputElement && field.matches(".number") ? field : null;
}

function show() {
  if (pad.hidden) {
    const digits = (/** @type {string} */ row) => [...row].map((digit) => key(digit, digit, typing(digit)));
    const mark = figure(".");
    pad.setAttribute("aria-label", t("Number pad", "Pavé numérique"));
    fill(
      pad,
      digits("789"),
      key("⌫", t("Erase", "Effacer"), erase),
      digits("456"),
      key("▾", t("Close the number pad", "Fermer le pavé"), close),
      digits("123"),
      key(t("Next", "Suivant"), t("Next", "Suivant"), moveOn, "next"),
      key("±", t("Change the sign", "Changer le signe"), negate),
      digits("0"),
      key(mark, t("Decimal point", "Virgule"), typing(mark)),
    );
    pad.hidden = false;
    document.documentElement.classList.add("keying");
  }
  focusedField()?.scrollIntoView({ block: "nearest" });
}

/** @param {string} face @param {string} name @param {(field: HTMLInputElement) => void} act @param {string} [style] */
function key(face, name, act, style) {
  const onclick = () => {
    const field = focusedField();
    if (field) act(field);
  };
  return h("button", { type: "button", class: style, tabindex: -1, "aria-label": name, onclick }, face);
}

/** @param {HTMLInputElement} field @param {string} text @param {number} start @param {number} end */
function replace(field, text, start, end) {
  field.setRangeText(text, start, end, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @param {string} text @returns {(field: HTMLInputElement) => void} */
function typing(text) {
  return (field) => replace(field, text, field.selectionStart ?? 0, field.selectionEnd ?? 0);
}

/** @param {HTMLInputElement} field */
function erase(field) {
  const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  replace(field, "", start === end ? Math.max(0, start - 1) : start, end);
}

/** @param {HTMLInputElement} field */
function negate(field) {
  const unsigned = field.value.replace(/^[-−]/, "");
  replace(field, unsigned === field.value ? `−${unsigned}` : unsigned, 0, field.value.length);
}

/** @param {HTMLInputElement} field */
function close(field) {
  field.blur();
  hideKeypad();
}

/** @param {HTMLInputElement} field */
function moveOn(field) {
  const all = /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("input.number"));
  const fields = [...all].filter((other) => !other.closest("details:not([open]), [hidden]"));
  const { column } = field.dataset;
  const next = fields
    .slice(fields.indexOf(field) + 1)
    .find((other) => !column || other.dataset.column === column);
  if (!next) {
    close(field);
    return document.querySelector(".routine .submit")?.scrollIntoView({ block: "nearest" });
  }
  next.focus();
  next.select();
}
