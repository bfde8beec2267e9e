/** A file that holds every sheet and photo that the server lacks, to carry them to another tablet. */

import { sha256, uuid } from "../lib/crypto.js";
import { h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { MINUTE, iso } from "../lib/time.js";
import { isDelivered } from "./sheets.js";
import { state } from "./state.js";
import { photosToSend, readPhoto, savePhoto, saveSheet } from "./store.js";

/** @import {Sheet} from "../types.js" */

const FORMAT = "pastille-rescue-1";

export async function exportRescue() {
  const sheets = [...state.sheets.values()].filter((sheet) => !isDelivered(sheet));
  // In pieces: a week of photos may be more than one string can hold.
  const pieces = [`{"format":"${FORMAT}","sheets":${JSON.stringify(sheets)},"photos":[`];
  for (const hash of new Set(sheets.flatMap(photosToSend))) {
    const bytes = await readPhoto(hash).catch(() => undefined);
    if (bytes) pieces.push(`${pieces.length > 1 ? "," : ""}"${await toBase64(bytes)}"`);
  }
  const href = URL.createObjectURL(new Blob([...pieces, "]}"], { type: "application/json" }));
  h("a", { href, download: `pastille-${iso(Date.now()).slice(0, 16).replace(":", "")}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), MINUTE);
}

/**
 * Adds a rescue file's sheets, each under its own author. Overwrites nothing.
 * @param {Blob} file @returns {Promise<number>} how many were new
 */
export async function importRescue(file) {
  const { sheets, photos } = await parse(file);
  const added = sheets.flatMap(asAddition);
  const wanted = new Set([...added, ...state.sheets.values()].flatMap(photosToSend));
  for (const [hash, bytes] of photos) if (wanted.has(hash)) await savePhoto(hash, bytes);
  for (const sheet of added) await saveSheet(sheet);
  return added.length;
}

/** @param {Sheet} sheet @returns {Sheet[]} */
function asAddition(sheet) {
  const same = (/** @type {Sheet} */ other) =>
    other.measuredAt === sheet.measuredAt && JSON.stringify(other.content) === JSON.stringify(sheet.content);
  const known = state.sheets.get(sheet.id);
  if (!known) return [sheet];
  if (known.status === "draft" && sheet.status !== "draft") {
    // The signed one keeps the id, which the server may know already.
    if (!sameEntries(known, sheet)) saveSheet({ ...known, id: uuid(), saves: 0 });
    return [{ ...sheet, saves: known.saves }];
  }
  return [...state.sheets.values()].some(same) ? [] : [{ ...sheet, id: uuid(), status: "draft" }];
}

/** @param {Sheet[]} pair */
function sameEntries(...pair) {
  const [a, b] = pair.map((sheet) => JSON.stringify({ ...sheet.content, signature: [], confirmed: [] }));
  return a === b;
}

/** @param {Blob} file @returns {Promise<{sheets: Sheet[], photos: Map<string, ArrayBuffer>}>} */
async function parse(file) {
  try {
    const data = JSON.parse(await file.text());
    if (data.format !== FORMAT || !data.sheets.every(isSheet)) throw new TypeError(FORMAT);
    const photos = new Map();
    for (const encoded of data.photos) {
      const { buffer } = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
      photos.set(await sha256(buffer), buffer);
    }
    return { sheets: data.sheets, photos };
  } catch (cause) {
    const message = t(
      "This is not a whole Pastille rescue file. Nothing was changed.",
      "Ce n’est pas un fichier de secours Pastille complet. Rien n’a été modifié.",
    );
    throw new Error(message, { cause });
  }
}

/** @param {any} sheet */
function isSheet({ id, zone, status, author, form, measuredAt, content, elements, acknowledged, problems }) {
  const texts = [id, zone, status, author.name, form.kind, form.title.fr];
  const lists = [
    elements,
    acknowledged,
    problems,
    form.lines,
    content.photos,
    content.readings,
    content.tests,
    content.batches,
  ];
  return (
    texts.every((text) => typeof text === "string") &&
    lists.every(Array.isArray) &&
    Date.parse(measuredAt) >= 0
  );
}

/** @param {ArrayBuffer} bytes @returns {Promise<string>} */
function toBase64(bytes) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(`${reader.result}`.split(",")[1]);
    reader.onerror = reject;
    reader.readAsDataURL(new Blob([bytes]));
  });
}
