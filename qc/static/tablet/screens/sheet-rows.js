/** Sheets in a list: those of this tablet, with what the server says of them, and those only it holds. */

import { isMine, listing, localSheets, trueTime } from "../data/sheets.js";
import { provisional } from "../data/standing.js";
import { bundle, state } from "../data/state.js";
import { photosToSend } from "../data/store.js";
import { h } from "../lib/dom.js";
import { say, t } from "../lib/i18n.js";
import { showTime } from "../lib/time.js";
import { badge, linkRow, verdictBadge } from "../widgets/parts.js";

/** @import {Listed, Sheet, Site} from "../types.js" */

/** Where a sheet is: one of the keys of `statusBadge`. @param {Sheet} sheet */
export function statusOf(sheet) {
  if (sheet.status !== "sent") return sheet.status;
  return photosToSend(sheet).length
    ? "photos"
    : reviewStatus(sheet.id, listing(sheet)?.status ?? "submitted");
}

/** @param {string} id @param {string} status */
function reviewStatus(id, status) {
  const corrected = [...state.sheets.values()].some(
    (other) => other.replaces === id && ["queued", "sent"].includes(other.status),
  );
  return corrected ? "replaced" : status;
}

/** @param {string} status */
export function statusBadge(status) {
  /** @type {Record<string, Parameters<typeof badge>>} */
  const badges = {
    draft: ["neutral", "pen", t("Draft", "Brouillon")],
    queued: ["incomplete", "tablet", t("On the tablet only", "Sur la tablette seulement")],
    photos: ["incomplete", "camera", t("Sent, photos to follow", "Envoyée, photos à suivre")],
    submitted: ["info", "sent", t("Sent", "Envoyée")],
    approved: ["info", "pass", t("Approved", "Visée")],
    returned: ["fail", "returned", t("Returned", "Renvoyée")],
    replaced: ["neutral", "not_applicable", t("Corrected", "Corrigée")],
    refused: ["fail", "fail", t("Refused: to mend", "Refusée : à corriger")],
    conflict: ["fail", "fail", t("Conflict", "Conflit")],
  };
  const element = badge(...(badges[status] ?? badges.submitted));
  element.dataset.status = status;
  return element;
}

/** Newest first; a row is drawn only when asked for. */
export function sheetEntries() {
  const remote = bundle().sites.flatMap((site) =>
    site.sheets.filter(({ id }) => !state.sheets.has(id)).map((listed) => remoteEntry(site, listed)),
  );
  return [...localSheets().map(localEntry), ...remote].sort((a, b) => b.time - a.time);
}

/** @param {Sheet} sheet */
function localEntry(sheet) {
  const { id, site, zone, elements } = sheet;
  const time = trueTime(sheet, sheet.measuredAt);
  const status = statusOf(sheet);
  const row = () => {
    const detail = [sheet.place, showTime(time, sheet.timeZone), !isMine(sheet) && sheet.author.name]
      .filter(Boolean)
      .join(" · ");
    const verdict = status !== "draft" && verdictBadge(sheet.verdict ?? provisional(sheet).verdict);
    return linkRow(`#/sheet/${id}`, say(sheet.form.title), detail, verdict, statusBadge(status));
  };
  return { site, zone, elements, time, status, mine: isMine(sheet), row };
}

/** @param {Site} site @param {Listed} listed */
function remoteEntry(site, listed) {
  const { id, zone, elements, author } = listed;
  const status = reviewStatus(id, listed.status);
  const mine = author.id === bundle().user.id;
  const row = () => {
    const place = site.zones.find((other) => other.id === zone)?.name;
    const detail = [
      listed.reference,
      place,
      showTime(listed.measured_at, site.time_zone),
      !mine && author.name,
    ]
      .filter(Boolean)
      .join(" · ");
    return linkRow(
      `#/sheet/${id}`,
      say(listed.title),
      detail,
      verdictBadge(listed.verdict),
      statusBadge(status),
    );
  };
  return { site: site.id, zone, elements, time: Date.parse(listed.measured_at), status, mine, row };
}

/** @param {ReturnType<typeof sheetEntries>} entries */
export function sheetList(entries) {
  return h(
    "ul",
    { class: "rows sheets" },
    entries.map((entry) => entry.row()),
  );
}

/** What waits for the user's hand. @param {ReturnType<typeof sheetEntries>[number]} entry */
export function needsAction({ status, mine }) {
  return status === "returned" || (mine && (status === "draft" || status === "refused"));
}
