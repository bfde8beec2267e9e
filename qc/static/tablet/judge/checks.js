/** The tablet's verdicts are provisional. Every limit and constant comes from the form that the server sent. */

import { figure, say } from "../lib/i18n.js";
import { parseNumber } from "../lib/number.js";

/** @import {Check, Field, Finding, Operator, Typed, Verdict} from "../types.js" */

/** @param {number | boolean} value @param {Operator} op @param {number | boolean} limit @param {number} tolerance */
export function holds(value, op, limit, tolerance) {
  if (op === "is") return value === limit;
  const excess = op.startsWith(">") ? Number(value) - Number(limit) : Number(limit) - Number(value);
  return op.endsWith("=") ? excess >= -tolerance : excess > tolerance;
}

/**
 * @param {Check} check @param {number | boolean | null | undefined} value @param {string} path @param {number} tolerance
 * @returns {Finding[]} none when there is nothing to say
 */
export function judgeCheck(check, value, path, tolerance) {
  const finding = { path, label: check.label, check, value: value ?? null };
  if (value == null || check.limit === null) {
    const matters = check.severity !== "warning" && (value != null || check.required);
    return matters ? [{ ...finding, verdict: "incomplete" }] : [];
  }
  if (holds(value, check.op, check.limit, tolerance)) {
    return check.severity === "warning" ? [] : [{ ...finding, verdict: "pass" }];
  }
  return [{ ...finding, verdict: check.severity, action: advice(check, figure(Number(check.limit))) }];
}

/** @param {Check} check @param {string} target */
export function advice(check, target) {
  return check.action ? say(check.action, { target }) : "";
}

/** With nothing judged it is incomplete, never a pass. @param {Finding[]} findings @returns {Verdict} */
export function worst(findings) {
  const seen = new Set(findings.map((finding) => finding.verdict));
  if (seen.has("fail")) return "fail";
  return seen.has("incomplete") || !seen.has("pass") ? "incomplete" : "pass";
}

/** @param {string} path @param {import("../types.js").Words} label @returns {Finding} */
export function missing(path, label) {
  return { path, label, verdict: "incomplete", value: null };
}

/** @param {number} value @param {[number, number] | null} range */
export function within(value, range) {
  return !range || (value >= range[0] && value <= range[1]);
}

/** An impossible number is not judged. @param {Field} field @param {unknown} typed */
export function possibleNumber(field, typed) {
  const value = parseNumber(typed);
  return value !== null && within(value, field.possible) && (!field.whole || Number.isInteger(value))
    ? value
    : null;
}

/** @param {Field[]} fields @param {Typed} answers */
export function applicable(fields, answers) {
  return fields.filter((field) => !field.only_if || answers[field.only_if] === true);
}
