/**
 * Keeps sheets and photos. What the storage refuses stays in memory, from where it can still be sent or
 * put in a rescue file, and is tried again.
 */

import { sha256 as hashOf } from "../lib/crypto.js";
import { read, readAll, remove, write, writeUnlessStale } from "./db.js";
import { announce, state } from "./state.js";

/** @import {Form, Sheet} from "../types.js" */

/** @type {Set<Sheet>} */
const unsavedSheets = new Set();
/** By SHA-256. @type {Map<string, ArrayBuffer>} */
const unsavedPhotos = new Map();
/** @type {WeakMap<Form, string>} */
const formKeys = new WeakMap();
const otherTabs = new BroadcastChannel("pastille-sheets");
let queue = Promise.resolve();
let writing = 0;

otherTabs.onmessage = () => inTurn(loadSheets);

/** @param {() => Promise<void>} work */
function inTurn(work) {
  queue = queue.then(work).catch(() => void (state.storage.failing = true));
  return queue;
}

/** Takes in whatever the storage holds that is newer than what this tab has. */
export async function loadSheets() {
  const stored = new Map((await readAll("sheets")).map((sheet) => [sheet.id, sheet]));
  for (const sheet of state.sheets.values()) {
    if (!stored.has(sheet.id) && !unsavedSheets.has(sheet)) state.sheets.delete(sheet.id);
  }
  const newer = [...stored.values()].filter(({ id, saves }) => saves > (state.sheets.get(id)?.saves ?? -1));
  const keys = [...new Set(newer.map(({ form }) => form))];
  const forms = await Promise.all(keys.map((key) => read("forms", key)));
  for (const row of newer) takeIn({ ...row, form: /** @type {Form} */ (forms[keys.indexOf(row.form)]) });
  announce("data");
}

/** @param {Sheet} stored */
function takeIn(stored) {
  const known = state.sheets.get(stored.id);
  state.sheets.set(stored.id, known ? Object.assign(known, stored) : stored);
  if (known) announce("replaced");
}

export function allSaved() {
  return !writing && !unsavedSheets.size && !unsavedPhotos.size;
}

/** @param {Sheet} sheet @param {Promise<unknown>} [first] what the writing waits for */
export function saveSheet(sheet, first) {
  if (first) inTurn(async () => void (await first));
  state.sheets.set(sheet.id, sheet);
  unsavedSheets.add(sheet);
  return flush();
}

/** @param {string} sha256 @param {ArrayBuffer} bytes */
export function savePhoto(sha256, bytes) {
  unsavedPhotos.set(sha256, bytes);
  return flush();
}

/** Writes all that is unsaved. Never rejects: `state.storage.failing` tells how it went. */
export async function flush() {
  const wasFailing = state.storage.failing;
  writing++;
  announce("saving");
  await inTurn(async () => {
    const writes = [...[...unsavedPhotos].map(writePhoto), ...[...unsavedSheets].map(writeSheet)];
    const outcomes = await Promise.allSettled(writes);
    state.storage.failing = outcomes.some(({ status }) => status === "rejected");
  });
  writing--;
  announce("saving");
  if (state.storage.failing !== wasFailing) announce("status");
}

/** @param {[string, ArrayBuffer]} photo */
async function writePhoto([sha256, bytes]) {
  await write("photos", sha256, bytes);
  unsavedPhotos.delete(sha256);
}

/** @param {Sheet} sheet */
async function writeSheet(sheet) {
  unsavedSheets.delete(sheet);
  try {
    const { form } = sheet;
    const key = formKeys.get(form) ?? (await hashOf(new TextEncoder().encode(JSON.stringify(form)).buffer));
    formKeys.set(form, key);
    // A tab left open must not undo what was typed or signed in another.
    if (await writeUnlessStale({ ...sheet, form: key, saves: sheet.saves + 1 }, form)) sheet.saves++;
    else inTurn(loadSheets);
    otherTabs.postMessage("changed");
  } catch (error) {
    unsavedSheets.add(sheet);
    throw error;
  }
}

/** @param {string} sha256 */
export async function readPhoto(sha256) {
  return unsavedPhotos.get(sha256) ?? read("photos", sha256);
}

/** The hashes of the photos that the server has not acknowledged. @param {Sheet} sheet */
export function photosToSend(sheet) {
  const hashes = new Set(sheet.content.photos.map((photo) => photo.sha256));
  return [...hashes].filter((sha256) => !sheet.acknowledged.includes(sha256));
}

/** Frees a photo's bytes, unless some sheet still has to send them. @param {string} sha256 */
export function releasePhoto(sha256) {
  return inTurn(async () => {
    if ([...state.sheets.values()].some((sheet) => photosToSend(sheet).includes(sha256))) return;
    unsavedPhotos.delete(sha256);
    await remove("photos", sha256);
  });
}

/** @param {Sheet} sheet */
export async function removeSheet(sheet) {
  state.sheets.delete(sheet.id);
  unsavedSheets.delete(sheet);
  await inTurn(async () => {
    const stored = await read("sheets", sheet.id);
    if (stored && stored.saves > sheet.saves) return loadSheets();
    await remove("sheets", sheet.id);
    state.sheets.delete(sheet.id);
    otherTabs.postMessage("changed");
  });
  await Promise.all(photosToSend(sheet).map(releasePhoto));
}

/** Asks the browser never to evict the data, and notes how much room is left. */
export async function checkStorage() {
  const ROOM_FOR_A_DAY = 50_000_000;
  const { storage } = navigator;
  const [persistent, room] = await Promise.allSettled([storage?.persist(), storage?.estimate()]);
  const { quota = Infinity, usage = 0 } = (room.status === "fulfilled" && room.value) || {};
  state.storage.persistent = persistent.status === "fulfilled" && persistent.value === true;
  state.storage.nearlyFull = quota - usage < ROOM_FOR_A_DAY;
  announce("status");
}
