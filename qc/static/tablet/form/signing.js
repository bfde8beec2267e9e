import { withoutEmptyRows } from "../data/content.js";
import { enqueue } from "../data/sheets.js";
import { events, state } from "../data/state.js";
import { allSaved, removeSheet } from "../data/store.js";
import { sync } from "../data/sync.js";
import { findProblems } from "../judge/input.js";
import { button, fill, h, patch } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { isBlank } from "../lib/number.js";
import { ask } from "../widgets/dialog.js";
import { icon } from "../widgets/icons.js";
import { card, note, verdictBadge } from "../widgets/parts.js";
import { signaturePad } from "../widgets/signature.js";

/** @import {Editor} from "./editor.js" */

/** @param {Editor} editor @param {AbortSignal} leaving */
export function signingCard(editor, leaving) {
  const { sheet, content } = editor;
  const { pad, clear } = signaturePad(content.signature, () => editor.changed());
  const obstacle = h("div", { class: "stack", role: "alert" });
  const verdict = h("span", { class: "badges" });
  editor.watch(() => {
    patch(obstacle);
    patch(verdict, verdictBadge(editor.review.toSend.verdict));
  });
  const send = button(
    [icon("pen"), t("Sign and submit", "Signer et envoyer")],
    () => submit(editor, obstacle),
    "primary large submit",
  );
  return card(
    null,
    h(
      "div",
      { class: "heading" },
      h("h2", {}, t("Signature: {name}", "Signature : {name}", { name: sheet.author.name })),
      button(t("Clear", "Effacer"), clear, "quiet"),
    ),
    pad,
    obstacle,
    send,
    h(
      "div",
      { class: "heading" },
      savedMark(editor, leaving),
      verdict,
      button(t("Discard the draft", "Supprimer le brouillon"), () => discard(editor), "quiet"),
    ),
  );
}

/** @param {Editor} editor @param {AbortSignal} leaving */
function savedMark({ sheet }, leaving) {
  const mark = h("small", { class: "saved" });
  let late = 0;
  const show = () => {
    const status = state.storage.failing
      ? "failed"
      : sheet.status === "blank"
        ? "blank"
        : allSaved()
          ? "saved"
          : "saving";
    if (mark.dataset.status === status) return;
    mark.dataset.status = status;
    clearTimeout(late);
    // Most saves end before anyone could read of them, and each new wording lays the page out again.
    if (status === "saving" && mark.textContent) late = setTimeout(() => word(status), 300);
    else word(status);
  };
  /** @param {"blank" | "saving" | "saved" | "failed"} status */
  const word = (status) => {
    const text = {
      blank: "",
      saving: t("Saving…", "Enregistrement…"),
      saved: t("Saved on the tablet", "Enregistré sur la tablette"),
      failed: t("Not saved", "Non enregistré"),
    }[status];
    if (mark.textContent !== text) mark.textContent = text;
  };
  events.addEventListener("saving", show, { signal: leaving });
  show();
  return mark;
}

/** Why it cannot be submitted. A bad result is never a reason. @param {Editor} editor */
function refusal({ review, sheet, content }) {
  if (review.problems.some(({ code }) => code === "invalid"))
    return t("Mend the value marked in red.", "Corrigez la valeur signalée en rouge.");
  if (sheet.replaces && isBlank(sheet.reason))
    return t("Give the reason for the correction.", "Indiquez le motif de la correction.");
  return content.signature.length ? "" : t("Sign in the box first.", "Signez d’abord dans le cadre.");
}

/** @param {Editor} editor @param {HTMLElement} obstacle */
async function submit(editor, obstacle) {
  await editor.busy;
  const { sheet } = editor;
  if (sheet.status === "queued") return;
  const reason = refusal(editor);
  if (reason) {
    fill(obstacle, note("fail", reason));
    const field = /** @type {HTMLElement | null} */ (document.querySelector('[aria-invalid="true"]'));
    field?.closest("details")?.setAttribute("open", "");
    return field?.focus();
  }
  const content = withoutEmptyRows(sheet.content);
  const unusual = [...findProblems(content, sheet.form), ...sheet.problems].filter(
    ({ code }) => code === "confirm",
  );
  if (unusual.length && !(await confirmUnusual(unusual))) return;
  const { verdict } = editor.review.toSend;
  if (verdict === "incomplete" && !(await confirmIncomplete())) return;
  await enqueue(sheet, { ...content, confirmed: [...new Set(unusual.map(({ path }) => path))] });
  editor.redraw();
  sync();
}

/** @param {import("../types.js").Problem[]} unusual */
function confirmUnusual(unusual) {
  const list = h(
    "div",
    { class: "stack" },
    unusual.map(({ message }) => note("incomplete", message)),
  );
  return ask(
    t("Is this what the instrument shows?", "Est-ce bien ce qu’affiche l’appareil ?"),
    list,
    t("Yes, submit", "Oui, envoyer"),
  );
}

function confirmIncomplete() {
  return ask(
    t("This sheet is incomplete", "Cette fiche est incomplète"),
    t(
      "Once signed it can only be corrected by a new revision.",
      "Une fois signée, elle ne se corrige que par une nouvelle révision.",
    ),
    t("Submit as it is", "Envoyer telle quelle"),
  );
}

/** @param {Editor} editor */
async function discard({ sheet }) {
  const question = t("Discard this draft?", "Supprimer ce brouillon ?");
  const loss = t("Its values and photos will be lost.", "Ses valeurs et ses photos seront perdues.");
  if (sheet.status !== "blank" && !(await ask(question, loss, t("Discard", "Supprimer")))) return;
  await removeSheet(sheet);
  location.replace(`#/site/${sheet.site}`);
}
