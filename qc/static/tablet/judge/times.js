/** Times on a sheet that cannot be right. */

import { t } from "../lib/i18n.js";
import { HOUR, MINUTE } from "../lib/time.js";

/** @import {Content, Context, Finding, Form, Words} from "../types.js" */

/** Every time of a sheet, as the object that holds it, its key and its path. @param {Content} content @param {Form} form */
export function typedTimes(content, form) {
  const slot = (
    /** @type {import("../types.js").Typed} */ row,
    /** @type {string} */ place,
    /** @type {string} */ key,
  ) => ({ row, key, path: `${place}.${key}` });
  return [
    ...form.lines.filter(({ type }) => type === "time").map(({ id }) => slot(content.lines, "lines", id)),
    ...content.readings.map((reading, i) => slot(reading, `readings.${i}`, "time")),
    ...content.batches.flatMap((batch, i) =>
      ["mixed_at", "used_at"].map((key) => slot(batch, `batches.${i}`, key)),
    ),
  ].filter(({ row, key }) => row[key]);
}

/** @param {Content} content @param {Form} form @param {Context} context @returns {Finding[]} */
export function judgeTimes(content, form, { measuredAt, deviceTime }) {
  /** @type {(path: string, label: Words) => Finding} */
  const wrong = (path, label) => ({
    path,
    label,
    verdict: "incomplete",
    action: t("Correct the time.", "Corrigez l’heure."),
  });
  const latest = Math.max(deviceTime, Date.parse(measuredAt)) + form.times.tolerance_minutes * MINUTE;
  const findings = typedTimes(content, form)
    .filter(({ row, key }) => Date.parse(row[key]) > latest)
    .map(({ path }) => wrong(path, { en: "A time lies in the future", fr: "Une heure est dans le futur" }));
  const { bonded_at: end, bonding_started_at: start } = content.lines;
  if (!end) return findings;
  const [began, ended] = [Date.parse(start || end), Date.parse(end)];
  if (began > ended) {
    findings.push(
      wrong("lines.bonded_at", {
        en: "Bonding ends before it begins",
        fr: "La fin du collage précède son début",
      }),
    );
  }
  const near = form.times.near_bonding_hours * HOUR;
  const read = content.readings.map(({ time }) => Date.parse(time || measuredAt));
  if (read.length && !read.some((time) => time >= began - near && time <= ended + near)) {
    findings.push(
      wrong("lines.bonded_at", {
        en: "No reading near the time of bonding",
        fr: "Aucun relevé proche de l’heure du collage",
      }),
    );
  }
  return findings;
}
