import { button, h, patch } from "../lib/dom.js";
import { figure, quantity, say, t } from "../lib/i18n.js";
import { isBlank, parseNumber } from "../lib/number.js";
import { holds } from "../judge/checks.js";
import { openDialog } from "../widgets/dialog.js";
import { failureDrawing } from "../widgets/failure-drawing.js";
import { placesFor } from "../widgets/findings.js";
import { badge, card, fold } from "../widgets/parts.js";
import { message, numberField, selectField, textField } from "./fields.js";
import { photoButton, photoStrip } from "./photos.js";
import { addButton, rowHeading } from "./rows.js";

/** @import {Editor} from "./editor.js" */
/** @import {SeriesForm, Typed} from "../types.js" */

/** @param {Editor} editor */
export function testsCard(editor) {
  const { form, content } = editor;
  const { series } = form;
  if (!series) return null;
  const purposes = series.purposes.map(({ id, label }) => ({ id, name: say(label) }));
  const another = () => ({
    label: `${Math.max(content.tests.length, ...content.tests.map(({ label }) => Number(label) || 0)) + 1}`,
    diameter: content.tests.at(-1)?.diameter ?? null,
  });
  return card(
    t("Pull-off tests", "Essais de pastillage"),
    purposes.length > 1 &&
      selectField(
        { editor, row: content, path: "purpose", label: t("Surface tested", "Surface essayée") },
        purposes,
      ),
    content.tests.map((test, i) => testPart(editor, series, test, i)),
    addButton(editor, "tests", t("Add a test", "Ajouter un essai"), another),
  );
}

/** @param {Editor} editor @param {SeriesForm} series @param {Typed} row @param {number} index */
function testPart(editor, series, row, index) {
  const path = `tests.${index}`;
  const slot = (/** @type {string} */ key, /** @type {string} */ label) => ({
    editor,
    row,
    path: `${path}.${key}`,
    label,
  });
  const [diameter, ...results] = ["diameter", "load", "strength"].map((id) => {
    const field = series.fields.find((other) => other.id === id);
    return (
      field &&
      numberField(slot(id, say(field.label)), field.unit, id === "diameter" ? series.diameter : undefined)
    );
  });
  // The pad's "Next" goes down a column: a tester shows either loads or strengths.
  results.forEach((field, column) => field?.querySelector("input")?.setAttribute("data-column", `${column}`));
  return h(
    "div",
    { class: "part", "data-test": index },
    rowHeading(
      editor,
      "tests",
      index,
      t("Dolly {n}", "Pastille {n}", { n: row.label || index + 1 }),
      result(editor, series, index),
    ),
    h(
      "div",
      { class: "test" },
      h("div", { class: "fields" }, results),
      h("div", { class: "actions" }, failureButton(editor, series, row), photoButton(editor, path)),
    ),
    shares(editor, series, row, path),
    message(editor, `${path}.failure`),
    photoStrip(editor, path),
    fold(
      t("Diameter, position, void", "Diamètre, position, annulation"),
      !isBlank(row.void_reason),
      h("div", { class: "fields wide" }, diameter, textField(slot("location", t("Position", "Position")))),
      textField(slot("void_reason", t("Reason, if the test is void", "Motif, si l’essai est annulé"))),
    ),
  );
}

/** @param {Editor} editor @param {SeriesForm} series @param {number} index */
function result(editor, series, index) {
  const element = h("span", { class: "result" });
  editor.watch(() => {
    const { strength, status } = editor.review.shown.tests[index];
    const minima =
      series.purposes
        .find(({ id }) => id === editor.content.purpose)
        ?.checks.filter((check) => check.quantity === "each") ?? [];
    const low =
      strength !== null &&
      minima.some(({ op, limit }) => limit !== null && !holds(strength, op, limit, editor.form.tolerance));
    patch(
      element,
      status === "void" && badge("neutral", "not_applicable", t("Void", "Annulé")),
      status === "glue_failure" &&
        badge(
          "neutral",
          "not_applicable",
          t("Glue failure: does not count", "Rupture de colle : non retenu"),
        ),
      status === "counts" && low && badge("fail", "fail", t("Too low", "Trop faible")),
      strength !== null &&
        h(
          "output",
          { class: "strength", "aria-live": "off" },
          quantity(
            strength,
            "MPa",
            placesFor(
              strength,
              minima.map(({ limit }) => limit),
              2,
            ),
          ),
        ),
    );
  });
  return element;
}

/** @param {SeriesForm} series @param {Typed} test */
export function failureText(series, test) {
  const named = series.failures.filter(({ id }) => id in (test.failure ?? {}));
  if (named.length === 1) return `${named[0].code} · ${say(named[0].label)}`;
  return named.map(({ id, code }) => `${code} ${figure(test.failure[id] || 0)}\u00a0%`).join(" + ");
}

/** @param {Editor} editor @param {SeriesForm} series @param {Typed} test */
function failureButton(editor, series, test) {
  const opener = button("", () => pickFailure(editor, series, test), "failure-type");
  editor.watch(() => {
    const text = failureText(series, test) || t("Failure type…", "Type de rupture…");
    if (opener.textContent !== text) opener.textContent = text;
  });
  return opener;
}

/** One tap picks a failure. "Mixed" adds to those already picked. @param {Editor} editor @param {SeriesForm} series @param {Typed} test */
function pickFailure(editor, series, test) {
  const picked = Object.keys(test.failure ?? {});
  const mixed = h("input", { type: "checkbox", name: "mixed" });
  const pick = (/** @type {string} */ id) => {
    test.failure = mixed.checked ? { ...test.failure, [id]: test.failure[id] ?? "" } : { [id]: "100" };
    dialog.close();
    editor.reshaped();
  };
  const options = series.failures.map(({ id, code, label }) =>
    h(
      "button",
      {
        type: "button",
        class: "failure",
        value: id,
        "aria-pressed": `${picked.includes(id)}`,
        onclick: () => pick(id),
      },
      failureDrawing(id),
      h("b", {}, code),
      say(label),
    ),
  );
  const dialog = openDialog(
    t("Where did it break?", "Où la rupture a-t-elle eu lieu ?"),
    h("div", { class: "failures" }, options),
    h(
      "div",
      { class: "actions" },
      picked.length > 0 &&
        h("label", { class: "choice" }, mixed, t("Mixed: add a second type", "Mixte : ajouter un type")),
      button(t("Go back", "Revenir"), () => dialog.close()),
    ),
  );
}

/** The share of the area of each type, in a mixed failure. Of two, one gives the other. @param {Editor} editor @param {SeriesForm} series @param {Typed} test @param {string} path */
function shares(editor, series, test, path) {
  const named = series.failures.filter(({ id }) => id in (test.failure ?? {}));
  const fields = named.map(({ id, code, label }) =>
    numberField(
      { editor, row: test.failure, path: `${path}.failure.${id}`, label: `${code} · ${say(label)}` },
      "%",
    ),
  );
  if (named.length === 2) {
    const inputs = fields.map((field) => /** @type {HTMLInputElement} */ (field.querySelector("input")));
    inputs.forEach((input, i) =>
      input.addEventListener("input", () => {
        const rest = 100 - (parseNumber(input.value) ?? 0);
        test.failure[named[1 - i].id] = inputs[1 - i].value = figure(Number(rest.toFixed(3)));
        editor.changed();
      }),
    );
  }
  return named.length > 1 && h("div", { class: "fields" }, fields);
}
