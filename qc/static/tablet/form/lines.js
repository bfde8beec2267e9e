import { applicable } from "../judge/checks.js";
import { h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { card } from "../widgets/parts.js";
import { lineField } from "./fields.js";
import { photoButton, photoStrip } from "./photos.js";

/** @import {Editor} from "./editor.js" */
/** @import {Field} from "../types.js" */

/** @param {Editor} editor */
export function linesCard(editor) {
  return checklist(editor, t("Checks", "Points de contrôle"), "lines", editor.form.lines);
}

/** @param {Editor} editor */
export function asBuiltCard(editor) {
  return checklist(editor, t("As built", "Tel que réalisé"), "as_built", editor.form.as_built?.fields ?? []);
}

/** @param {Editor} editor @param {string} title @param {"lines" | "as_built"} part @param {Field[]} fields */
function checklist(editor, title, part, fields) {
  const rows = fields.map((field) => {
    const subject = `${part}.${field.id}`;
    const input = lineField(editor, editor.content[part], part, field);
    const row = h(
      "div",
      { class: "part checkline" },
      input,
      photoButton(editor, subject, true),
      photoStrip(editor, subject),
    );
    if (field.only_if) editor.watch(() => (row.hidden = !applicable([field], editor.content.lines).length));
    return row;
  });
  return rows.length > 0 && card(title, rows);
}
