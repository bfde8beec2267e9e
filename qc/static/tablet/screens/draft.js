import { events, findSite } from "../data/state.js";
import { batchesCard } from "../form/batches.js";
import { detailsCard } from "../form/details.js";
import { Editor } from "../form/editor.js";
import { proseField } from "../form/fields.js";
import { sidePanel } from "../form/gauge.js";
import { asBuiltCard, linesCard } from "../form/lines.js";
import { readingsCard } from "../form/readings.js";
import { signingCard } from "../form/signing.js";
import { testsCard } from "../form/tests.js";
import { h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { SECOND } from "../lib/time.js";
import { card, note } from "../widgets/parts.js";

/** @import {Sheet} from "../types.js" */

/** @param {Sheet} sheet @param {import("./router.js").Visit} visit */
export function draftForm(sheet, { redraw, leaving }) {
  const editor = new Editor(sheet, redraw);
  // The form is not redrawn under the user's fingers, but its gauge follows the server's news and the clock.
  events.addEventListener("data", () => editor.refresh(), { signal: leaving });
  const ticking = setInterval(() => editor.refresh(), 5 * SECOND);
  leaving.addEventListener("abort", () => clearInterval(ticking));
  const measurements =
    sheet.form.stage === "pulloff"
      ? [testsCard(editor), readingsCard(editor), linesCard(editor), batchesCard(editor)]
      : [readingsCard(editor), batchesCard(editor), linesCard(editor), testsCard(editor)];
  const cards = h(
    "div",
    { class: "stack" },
    problemNotes(sheet),
    sheet.replaces && correctionCard(editor),
    measurements,
    asBuiltCard(editor),
    detailsCard(editor),
    signingCard(editor, leaving),
  );
  return h(
    "div",
    { class: sheet.form.stage === "climate" ? "split routine" : "split" },
    sidePanel(editor),
    cards,
  );
}

/** @param {Sheet} sheet */
export function problemNotes(sheet) {
  return sheet.problems.map(({ path, message }) =>
    note("fail", [message, path && h("small", {}, ` (${path})`)]),
  );
}

/** @param {Editor} editor */
function correctionCard(editor) {
  const { sheet } = editor;
  const comment = findSite(sheet.site)?.sheets.find(({ id }) => id === sheet.replaces)?.returned?.comment;
  return card(
    t("Correction", "Correction"),
    comment && note("incomplete", h("span", { class: "prose" }, comment)),
    proseField({
      editor,
      row: sheet,
      path: "reason",
      label: t("Reason for the correction", "Motif de la correction"),
    }),
  );
}
