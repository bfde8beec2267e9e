/** The life of a sheet on the tablet: blank, draft, queued, then sent, refused or in conflict. */

import { applicable } from "../judge/checks.js";
import { typedTimes } from "../judge/times.js";
import { uuid } from "../lib/crypto.js";
import { DAY, iso, siteDay } from "../lib/time.js";
import { emptyContent } from "./content.js";
import { bundle, findSite, now, state } from "./state.js";
import { photosToSend, removeSheet, saveSheet } from "./store.js";

/** @import {Content, Form, Sheet, Site, Zone} from "../types.js" */

const KEPT_AFTER_DELIVERY = 30 * DAY;

/** @param {Sheet} sheet */
export function isEditable(sheet) {
  return sheet.status === "blank" || sheet.status === "draft";
}

/** A version in conflict is kept by the server too. @param {Sheet} sheet */
export function isReceived(sheet) {
  return sheet.status === "sent" || sheet.status === "conflict";
}

/** Whether the server holds the sheet and all its photos. @param {Sheet} sheet */
export function isDelivered(sheet) {
  return isReceived(sheet) && !photosToSend(sheet).length;
}

/** @param {Sheet} sheet */
export function isMine(sheet) {
  return sheet.author.id === bundle().user.id;
}

/** What the server says of it. @param {Sheet} sheet */
export function listing(sheet) {
  return findSite(sheet.site)?.sheets.find(({ id }) => id === sheet.id);
}

/** Newest first. @param {(sheet: Sheet) => boolean} [wanted] */
export function localSheets(wanted = () => true) {
  const started = [...state.sheets.values()].filter((sheet) => sheet.status !== "blank" && wanted(sheet));
  return started.sort((a, b) => trueTime(b, b.measuredAt) - trueTime(a, a.measuredAt));
}

/** A time of the sheet, by the server's clock. @param {Sheet} sheet @param {string} deviceTime */
export function trueTime(sheet, deviceTime) {
  return Date.parse(deviceTime) - sheet.skew;
}

/** The day against which expiry and calibration are checked. A clock that went back does not turn it back. @param {Sheet} sheet */
export function dayOf(sheet) {
  const measured = trueTime(sheet, sheet.measuredAt);
  return siteDay(isEditable(sheet) && !sheet.replaces ? Math.max(measured, now()) : measured, sheet.timeZone);
}

/** @param {Zone} zone @param {string[]} elements */
export function placeName(zone, elements) {
  const names = zone.elements.filter(({ id }) => elements.includes(id)).map(({ name }) => name);
  return names.length ? `${names.join(", ")} · ${zone.name}` : zone.name;
}

/** @param {Site} site @param {Zone} zone @param {string[]} elements @param {Form} form @returns {Sheet} */
export function newSheet(site, zone, elements, form) {
  return {
    ...unsent(),
    status: "blank",
    site: site.id,
    zone: zone.id,
    elements,
    place: placeName(zone, elements),
    timeZone: site.time_zone,
    form,
    measuredAt: iso(Date.now()),
    skew: state.device.skew,
    replaces: null,
    content: firstContent(site, zone, form),
  };
}

/** A form may stand open for hours before the first value: that is when it was measured. @param {Sheet} sheet */
export function begin(sheet) {
  sheet.status = "draft";
  if (!sheet.replaces) Object.assign(sheet, { measuredAt: iso(Date.now()), skew: state.device.skew });
}

function unsent() {
  return {
    id: uuid(),
    saves: 0,
    author: bundle().user,
    reason: "",
    acknowledged: [],
    problems: [],
    verdict: null,
    settled: false,
  };
}

/** Instruments, batches and location carry over from the last sheet. @param {Site} site @param {Zone} zone @param {Form} form */
function firstContent(site, zone, form) {
  const earlier = localSheets((sheet) => sheet.site === site.id && !isEditable(sheet));
  const last =
    earlier.find((sheet) => sheet.form.stage === form.stage) ??
    // A pull-off tester and a hygrometer do not stand in for each other.
    earlier.find((sheet) => ![sheet.form.stage, form.stage].includes("pulloff"));
  const content = emptyContent();
  content.instruments =
    last?.content.instruments.filter((id) => site.instruments.some((known) => known.id === id)) ?? [];
  content.location = earlier.find((sheet) => sheet.zone === zone.id)?.content.location ?? "";
  if (form.readings?.required) content.readings.push({});
  if (form.series?.required) {
    const [purpose] = form.series.purposes;
    const wanted = Math.max(1, purpose.min_tests - (zone.tests[purpose.id]?.length ?? 0));
    content.purpose = purpose.id;
    content.tests = Array.from({ length: wanted }, (_, i) => ({ label: `${i + 1}` }));
  }
  if (form.batches?.required) content.batches = carriedBatches(earlier, form);
  return content;
}

/** @param {Sheet[]} earlier @param {Form} form */
function carriedBatches(earlier, form) {
  const used = earlier.map((sheet) => sheet.content.batches);
  const designed = form.batches?.products.filter((product) => product.designed) ?? [];
  return designed.flatMap(({ id }) => {
    const last = used.find((batches) => batches.some(({ product }) => product === id)) ?? [{ product: id }];
    const labels = last
      .filter(({ product }) => product === id)
      .map(({ product, number, component, expiry }) => ({ product, number, component, expiry }));
    return [...new Map(labels.map((label) => [JSON.stringify(label), label])).values()];
  });
}

/** A new revision of a sheet, with the same entries and times, to be signed again. @param {Sheet} original @returns {Sheet} */
export function correctionOf(original) {
  const copy = structuredClone(original);
  const { skew } = state.device;
  const moved = (/** @type {string} */ time) => iso(trueTime(original, time) + skew);
  const { content, form } = copy;
  for (const { row, key } of typedTimes(content, form)) row[key] = moved(row[key]);
  return {
    ...copy,
    ...unsent(),
    status: "blank",
    replaces: original.id,
    measuredAt: moved(original.measuredAt),
    skew,
    acknowledged: copy.acknowledged,
    content: { ...content, signature: [], confirmed: [] },
  };
}

/** Signs and freezes it. @param {Sheet} sheet @param {Content} content as it is to be sent */
export function enqueue(sheet, content) {
  // An answer that a later "no" has hidden is not part of the sheet.
  const asked = applicable(sheet.form.lines, content.lines).map(({ id }) => id);
  const lines = Object.fromEntries(Object.entries(content.lines).filter(([id]) => asked.includes(id)));
  return saveSheet(Object.assign(sheet, { status: "queued", problems: [], content: { ...content, lines } }));
}

/** Opens a refused sheet again. The server kept nothing of it, so it keeps its id. @param {Sheet} sheet */
export function reopen(sheet) {
  sheet.status = "draft";
  sheet.content.signature = [];
  return saveSheet(sheet);
}

/** Forgets forms that were opened and never typed in, and old sheets that the server holds whole. */
export async function tidyUp() {
  for (const sheet of [...state.sheets.values()]) {
    const age = now() - trueTime(sheet, sheet.measuredAt);
    const old = isDelivered(sheet) && sheet.settled && !listing(sheet) && age > KEPT_AFTER_DELIVERY;
    if (old || (sheet.status === "blank" && age > DAY && !sheet.replaces)) await removeSheet(sheet);
  }
}
