/** Reads barcodes and QR labels with the camera, in browsers that have `BarcodeDetector`. */

import { button, h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { openDialog, tell } from "./dialog.js";

const PAUSE_MS = 150;

export function canScan() {
  return "BarcodeDetector" in window && Boolean(navigator.mediaDevices);
}

/** @returns {Promise<string | null>} null when the user gives up or the camera is refused */
export async function scan() {
  const video = h("video", { autoplay: true, playsinline: true });
  const cancel = button(t("Cancel", "Annuler"), () => dialog.close());
  const title = t("Aim at the code", "Visez le code");
  const dialog = openDialog(title, video, h("div", { class: "actions" }, cancel));
  let stream;
  try {
    stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment" } });
    video.srcObject = stream;
    const detector = new /** @type {any} */ (window).BarcodeDetector();
    while (dialog.open) {
      const [code] = video.readyState >= video.HAVE_CURRENT_DATA ? await detector.detect(video) : [];
      if (code) return code.rawValue;
      await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    }
  } catch {
    tell(
      t("The camera cannot scan", "La caméra ne peut pas scanner"),
      t(
        "Allow the camera for this site, or type instead.",
        "Autorisez la caméra pour ce site, ou saisissez au clavier.",
      ),
    );
  } finally {
    stream?.getTracks().forEach((track) => track.stop());
    dialog.close();
  }
  return null;
}

/**
 * A GS1 code holds the batch (identifier 10) and the expiry (17) among other things.
 * Any other code is the batch number itself.
 * @param {string} code @returns {{number: string, expiry: string | null}}
 */
export function batchFromCode(code) {
  const separator = "\u001d";
  const fields = code
    .replace(/^\][A-Za-z]\d/, "")
    .replace(/\((\d\d)\)/g, `${separator}$1`)
    .split(separator)
    .join("|");
  const gs1 = /^\|?01\d{14}((?:\|?1[1357]\d{6})*)\|?10([^|]+)(.*)$/.exec(fields);
  if (!gs1) return { number: code.trim(), expiry: null };
  const dates = `${gs1[1]}${gs1[3]}`
    .split("|")
    .flatMap((run) => /^(?:1[1357]\d{6})+/.exec(run)?.[0].match(/.{8}/g) ?? []);
  const expiry = dates.find((date) => date.startsWith("17"));
  if (!expiry) return { number: gs1[2], expiry: null };
  const [year, month, day] = [2, 4, 6].map((start) => Number(expiry.slice(start, start + 2)));
  // Day 00 means the end of the month, which is day 0 of the next.
  const date = new Date(Date.UTC(2000 + year, day ? month - 1 : month, day));
  return { number: gs1[2], expiry: date.toISOString().split("T")[0] };
}
