/** The server's hold points. Sheets that it has not seen can withdraw a clearance, but never grant one. */

import { say, t } from "../lib/i18n.js";
import { HOUR } from "../lib/time.js";
import { trueTime } from "./sheets.js";
import { covers, provisional, unseenSheets } from "./standing.js";

/** @import {Element, HoldPoint, Sheet, Zone} from "../types.js" */

/** @param {Sheet} sheet */
function passes(sheet) {
  return (sheet.verdict ?? provisional(sheet).verdict) === "pass";
}

/** Unseen sheets that bear on bonding: any test that feeds the design, and a substrate that did not pass. @param {Zone} zone */
export function doubtfulSheets(zone) {
  return unseenSheets(zone).filter((sheet) => {
    const purpose = sheet.form.series?.purposes.find(({ id }) => id === sheet.content.purpose);
    if (sheet.content.tests.length && purpose?.feeds_design) return true;
    // What was built goes into the design, as the tests do.
    const measured = Object.values(sheet.content.as_built).some(Boolean);
    return sheet.form.stage === "substrate" && (measured || !passes(sheet));
  });
}

/** @param {Sheet} sheet @param {Element} element */
function concerns(sheet, element) {
  return sheet.form.stage === "pulloff" || covers(sheet, element);
}

/** What the element's next hold point waits for. @param {Element} element */
export function serverAwaits(element) {
  return element.awaited.map((words) => t("Awaited · {what}", "En attente · {what}", { what: say(words) }));
}

/**
 * What stands between an element and bonding; empty when it is cleared.
 * @param {Element} element @param {Sheet[]} doubtful from `doubtfulSheets`
 */
export function awaited(element, doubtful) {
  const news = t(
    "New substrate results must reach the engineer.",
    "De nouveaux résultats sur le support doivent parvenir à l’ingénieur.",
  );
  const reasons = doubtful.some((sheet) => concerns(sheet, element)) ? [news] : [];
  if (element.cleared_to_bond) return reasons;
  return [
    ...reasons,
    ...(element.awaited.length
      ? serverAwaits(element)
      : [t("Not cleared to bond.", "Collage non autorisé.")]),
  ];
}

/** @param {Zone} zone @returns {(element: Element) => HoldPoint} */
export function holdPointsOf(zone) {
  const doubtful = doubtfulSheets(zone);
  const unseen = unseenSheets(zone);
  const applications = unseen.filter((sheet) => sheet.form.stage === "application");
  const againstLoading = unseen.filter((sheet) => sheet.content.tests.length || !passes(sheet));
  return (element) => {
    const any = (/** @type {Sheet[]} */ sheets) => sheets.some((sheet) => concerns(sheet, element));
    if (any(applications)) return "curing";
    if (element.bonded_at) return any(againstLoading) || any(doubtful) ? "curing" : element.hold_point;
    return any(doubtful) ? "awaiting_substrate" : element.hold_point;
  };
}

/** The earliest that it may be loaded, or null if it is not bonded. @param {Element} element @param {Zone} zone */
export function loadableAt(element, zone) {
  const ends = unseenSheets(zone)
    .filter((sheet) => sheet.form.stage === "application" && covers(sheet, element))
    .map(
      (sheet) =>
        trueTime(sheet, sheet.content.lines.bonded_at || sheet.measuredAt) + sheet.form.cure_hours * HOUR,
    );
  if (element.loadable_at) ends.push(Date.parse(element.loadable_at));
  return ends.length ? Math.max(...ends) : null;
}
