/** Inputs. Each writes to one key of the draft, and shows what is wrong with it. */

import { trueTime } from "../data/sheets.js";
import { button, h, uniqueId } from "../lib/dom.js";
import { figure, say, t } from "../lib/i18n.js";
import { fromWallClock, iso, wallClock } from "../lib/time.js";
import { findingText, limitText, yesOrNo } from "../widgets/findings.js";
import { icon } from "../widgets/icons.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Field, Typed} from "../types.js" */

/**
 * @typedef {object} Slot
 * @property {Editor} editor
 * @property {Typed} row the object that holds the value, under the last part of `path`
 * @property {string} path
 * @property {Child} label
 * @property {string} [style]
 */

/** @param {Slot} slot */
function keyOf({ path }) {
  return path.slice(path.lastIndexOf(".") + 1);
}

/** @param {Slot} slot @param {unknown} value */
function set(slot, value) {
  slot.editor.begin();
  slot.row[keyOf(slot)] = value;
  slot.editor.changed();
}

/** @param {Slot} slot @param {HTMLElement} input @param {Child[]} beside */
function labelled(slot, input, ...beside) {
  input.id = uniqueId();
  input.setAttribute("name", slot.path);
  const control = h("div", { class: "control" }, input, ...beside);
  return h(
    "div",
    { class: `field ${slot.style ?? ""}` },
    h("label", { for: input.id }, slot.label),
    control,
    message(slot.editor, slot.path, input),
  );
}

/** What is wrong at a path. @param {Editor} editor @param {string} path @param {HTMLElement} [input] */
export function message(editor, path, input) {
  const element = h("p", { id: uniqueId(), class: "message" });
  input?.setAttribute("aria-describedby", element.id);
  editor.watch(() => {
    const { tone, text, invalid } = complaint(editor, path);
    if (element.textContent === text) return;
    element.textContent = text;
    element.className = `message ${tone}`;
    input?.setAttribute("aria-invalid", `${invalid}`);
  });
  return element;
}

/** @param {Editor} editor @param {string} path */
function complaint({ review }, path) {
  const problem = review.problems.find((other) => other.path === path);
  const invalid = problem?.code === "invalid";
  if (problem) return { tone: invalid ? "fail" : "incomplete", text: problem.message, invalid };
  const finding = review.shown.findings.find(
    (other) => other.path === path && (other.action || ["fail", "warning"].includes(other.verdict)),
  );
  if (!finding) return { tone: "", text: "", invalid };
  // A reading's advice is in the gauge; under its narrow field there is room only for the limit.
  const text =
    path.startsWith("readings.") && finding.check
      ? limitText(finding.check)
      : finding.action || findingText(finding);
  return finding.verdict === "fail"
    ? { tone: "fail", text: `✕ ${text}`, invalid }
    : { tone: "incomplete", text, invalid };
}

/** @param {Slot} slot @param {string} unit @param {number} [preset] what an empty field means */
export function numberField(slot, unit, preset) {
  const input = h("input", {
    class: "number",
    inputmode: "none",
    autocomplete: "off",
    maxlength: 16,
    placeholder: preset === undefined ? null : figure(preset),
    value: figure(slot.row[keyOf(slot)] ?? ""),
    oninput: () => void set(slot, input.value),
  });
  const label = [h("span", {}, slot.label), unit && h("span", { class: "unseen" }, ` (${unit})`)];
  return labelled({ ...slot, label }, input, h("span", { class: "unit", "aria-hidden": "true" }, unit));
}

/** @param {Slot} slot @param {Record<string, string | number>} [attributes] @param {Child[]} beside */
export function textField(slot, attributes = {}, ...beside) {
  const value = slot.row[keyOf(slot)];
  const input = h("input", {
    maxlength: slot.editor.form.max_length.name,
    autocomplete: "off",
    value,
    ...attributes,
    oninput: () => void set(slot, input.value),
  });
  return labelled(slot, input, ...beside);
}

