/** Adding and removing readings, tests and batches. */

import { isEmptyRow, removeRow } from "../data/content.js";
import { button, h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { ask } from "../widgets/dialog.js";
import { icon } from "../widgets/icons.js";

/** @import {Editor} from "./editor.js" */
/** @import {RowsName} from "../data/content.js" */

/** @param {Editor} editor @param {RowsName} name @param {string} label @param {() => import("../types.js").Typed} row */
export function addButton(editor, name, label, row) {
  const add = () => {
    editor.content[name].push(row());
    editor.reshaped();
  };
  return h("div", { class: "actions", "data-add": name }, button([icon("plus"), label], add));
}

/** @param {Editor} editor @param {RowsName} name @param {number} index @param {string} title @param {import("../lib/dom.js").Child[]} beside */
export function rowHeading(editor, name, index, title, ...beside) {
  const label = t("Remove: {title}", "Retirer : {title}", { title });
  const warning =
    name === "tests"
      ? t(
          "A test that was really made stays on the sheet: void it with a reason instead.",
          "Un essai réellement effectué reste sur la fiche : annulez-le plutôt, avec son motif.",
        )
      : t("What was typed there will be lost.", "Ce qui y a été saisi sera perdu.");
  const remove = async () => {
    if (!isEmptyRow(editor.content, name, index) && !(await ask(label, warning, t("Remove", "Retirer"))))
      return;
    await editor.busy;
    removeRow(editor.content, name, index);
    editor.reshaped();
  };
  return h(
    "div",
    { class: "heading" },
    h("h3", {}, title),
    ...beside,
    button([icon("bin"), h("span", { class: "unseen" }, label)], remove, "quiet"),
  );
}
