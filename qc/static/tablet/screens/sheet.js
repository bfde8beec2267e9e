/** One sheet: its form while it is the user's draft, and else what it holds and where it is. */

import { formFor } from "../data/forms.js";
import { correctionOf, isEditable, isMine, listing, newSheet, reopen, trueTime } from "../data/sheets.js";
import { provisional } from "../data/standing.js";
import { bundle, findZone, state } from "../data/state.js";
import { photosToSend, saveSheet } from "../data/store.js";
import { button, h } from "../lib/dom.js";
import { say, t } from "../lib/i18n.js";
import { showTime } from "../lib/time.js";
import { findingList } from "../widgets/findings.js";
import { card, linkButton, note, verdictBadge } from "../widgets/parts.js";
import { draftForm, problemNotes } from "./draft.js";
import { entryCards } from "./sheet-entries.js";
import { statusBadge, statusOf } from "./sheet-rows.js";

/** @import {Sheet} from "../types.js" */
/** @import {Screen, Visit} from "./router.js" */

/** @param {string} id @param {Visit} visit @returns {Screen | null} */
export function sheetScreen(id, visit) {
  const sheet = state.sheets.get(id) ?? returnedSheet(id);
  if (!sheet) return remoteScreen(id);
  const back = sheet.elements.length === 1 ? `#/element/${sheet.elements[0]}` : `#/site/${sheet.site}`;
  const editing = isEditable(sheet) && isMine(sheet);
  const body = editing ? draftForm(sheet, visit) : summary(sheet, back, visit);
  if (sheet.status === "blank" && sheet.form.stage === "climate")
    body.querySelector("input.number")?.setAttribute("autofocus", "");
  return { title: say(sheet.form.title), subtitle: sheet.place, back, body, editing };
}

/** @param {string} id */
function findListed(id) {
  return bundle()
    .sites.flatMap((site) => site.sheets)
    .find((listed) => listed.id === id);
}

/** A returned sheet that was typed on another tablet. @param {string} id @returns {Sheet | null} */
function returnedSheet(id) {
  const listed = findListed(id);
  const place = listed && findZone(listed.zone);
  const form = place && formFor(place.zone, listed.elements, listed.kind);
  if (!listed?.returned || !place || !form) return null;
  const { content, measured_at: measuredAt, skew } = listed.returned;
  const acknowledged = content.photos.map((photo) => photo.sha256);
  const { author, verdict } = listed;
  return {
    ...newSheet(place.site, place.zone, listed.elements, form),
    id,
    status: "sent",
    author,
    verdict,
    content,
    measuredAt,
    skew,
    acknowledged,
  };
}

/** @param {string} id */
function remoteScreen(id) {
  const listed = findListed(id);
  if (!listed) return null;
  const body = card(
    null,
    h("div", { class: "badges" }, verdictBadge(listed.verdict), statusBadge(listed.status)),
    h(
      "p",
      {},
      t("This sheet was filled in on another device.", "Cette fiche a été remplie sur un autre appareil."),
    ),
    serverLink(id),
  );
  return { title: say(listed.title), subtitle: listed.reference, back: "#/sheets", body };
}

/** @param {string} id */
function serverLink(id) {
  return linkButton(`/sheets/${id}/`, t("Open on the server", "Ouvrir sur le serveur"));
}

/** @param {Sheet} sheet @param {string} back @param {Visit} visit */
function summary(sheet, back, visit) {
  const status = statusOf(sheet);
  const { verdict, findings } = provisional(sheet);
  const open = findings.filter((finding) => finding.verdict !== "pass");
  const listed = listing(sheet);
  const head = card(
    null,
    h("div", { class: "badges standing" }, statusBadge(status), verdictBadge(sheet.verdict ?? verdict)),
    h(
      "p",
      {},
      [listed?.reference, sheet.author.name, showTime(trueTime(sheet, sheet.measuredAt), sheet.timeZone)]
        .filter(Boolean)
        .join(" · "),
    ),
    advice(sheet, status),
    problemNotes(sheet),
    sheet.verdict &&
      sheet.verdict !== verdict &&
      note(
        "info",
        t(
          "The server’s verdict differs from the tablet’s: open the sheet there for its reasons.",
          "Le verdict du serveur diffère de celui de la tablette : ouvrez-y la fiche pour en voir les motifs.",
        ),
      ),
    open.length > 0 && findingList(open),
    h("div", { class: "actions" }, actions(sheet, status, back, visit)),
  );
  return h("div", { class: "stack" }, head, entryCards(sheet));
}

/** @param {Sheet} sheet @param {string} status */
function advice(sheet, status) {
  const { name } = sheet.author;
  if (!isMine(sheet) && ["draft", "queued", "photos", "refused"].includes(status)) {
    return note(
      "incomplete",
      t("It waits here until {name} logs in.", "Elle attend ici que {name} se connecte.", { name }),
    );
  }
  if (status === "returned")
    return note("fail", h("span", { class: "prose" }, listing(sheet)?.returned?.comment));
  const text = {
    queued: t(
      "It goes by itself as soon as there is a network. The verdict is provisional.",
      "Elle partira d’elle-même dès qu’il y aura du réseau. Le verdict est provisoire.",
    ),
    photos: t("Photos still to send: {count}", "Photos restant à envoyer : {count}", {
      count: photosToSend(sheet).length,
    }),
    conflict: t(
      "The server already had another version of this sheet. It has kept both, for the engineer to compare.",
      "Le serveur avait déjà une autre version de cette fiche. Il garde les deux, pour que l’ingénieur les compare.",
    ),
  }[status];
  return text && note(status === "conflict" ? "fail" : "info", text);
}

/** @param {Sheet} sheet @param {string} status @param {string} back @param {Visit} visit */
function actions(sheet, status, back, { redraw }) {
  const mend = () => reopen(sheet).then(redraw);
  const correctable =
    status === "returned" ||
    (isMine(sheet) && ["queued", "photos", "submitted", "approved"].includes(status));
  const urgent = status === "returned" || status === "refused";
  return [
    status === "refused" && isMine(sheet) && button(t("Mend it", "Corriger"), mend, "primary mend"),
    linkButton(back, t("Continue", "Continuer"), urgent ? "" : "primary"),
    correctable &&
      button(t("Correct it", "Corriger"), () => correct(sheet), urgent ? "primary correct" : "correct"),
    sheet.status === "sent" && serverLink(sheet.id),
  ];
}

/** @param {Sheet} sheet */
function correct(sheet) {
  const begun = [...state.sheets.values()].find(
    (other) => other.replaces === sheet.id && isEditable(other) && isMine(other),
  );
  const correction = begun ?? correctionOf(sheet);
  saveSheet(correction);
  location.hash = `#/sheet/${correction.id}`;
}
