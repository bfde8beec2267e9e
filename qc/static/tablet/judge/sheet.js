import { say } from "../lib/i18n.js";
import { isBlank } from "../lib/number.js";
import { judgeBatches } from "./batches.js";
import { judgeCertificates } from "./certificates.js";
import { applicable, judgeCheck, missing, possibleNumber, worst } from "./checks.js";
import { judgeReading } from "./climate.js";
import { judgeSeries, judgeTest } from "./series.js";
import { usesOf } from "./usage.js";

/** @import {Check, Content, Context, Field, Finding, Form, ReadingsForm, Typed} from "../types.js" */

/** @param {Content} content @param {Form} form @param {Context} context */
export function judgeSheet(content, form, context) {
  const { series, tolerance } = form;
  const uses = usesOf(content, form);
  const climate = form.readings && withLimitsOf(uses, form.readings);
  const readings = climate
    ? content.readings.map((reading, i) => judgeReading(reading, `readings.${i}`, climate, tolerance))
    : [];
  const tests = series ? content.tests.map((test) => judgeTest(test, series, tolerance)) : [];
  const purpose = series?.purposes.find(({ id }) => id === content.purpose);
  const fields = (/** @type {Field[]} */ asked, /** @type {"lines" | "as_built"} */ part) =>
    applicable(asked, content.lines).flatMap((field) => judgeField(field, content[part], part, tolerance));
  const findings = [
    ...form.obstacles.map(({ label, action }) => ({
      ...missing("", label),
      value: false,
      action: say(action),
    })),
    ...readings.flatMap((reading) => reading.findings),
    ...(climate?.required && !readings.length
      ? [missing("readings", { en: "Climate reading", fr: "Relevé climatique" })]
      : []),
    ...(series && purpose ? judgeSeries(tests, series, purpose, context.earlierTests, tolerance) : []),
    ...judgeBatches(uses, content, form, context),
    ...fields(form.lines, "lines"),
    ...fields(form.as_built?.fields ?? [], "as_built"),
    ...judgeCertificates(content, form, context),
  ];
  return { verdict: worst(findings), findings, readings, tests };
}

/** An adhesive that the design did not name brings its own limits. @param {import("./usage.js").Use[]} uses @param {ReadingsForm} form */
function withLimitsOf(uses, form) {
  const limits = uses.flatMap(({ role, product }) => (role === "binder" && product?.limits) || []);
  /** @type {Check[]} */
  const checks = limits.flatMap((limit) =>
    form.fields
      .filter(({ id }) => id === limit.quantity)
      .map(({ id, label, unit }) => ({ ...limit, id, label, unit, severity: "fail", action: null })),
  );
  return { ...form, checks: [...form.checks, ...checks] };
}

/** @param {Field} field @param {Typed} answers @param {string} part @param {number} tolerance @returns {Finding[]} */
function judgeField(field, answers, part, tolerance) {
  const path = `${part}.${field.id}`;
  const value = field.type === "number" ? possibleNumber(field, answers[field.id]) : answers[field.id];
  if (isBlank(value)) return field.required ? [missing(path, field.label)] : [];
  const findings = field.checks.flatMap((check) => judgeCheck(check, value, path, tolerance));
  return findings.some(({ verdict }) => verdict !== "warning")
    ? findings
    : [...findings, { path, label: field.label, verdict: "pass" }];
}
