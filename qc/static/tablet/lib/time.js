/** Times are instants, stored in UTC. A site's time zone only says how to show them. */

import { language, t } from "./i18n.js";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();

/** Making a format is far slower than using one. @param {string} locale @param {Intl.DateTimeFormatOptions} options */
function format(locale, options) {
  const key = JSON.stringify([locale, options]);
  const found = formats.get(key) ?? new Intl.DateTimeFormat(locale, { hourCycle: "h23", ...options });
  formats.set(key, found);
  return found;
}

/** @param {number} instant */
export function iso(instant) {
  return new Date(instant).toISOString();
}

/** @param {string | number} instant @param {string} [timeZone] */
export function showTime(instant, timeZone) {
  const locale = language === "fr" ? "fr-FR" : "en-GB";
  return format(locale, { timeZone, dateStyle: "medium", timeStyle: "short" }).format(new Date(instant));
}

/** @param {string} day as `2026-03-29` */
export function showDay(day) {
  return day.split("-").reverse().join("/");
}

/** What a clock on the site's wall reads, as `2026-03-29T14:05`. @param {string | number} instant @param {string} timeZone */
export function wallClock(instant, timeZone) {
  const two = "2-digit";
  const parts = format("en-GB", { timeZone, year: "numeric", month: two, day: two, hour: two, minute: two })
    .formatToParts(new Date(instant))
    .map(({ type, value }) => [type, value]);
  const { year, month, day, hour, minute } = Object.fromEntries(parts);
  return `${year.padStart(4, "0")}-${month}-${day}T${hour}:${minute}`;
}

/** @param {string | number} instant @param {string} timeZone */
export function siteDay(instant, timeZone) {
  return wallClock(instant, timeZone).split("T")[0];
}

/**
 * The instant of a wall-clock time; null in the hour that a clock change skips.
 * In the hour that it repeats, the instant nearest to `near`.
 * @param {string} wall @param {string} timeZone @param {number} near
 */
export function fromWallClock(wall, timeZone, near) {
  const naive = Date.parse(`${wall}Z`);
  if (Number.isNaN(naive)) return null;
  const candidates = [naive - DAY, naive + DAY]
    .map((probe) => naive - (Date.parse(`${wallClock(probe, timeZone)}Z`) - probe))
    .filter((instant) => Number.isFinite(instant) && wallClock(instant, timeZone) === wall)
    .sort((a, b) => Math.abs(a - near) - Math.abs(b - near));
  return candidates.length ? candidates[0] : null;
}

/** @param {number} duration in milliseconds, of either sign */
export function showDuration(duration) {
  const minutes = Math.ceil(Math.abs(duration) / MINUTE);
  if (minutes < 60) return `${minutes}\u00a0min`;
  const hours = Math.floor(minutes / 60);
  if (hours < 72) return `${hours}\u00a0h\u00a0${`${minutes % 60}`.padStart(2, "0")}`;
  return t("{days} days", "{days} jours", { days: Math.ceil(hours / 24) });
}
