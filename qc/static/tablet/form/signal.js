/** What the gauge says: go or stop for a sheet that precedes bonding, the verdict for any other. */

import { awaited, doubtfulSheets, holdPointsOf } from "../data/hold-points.js";
import { trueTime } from "../data/sheets.js";
import { covers, potEnd, readingDue } from "../data/standing.js";
import { findZone, now } from "../data/state.js";
import { t } from "../lib/i18n.js";
import { HOUR } from "../lib/time.js";
import { findingText } from "../widgets/findings.js";
import { verdictName } from "../widgets/parts.js";
import { zoneStatistics } from "./zone-statistics.js";

/** @import {Editor} from "./editor.js" */
/** @import {Finding, Sheet, Verdict} from "../types.js" */

/** @typedef {{name: string, tone: Verdict, word: string, reason: string, cure: string}} Signal */

/** @param {Editor} editor @returns {Signal} */
export function signal(editor) {
  const { stage } = editor.form;
  // A correction speaks of the past, so it allows nothing now.
  if (editor.sheet.replaces) return plain(editor);
  if (stage === "climate" || stage === "application") return goOrStop(editor);
  if (stage === "loading") return mayLoad(editor);
  const own = plain(editor);
  const objection = stage === "pulloff" && own.tone !== "fail" && zoneStatistics(editor)?.objection;
  return objection ? { ...own, ...objection } : own;
}

/** @param {Editor} editor @returns {Signal} */
function plain({ review }) {
  const { verdict, findings } = review.toSend;
  const first = findings.find((finding) => finding.verdict === verdict);
  const fine = t("Every check of this sheet passes.", "Tous les contrôles de la fiche sont conformes.");
  const reason =
    verdict === "pass"
      ? fine
      : first
        ? findingText(first)
        : t("Type the measurements.", "Saisissez les mesures.");
  return { name: verdict, tone: verdict, word: verdictName(verdict), reason, cure: first?.action ?? "" };
}

/** @param {Editor} editor @returns {Signal} */
function goOrStop({ review, sheet }) {
  const latest = review.shown.readings.at(-1);
  const others = review.toSend.findings.filter(({ path }) => !path.startsWith("readings"));
  const failure = [...(latest?.findings ?? []), ...others].find(({ verdict }) => verdict === "fail");
  if (failure) return { name: "stop", tone: "fail", word: t("Stop", "Stop"), ...because(failure) };
  if (sheet.content.batches.some((batch) => (potEnd(sheet, batch) ?? Infinity) <= now())) {
    const reason = t("Its pot life is over.", "Sa durée d’utilisation est dépassée.");
    return {
      name: "stop",
      tone: "fail",
      word: t("Stop", "Stop"),
      reason,
      cure: t("Discard the mix.", "Jetez le mélange."),
    };
  }
  const impossible = review.problems.find(({ code }) => code === "invalid");
  if (impossible || latest?.verdict !== "pass") {
    const absent = latest?.findings.find(({ verdict }) => verdict === "incomplete");
    const reason =
      impossible?.message ?? (absent ? findingText(absent) : t("Add a reading.", "Ajoutez un relevé."));
    return { name: "incomplete", tone: "incomplete", word: verdictName("incomplete"), reason, cure: "" };
  }
  const expiry =
    readingDue(sheet) ?? trueTime(sheet, sheet.measuredAt) + sheet.form.times.near_bonding_hours * HOUR;
  if (now() <= expiry) return clearance(sheet);
  return {
    ...wait(t("Take a new reading.", "Refaites un relevé.")),
    reason: t("This one is too old to bond on.", "Celui-ci est trop ancien pour coller."),
  };
}

/** @param {Finding} finding */
function because(finding) {
  return { reason: findingText(finding), cure: finding.action ?? "" };
}

/** Good weather is not clearance. @param {Sheet} sheet @returns {Signal} */
function clearance(sheet) {
  const { zone, elements } = covered(sheet);
  const reason = t("The climate is within limits.", "Les conditions climatiques sont conformes.");
  const toBond =
    sheet.form.stage === "application" ? elements : elements.filter((element) => !element.bonded_at);
  if (elements.length && !toBond.length) {
    return {
      name: "curing",
      tone: "pass",
      word: verdictName("pass"),
      reason,
      cure: t("Already bonded.", "Collage déjà réalisé."),
    };
  }
  const doubtful = zone ? doubtfulSheets(zone) : [];
  const held = toBond.find((element) => awaited(element, doubtful).length);
  if (toBond.length && !held) {
    return {
      name: "go",
      tone: "pass",
      word: t("Go", "Feu vert"),
      reason,
      cure: t("Cleared to bond.", "Collage autorisé."),
    };
  }
  const cure = held
    ? `${toBond.length > 1 ? `${held.name} · ` : ""}${awaited(held, doubtful)[0]}`
    : t("No element is cleared to bond.", "Aucun élément n’est autorisé au collage.");
  return {
    ...wait(cure),
    reason: t("The climate is fine, but do not bond yet.", "Le climat convient, mais ne collez pas encore."),
  };
}

/** @param {Editor} editor @returns {Signal} */
function mayLoad(editor) {
  const own = plain(editor);
  const { zone, elements } = covered(editor.sheet);
  if (!zone) return own;
  const pointOf = holdPointsOf(zone);
  const held = elements.find((element) => pointOf(element) !== "cleared_to_load");
  if (!held || own.tone === "fail") return own;
  const reason = t(
    "Loading now is recorded as too early.",
    "Une mise en charge serait consignée comme prématurée.",
  );
  return {
    ...wait(
      t("{name} is not cleared to load.", "{name} : mise en charge non autorisée.", { name: held.name }),
    ),
    reason,
  };
}

/** @param {string} cure */
function wait(cure) {
  return { name: "wait", tone: /** @type {const} */ ("incomplete"), word: t("Wait", "Attendre"), cure };
}

/** @param {Sheet} sheet */
function covered(sheet) {
  const zone = findZone(sheet.zone)?.zone;
  return { zone, elements: zone?.elements.filter((element) => covers(sheet, element)) ?? [] };
}
