/** Where a site stands: the server's last word, amended by the sheets on this tablet that it has not seen. */

import { potLife } from "../judge/batches.js";
import { judgeSheet } from "../judge/sheet.js";
import { countingStrengths, judgeTest } from "../judge/series.js";

import { parseNumber } from "../lib/number.js";
import { HOUR, MINUTE, siteDay } from "../lib/time.js";
import { withoutEmptyRows } from "./content.js";
import { dayOf, isEditable, localSheets, trueTime } from "./sheets.js";
import { findSite, findZone, now, state } from "./state.js";

/** @import {Element, Sheet, Zone} from "../types.js" */

/** Signed here, and not yet in the bundle. @param {Zone} zone */
export function unseenSheets(zone) {
  return localSheets((sheet) => sheet.zone === zone.id && !isEditable(sheet) && !sheet.settled);
}

/** @param {Sheet} sheet @param {Element} element */
export function covers(sheet, element) {
  return !sheet.elements.length || sheet.elements.includes(element.id);
}

/** The zone's other tests of the sheet's purpose, by the server and on this tablet. @param {Sheet} sheet */
export function otherStrengths(sheet) {
  const zone = findZone(sheet.zone)?.zone;
  if (!zone || !sheet.form.series) return [];
  const { purpose } = sheet.content;
  const unseen = unseenSheets(zone);
  const replaced = new Set([sheet.id, sheet.replaces, ...unseen.map((other) => other.replaces)]);
  const known = (zone.tests[purpose] ?? []).filter((test) => !replaced.has(test.sheet));
  const local = unseen
    .filter(
      (other) =>
        other.content.purpose === purpose &&
        !replaced.has(other.id) &&
        !known.some((test) => test.sheet === other.id),
    )
    .flatMap(({ content, form: { series, tolerance } }) =>
      series ? countingStrengths(content.tests.map((test) => judgeTest(test, series, tolerance))) : [],
    );
  return [...known.map((test) => test.strength), ...local];
}

/** As it would be sent now. @param {Sheet} sheet */
export function provisional(sheet) {
  return judgeSheet(withoutEmptyRows(sheet.content), sheet.form, contextOf(sheet));
}

/** @param {Sheet} sheet @returns {import("../types.js").Context} */
export function contextOf(sheet) {
  const { instruments = [], training = [] } = findSite(sheet.site) ?? {};
  return {
    measuredAt: sheet.measuredAt,
    deviceTime: Date.now(),
    day: dayOf(sheet),
    dayAt: (time) => siteDay(trueTime(sheet, time), sheet.timeZone),
    earlierTests: otherStrengths(sheet).length,
    instruments,
    training,
  };
}

/** When an element's next reading is due, or null. @param {Element} element @param {Sheet[]} unseen newest first */
export function nextReading(element, unseen) {
  const own = unseen.filter((sheet) => covers(sheet, element));
  const curing = element.next_reading_due !== null || own.some((sheet) => sheet.form.stage === "application");
  const last = own.find((sheet) => sheet.content.readings.length || sheet.form.stage === "application");
  const known = element.next_reading_due ? Date.parse(element.next_reading_due) : null;
  return curing && last ? readingDue(last) : known;
}

/** When the reading after a sheet's last is due; null where the rulebook sets no interval. @param {Sheet} sheet */
export function readingDue(sheet) {
  const reading = sheet.content.readings.at(-1) ?? {};
  if (!sheet.form.readings) return null;
  const { interval_hours, humid } = sheet.form.readings;
  const hours =
    humid && Number(parseNumber(reading.rh)) > humid.above ? humid.interval_hours : interval_hours;
  return hours === null ? null : trueTime(sheet, reading.time ?? sheet.measuredAt) + hours * HOUR;
}

/** The mixes that are in use, until an hour after each has gone off. */
export function openPots() {
  return [...state.sheets.values()].flatMap((sheet) =>
    sheet.content.batches.flatMap((batch) => {
      const end = potEnd(sheet, batch);
      return end !== null && end > now() - HOUR ? [{ sheet, batch, end }] : [];
    }),
  );
}

/** Null unless the mix is in use. @param {Sheet} sheet @param {import("../types.js").Typed} batch */
export function potEnd(sheet, batch) {
  const inUse = batch.mixed_at && !batch.used_at && !sheet.content.lines.bonded_at;
  const minutes = inUse ? potLife(batch, sheet.content, sheet.form) : null;
  return minutes === null ? null : trueTime(sheet, batch.mixed_at) + minutes * MINUTE;
}
