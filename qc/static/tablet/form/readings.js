import { h } from "../lib/dom.js";
import { say, t } from "../lib/i18n.js";
import { isBlank } from "../lib/number.js";
import { iso } from "../lib/time.js";
import { card, fold, note } from "../widgets/parts.js";
import { numberField, timeField } from "./fields.js";
import { addButton, rowHeading } from "./rows.js";

/** @import {Editor} from "./editor.js" */
/** @import {Field, ReadingsForm, Typed} from "../types.js" */

/** @param {Editor} editor */
export function readingsCard(editor) {
  const form = editor.form.readings;
  if (!form) return null;
  const { readings } = editor.content;
  // A routine reading is one look; the next is another sheet.
  const single = editor.form.stage === "climate" && readings.length === 1;
  return card(
    t("Climate", "Conditions climatiques"),
    readings.map((reading, i) =>
      h(
        "div",
        { class: "part" },
        !single && rowHeading(editor, "readings", i, t("Reading {n}", "Relevé {n}", { n: i + 1 })),
        readingFields(editor, form, reading, i),
      ),
    ),
    !single &&
      addButton(editor, "readings", t("Add a reading", "Ajouter un relevé"), () =>
        readings.length ? { time: iso(Date.now()) } : {},
      ),
  );
}

/** @param {Editor} editor @param {ReadingsForm} form @param {Typed} row @param {number} index */
function readingFields(editor, form, row, index) {
  const path = `readings.${index}`;
  const needed = (/** @type {Field} */ field) =>
    field.required ||
    form.checks.some((check) => check.quantity === field.id && (check.required || field.id === "moisture"));
  const grid = (/** @type {Field[]} */ fields) =>
    h(
      "div",
      { class: "fields" },
      fields.map((field) =>
        numberField({ editor, row, path: `${path}.${field.id}`, label: say(field.label) }, field.unit),
      ),
    );
  const others = form.fields.filter((field) => !needed(field));
  const gap = note(
    "info",
    t(
      "The instrument’s dew point differs from the computed one. The higher counts.",
      "Le point de rosée de l’appareil diffère du calcul. Le plus élevé est retenu.",
    ),
  );
  editor.watch(() => (gap.hidden = !editor.review.shown.readings[index]?.disagrees));
  return [
    grid(form.fields.filter(needed)),
    fold(
      t("Other values", "Autres mesures"),
      others.some((field) => !isBlank(row[field.id])),
      grid(others),
      editor.form.stage !== "climate" &&
        timeField({ editor, row, path: `${path}.time`, label: t("Time of the reading", "Heure du relevé") }),
    ),
    gap,
  ];
}