/** @param {Slot} slot */
export function proseField(slot) {
  const area = h(
    "textarea",
    { rows: 2, maxlength: slot.editor.form.max_length.prose, oninput: () => void set(slot, area.value) },
    slot.row[keyOf(slot)],
  );
  return labelled(slot, area);
}

/** @param {Slot} slot @param {{id: string, name: string}[]} options @param {() => void} [chosen] */
export function selectField(slot, options, chosen) {
  const onchange = () => {
    set(slot, select.value);
    chosen?.();
  };
  const items = options.map(({ id, name }) =>
    h("option", { value: id, selected: id === (slot.row[keyOf(slot)] ?? "") }, name),
  );
  const select = h("select", { onchange }, items);
  return labelled(slot, select);
}

/** Shown on the site's clock, stored as an instant: opening a sheet again never moves it. @param {Slot} slot  */
export function timeField(slot) {
  const { sheet } = slot.editor;
  const stored = () => slot.row[keyOf(slot)];
  const shown = () => (stored() ? wallClock(trueTime(sheet, stored()), sheet.timeZone) : "");
  const oninput = () => {
    const instant = fromWallClock(input.value, sheet.timeZone, trueTime(sheet, stored() || sheet.measuredAt));
    if (instant !== null && input.validity.valid) set(slot, iso(instant + sheet.skew));
    else if (!input.value && slot.path !== "measuredAt") set(slot, null);
  };
  const onblur = () => (input.value = shown());
  const input = h("input", {
    type: "datetime-local",
    min: "1970-01-01T00:00",
    max: "2200-01-01T00:00",
    value: shown(),
    oninput,
    onblur,
  });
  const stamp = () => {
    set(slot, iso(Date.now()));
    onblur();
  };
  // The first value typed anywhere dates the sheet.
  if (slot.path === "measuredAt") {
    let last = stored();
    slot.editor.watch(() => {
      if (stored() !== last && document.activeElement !== input) onblur();
      last = stored();
    });
  }
  return labelled(slot, input, button(t("Now", "Maintenant"), stamp));
}

/** @param {"radio" | "checkbox"} type @param {string} name @param {string} value @param {Child} label @param {boolean} checked @param {(checked: boolean) => void} changed */
export function choice(type, name, value, label, checked, changed) {
  const input = h("input", { type, name, value, checked, onchange: () => void changed(input.checked) });
  return h("label", { class: "choice" }, input, icon("pass"), label);
}

/** @param {Slot} slot */
function yesNoField(slot) {
  const id = uniqueId();
  const options = [true, false].map((answer) =>
    choice("radio", slot.path, `${answer}`, yesOrNo(answer), slot.row[keyOf(slot)] === answer, () =>
      set(slot, answer),
    ),
  );
  const group = h("div", { class: "choices", role: "radiogroup", "aria-labelledby": id }, options);
  return h(
    "div",
    { class: `field ${slot.style}` },
    h("span", { id, class: "label" }, slot.label),
    group,
    message(slot.editor, slot.path),
  );
}

/** A line of a checklist, with its limits and its clause. @param {Editor} editor @param {Typed} row @param {string} part @param {Field} field */
export function lineField(editor, row, part, field) {
  const limits = [...new Set(field.checks.map(limitText))].filter(Boolean).join(", ");
  const hints = [limits, !field.required && t("optional", "facultatif"), field.clause]
    .filter(Boolean)
    .join(" · ");
  const wide = field.type === "text" || field.type === "time";
  const slot = {
    editor,
    row,
    path: `${part}.${field.id}`,
    label: [say(field.label), h("small", {}, hints)],
    style: wide ? "line full" : "line",
  };
  if (field.type === "number") return numberField(slot, field.unit);
  return { yes_no: yesNoField, time: timeField, text: textField }[field.type](slot);
}
