/**
 * Sends the outbox and refreshes the bundle. It ignores `navigator.onLine`, which only tells that
 * there is a Wi-Fi: it tries, and tries again.
 */

import { MINUTE, SECOND, iso } from "../lib/time.js";
import { LoginExpired, Unreachable, call, useCsrfToken } from "./http.js";
import { isMine, isReceived, listing, localSheets } from "./sheets.js";
import { announce, remember, state } from "./state.js";
import { allSaved, flush, photosToSend, readPhoto, releasePhoto, saveSheet } from "./store.js";

/** @import {Problem, Sheet} from "../types.js" */

const CHUNK_BYTES = 128 * 1024;
const SOONEST = SECOND;
const LATEST = MINUTE;

let pause = SOONEST;
let timer = 0;
/** @type {Promise<void> | null} */
let running = null;
let wanted = false;
/** Photos that the server refused, which are offered once for each start of the app. */
const refusedPhotos = new Set();

export function startSync() {
  addEventListener("online", sync);
  document.addEventListener("visibilitychange", () => document.hidden || sync());
  return sync();
}

/** Starts a round now, or after the one under way. */
export function sync() {
  pause = SOONEST;
  return run();
}

function run() {
  wanted = true;
  running ??= rounds();
  return running;
}

async function rounds() {
  clearTimeout(timer);
  try {
    while (wanted) {
      wanted = false;
      await round();
    }
  } finally {
    running = null;
    timer = setTimeout(run, pause);
    // Soon at first: a link that dropped may be back, and a re-run design may have cleared an element.
    pause = Math.min(2 * pause, LATEST);
  }
}

async function round() {
  try {
    if (!allSaved()) await flush();
    const user = await greet();
    if (user !== state.device.bundle?.user.id) await refresh();
    const outbox = localSheets(isMine).reverse();
    // Measurements before photos, which take far longer.
    await each(
      outbox.filter(({ status }) => status === "queued"),
      send,
    );
    await each(outbox.filter(isReceived), sendPhotos);
    await refresh();
    state.link = "online";
  } catch (error) {
    state.link = error instanceof LoginExpired ? "login" : "offline";
    if (!(error instanceof LoginExpired || error instanceof Unreachable)) throw error;
  } finally {
    announce("status");
  }
}

/** One sheet that cannot get through must not hold up the others. @param {Sheet[]} sheets @param {(sheet: Sheet) => Promise<void>} work */
async function each(sheets, work) {
  for (const sheet of sheets) {
    try {
      await work(sheet);
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      await greet();
    }
  }
}

/** Learns who is logged in, and what time it is. @returns {Promise<number>} the user's id */
async function greet() {
  const { status, data } = await call("GET", "tablet/session/");
  if (status !== 200 || !data?.csrf_token) throw new Unreachable("session");
  useCsrfToken(data.csrf_token);
  const checkedAt = Date.parse(data.server_time);
  const ahead = Date.now() - checkedAt;
  await remember("clock", { checkedAt, skew: Math.abs(ahead) > data.clock_tolerance * SECOND ? ahead : 0 });
  return data.user.id;
}

async function refresh() {
  const taken = localSheets((sheet) => isReceived(sheet) && !sheet.settled);
  const { status, data, etag } = await call("GET", "tablet/bundle/", {
    headers: { "If-None-Match": state.device.etag },
  });
  if (status === 200 && data?.sites) await remember("bundle", { bundle: data, etag });
  else if (status !== 304) throw new Unreachable("bundle");
  await remember("refreshed", { refreshedAt: state.device.checkedAt });
  for (const sheet of taken) await settle(sheet);
  if (status === 200 || taken.length) announce("data");
}

/** From now on the bundle speaks for it, and the server's clock dates it. @param {Sheet} sheet */
function settle(sheet) {
  const listed = sheet.status === "sent" && listing(sheet);
  const skew = listed ? Date.parse(sheet.measuredAt) - Date.parse(listed.measured_at) : sheet.skew;
  return saveSheet(Object.assign(sheet, { settled: true, skew }));
}

/** @param {Sheet} sheet */
async function send(sheet) {
  const original = state.sheets.get(sheet.replaces ?? "");
  if (sheet.status !== "queued" || (original && !isReceived(original))) return;
  const body = JSON.stringify({
    id: sheet.id,
    zone: Number(sheet.zone),
    elements: sheet.elements.map(Number),
    kind: sheet.form.kind,
    rulebook_version: sheet.form.rulebook_version,
    measured_at: sheet.measuredAt,
    device_time: iso(Date.now()),
    author: sheet.author.id,
    replaces: sheet.replaces,
    reason: sheet.reason,
    content: sheet.content,
  });
  const { status, data } = await call("POST", "sheets/", {
    body,
    headers: { "Content-Type": "application/json" },
  });
  await saveSheet(Object.assign(sheet, outcome(sheet, status, data)));
  announce("data");
}

/** @param {Sheet} sheet @param {number} status @param {any} data @returns {Partial<Sheet>} */
function outcome(sheet, status, data) {
  if ((status === 200 || status === 201) && data?.id === sheet.id)
    return { status: "sent", verdict: data.verdict };
  if (status === 409 && data?.code === "conflict") return { status: "conflict" };
  // The login changed under us, or this is not our server's answer: the sheet is not at fault.
  if (!data?.code || ["other_author", "csrf"].includes(data.code)) throw new Unreachable("sheets");
  const problems = data.problems?.length
    ? data.problems
    : [{ path: "", code: data.code, message: data.detail }];
  const inContent = (/** @type {Problem} */ problem) => ({
    ...problem,
    path: problem.path.replace(/^content\./, ""),
  });
  return { status: "refused", problems: problems.map(inContent) };
}

/** @param {Sheet} sheet */
async function sendPhotos(sheet) {
  for (const sha256 of photosToSend(sheet)) {
    const path = `sheets/${sheet.id}/photos/${sha256}/`;
    if (refusedPhotos.has(path)) continue;
    const { status, data } = await upload(path, sha256);
    if (status === 200 && data?.sha256 === sha256 && data.complete === true) {
      await saveSheet(Object.assign(sheet, { acknowledged: [...sheet.acknowledged, sha256] }));
      await releasePhoto(sha256);
    } else if (status === 400 && data?.problems?.length && data.problems[0].code !== "hash") {
      refusedPhotos.add(path);
      await saveSheet(Object.assign(sheet, { problems: data.problems }));
    } else continue;
    announce("data");
  }
}

/** Goes on from where the server says it stopped. @param {string} path @param {string} sha256 */
async function upload(path, sha256) {
  let { status, data } = await call("GET", path);
  const bytes = await readPhoto(sha256);
  while (bytes && status === 200 && data?.complete === false && data.received < bytes.byteLength) {
    const body = bytes.slice(data.received, data.received + CHUNK_BYTES);
    const headers = { "Content-Type": "application/octet-stream" };
    ({ status, data } = await call("PATCH", `${path}?offset=${data.received}`, { body, headers }));
  }
  return { status, data };
}
