import { figure } from "../lib/i18n.js";
import { parseNumber } from "../lib/number.js";
import { advice, holds, judgeCheck, missing, possibleNumber, worst } from "./checks.js";

/** @import {Check, ReadingsForm, Typed} from "../types.js" */

/** Magnus's formula. @param {number} air @param {number} rh @param {ReadingsForm["magnus"]} constants */
function dewPoint(air, rh, { a, b }) {
  const gamma = Math.log(rh / 100) + (a * air) / (b + air);
  return (b * gamma) / (a - gamma);
}

/** @param {Typed} reading @param {string} path @param {ReadingsForm} form @param {number} tolerance */
export function judgeReading(reading, path, form, tolerance) {
  /** @type {Record<string, number | null>} */
  const values = Object.fromEntries(
    form.fields.map((field) => [field.id, possibleNumber(field, reading[field.id])]),
  );
  const { air, rh, surface, reinforcement } = values;
  const computed = air != null && rh ? dewPoint(air, rh, form.magnus) : null;
  const shown = parseNumber(reading.dew_point);
  const dew = computed === null ? null : Math.max(computed, shown ?? computed);
  values.margin = dew === null || surface == null ? null : surface - dew;
  values.reinforcement_margin = dew === null || reinforcement == null ? null : reinforcement - dew;

  const absent = form.fields.filter((field) => field.required && values[field.id] === null);
  const judged = form.checks.flatMap((check) =>
    judgeCheck(check, values[check.quantity], `${path}.${check.quantity}`, tolerance).map((finding) =>
      finding.action && dew !== null && check.quantity.endsWith("margin")
        ? { ...finding, action: advice(check, figure(warmEnough(dew, check, tolerance), 1)) }
        : finding,
    ),
  );
  const findings = [...absent.map((field) => missing(`${path}.${field.id}`, field.label)), ...judged];
  const disagrees =
    shown !== null &&
    computed !== null &&
    !holds(Math.abs(shown - computed), "<=", form.dew_point_gap, tolerance);
  return { verdict: worst(findings), findings, dewPoint: dew, margin: values.margin, disagrees };
}

/** The lowest temperature, in tenths of a degree, that keeps the margin. @param {number} dew @param {Check} check @param {number} tolerance */
function warmEnough(dew, check, tolerance) {
  const limit = Number(check.limit);
  const tenths = Math.floor((dew + limit) * 10);
  return (holds(tenths / 10 - dew, check.op, limit, tolerance) ? tenths : tenths + 1) / 10;
}
