/** Calibration and training, on the day of the measurement. */

import { t } from "../lib/i18n.js";
import { missing } from "./checks.js";

/** @import {Content, Context, Finding, Form, Validity, Words} from "../types.js" */

/** @param {Validity[]} certificates @param {string} day as `2026-03-29` */
export function isValidOn(certificates, day) {
  return certificates.some(({ valid_from, valid_until }) => valid_from <= day && day <= valid_until);
}

/** @param {Content} content @param {Form} form @param {Context} context @returns {Finding[]} */
export function judgeCertificates(content, form, { day, dayAt, instruments, training }) {
  const readOn = content.readings.map(({ time }) => (time ? dayAt(time) : day));
  const onlyReadings = readOn.length && !content.tests.length && !Object.keys(content.lines).length;
  const usedOn = onlyReadings ? readOn : [...readOn, day];
  /** @param {string} path @param {Words} label @param {Validity[]} certificates @param {string} action @returns {Finding} */
  const onTheDay = (path, label, certificates, action, days = usedOn) =>
    days.every((used) => isValidOn(certificates, used))
      ? { path, label, verdict: "pass" }
      : { path, label, action, verdict: certificates.length ? "fail" : "incomplete" };
  const findings = content.instruments.map((id) => {
    const { name = id, calibrations = [] } = instruments.find((instrument) => instrument.id === id) ?? {};
    const action = t(
      "No calibration covers this day: use another instrument.",
      "Aucun étalonnage ne couvre ce jour : prenez un autre appareil.",
    );
    return onTheDay(
      "instruments",
      { en: `Calibration (${name})`, fr: `Étalonnage (${name})` },
      calibrations,
      action,
    );
  });
  if (
    form.certificates.instruments &&
    !findings.length &&
    (content.readings.length || content.tests.length)
  ) {
    findings.push(missing("instruments", { en: "Instruments used", fr: "Appareils utilisés" }));
  }
  if (training.length || form.certificates.training) {
    const action = t(
      "No training certificate covers this day: tell the engineer.",
      "Aucune attestation de formation ne couvre ce jour : prévenez l’ingénieur.",
    );
    findings.push(
      onTheDay(
        "training",
        { en: "Applicator’s training", fr: "Formation de l’applicateur" },
        training,
        action,
        [day],
      ),
    );
  }
  return findings;
}
