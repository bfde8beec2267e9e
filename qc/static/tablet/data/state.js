/** What the app knows now. Screens read it, and hear of changes through `events`. */

import { setLanguage } from "../lib/i18n.js";
import { MINUTE } from "../lib/time.js";
import { readAll, write } from "./db.js";

/** @import {Bundle, Device, Sheet} from "../types.js" */

export const state = {
  /** @type {Device} */
  device: { bundle: null, etag: "", skew: 0, checkedAt: 0, refreshedAt: 0, languages: {} },
  /** Everyone's sheets on this tablet. @type {Map<string, Sheet>} */
  sheets: new Map(),
  /** @type {"unknown" | "online" | "offline" | "login"} */
  link: "unknown",
  storage: { failing: false, persistent: true, nearlyFull: false },
  offlineReady: false,
  /** A new release, installed and waiting. @type {ServiceWorker | null} */
  release: null,
};

/**
 * `status`: the link or the storage. `saving`: a write began or ended. `data`: the bundle or a sheet.
 * `replaced`: another tab changed a sheet.
 */
export const events = new EventTarget();

/** @param {"status" | "saving" | "data" | "replaced"} what */
export function announce(what) {
  events.dispatchEvent(new Event(what));
}

export async function loadDevice() {
  Object.assign(state.device, ...(await readAll("device")));
  applyLanguage();
}

/** @param {"bundle" | "clock" | "refreshed" | "languages"} key @param {Partial<Device>} values */
export async function remember(key, values) {
  Object.assign(state.device, values);
  applyLanguage();
  // The server can send this again, so it only costs the next offline start.
  await write("device", key, values).catch(() => (state.storage.nearlyFull = true));
}

/** The account's, unless its user chose another on this tablet. */
function applyLanguage() {
  const { bundle, languages } = state.device;
  if (bundle) setLanguage(languages[bundle.user.id] ?? bundle.language);
}

/** For screens, which are drawn only once there is one. */
export function bundle() {
  return /** @type {Bundle} */ (state.device.bundle);
}

/** The server's time, as well as the tablet can tell: never before their last contact. */
export function now() {
  return Math.max(Date.now() - state.device.skew, state.device.checkedAt);
}

/** Whether the clock was off at the last contact, or has gone back since. */
export function clockIsWrong() {
  return state.device.skew !== 0 || Date.now() < state.device.checkedAt - 60 * MINUTE;
}

/** @param {string} id */
export function findSite(id) {
  return bundle().sites.find((site) => site.id === id);
}

/** @param {string} id */
export function findZone(id) {
  for (const site of bundle().sites) {
    const zone = site.zones.find((other) => other.id === id);
    if (zone) return { site, zone };
  }
  return null;
}

/** @param {string} id */
export function findElement(id) {
  for (const site of bundle().sites) {
    for (const zone of site.zones) {
      const element = zone.elements.find((other) => other.id === id);
      if (element) return { site, zone, element };
    }
  }
  return null;
}
