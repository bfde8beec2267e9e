import { say } from "../lib/i18n.js";
import { isBlank, parseNumber } from "../lib/number.js";
import { judgeBatches } from "./batches.js";
import { judgeCertificates } from "./certificates.js";
import { applicable, judgeCheck, missing, possibleNumber, worst } from "./checks.js";
import { judgeReading } from "./climate.js";
import { judgeSeries, judgeTest } from "./series.js";
import { judgeTimes } from "./times.js";
import { usesOf } from "./usage.js";

/** @import {Check, Content, Context, Field, Finding, Form, Typed} from "../types.js" */

/** @param {Content} content @param {Form} form @param {Context} context */
export function judgeSheet(content, form, context) {
  const { series, tolerance } = form;
  const uses = usesOf(content, form);
  const climate = form.readings && {
    ...form.readings,
    checks: [...form.readings.checks, ...form.readings.fields.flatMap((field) => productChecks(uses, field))],
  };
  const readings = climate
    ? content.readings.map((reading, i) => judgeReading(reading, `readings.${i}`, climate, tolerance))
    : [];
  const tests = series ? content.tests.map((test) => judgeTest(test, series, tolerance)) : [];
  const purpose = series?.purposes.find(({ id }) => id === content.purpose);
  const fields = (/** @type {Field[]} */ asked, /** @type {"lines" | "as_built"} */ part) =>
    applicable(asked, content.lines).flatMap((field) =>
      judgeField(
        { ...field, checks: [...scaledChecks(field, content), ...productChecks(uses, field)] },
        content[part],
        part,
        tolerance,
      ),
    );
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
    ...judgeTimes(content, form, context),
  ];
  return { verdict: worst(findings), findings, readings, tests };
}

/**
 * An adhesive that the design did not name brings its own limits.
 * @param {import("./usage.js").Use[]} uses @param {Field} field @returns {Check[]}
 */
function productChecks(uses, { id, label, unit }) {
  return uses
    .flatMap(({ role, product }) => (role === "binder" && product?.limits) || [])
    .filter(({ quantity }) => quantity === id)
    .map((limit) => ({ ...limit, id, label, unit, severity: "fail", action: null }));
}

/** A groove cut deeper than designed needs more concrete beside it. @param {Field} field @param {Content} content */
function scaledChecks(field, { lines, as_built }) {
  const least = (field.scaled ?? []).flatMap(({ line, times }) =>
    [lines[line], as_built[line]].map((typed) => times * (parseNumber(typed) ?? 0)),
  );
  const raised = (/** @type {Check} */ check) =>
    check.op.startsWith(">") && check.severity === "fail" && typeof check.limit === "number"
      ? { ...check, limit: Math.max(check.limit, ...least) }
      : check;
  return field.checks.map(raised);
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
