import { isBlank, parseNumber, sum } from "../lib/number.js";
import { holds, judgeCheck, missing, possibleNumber } from "./checks.js";

/** @import {Finding, Purpose, SeriesForm, Typed} from "../types.js" */

const NEWTONS_PER_KN = 1000;

/** @param {Typed} test @param {SeriesForm} form @param {number} tolerance */
export function judgeTest(test, form, tolerance) {
  const {
    load,
    strength: typed,
    diameter,
  } = Object.fromEntries(form.fields.map((field) => [field.id, possibleNumber(field, test[field.id])]));
  const radius = (diameter ?? form.diameter) / 2;
  const fromLoad = load === null ? null : (load * NEWTONS_PER_KN) / (Math.PI * radius ** 2);
  const typedGoverns =
    fromLoad === null || (typed !== null && holds(fromLoad - typed, ">", form.load_strength_gap, tolerance));
  const strength = typedGoverns ? typed : fromLoad;
  const glue = sum(form.failures.map(({ id, in_glue }) => (in_glue && parseNumber(test.failure?.[id])) || 0));

  let status = "counts";
  if (!isBlank(test.void_reason)) status = "void";
  else if (strength === null) status = "no_value";
  else if (!holds(glue, "<=", form.max_glue_percent, tolerance)) status = "glue_failure";
  return { strength, status };
}

/** @param {ReturnType<typeof judgeTest>[]} tests */
export function countingStrengths(tests) {
  return tests.filter((test) => test.status === "counts").map((test) => Number(test.strength));
}

/** @param {number[]} strengths @param {SeriesForm} form */
export function statistics(strengths, form) {
  const n = strengths.length;
  if (!n) return { n, each: null, mean: null, characteristic: null };
  const each = Math.min(...strengths);
  const mean = sum(strengths) / n;
  let characteristic = form.estimator === "lowest" ? each : form.simplified_factor * mean;
  if (form.estimator === "sia166" && n >= form.k_n[0][0]) {
    characteristic = mean - fractileFactor(n, form) * deviation(strengths, mean);
  }
  return { n, each, mean, characteristic };
}

/** @param {number[]} strengths @param {number} mean */
function deviation(strengths, mean) {
  return Math.sqrt(sum(strengths.map((strength) => (strength - mean) ** 2)) / (strengths.length - 1));
}

/** What enough tests for the statistical estimator would give at this mean and scatter, if that is more. @param {number[]} strengths @param {SeriesForm} form */
export function prospect(strengths, form) {
  const [tests, k] = form.k_n[0];
  const { n, mean, characteristic } = statistics(strengths, form);
  if (form.estimator !== "sia166" || n < 2 || n >= tests || mean === null) return null;
  const value = mean - k * deviation(strengths, mean);
  return value > characteristic ? { tests, value } : null;
}

/** k_n: linear in n within the table, and in 1/n above it. @param {number} n @param {SeriesForm} form */
function fractileFactor(n, { k_n: table, k_infinity }) {
  const above = table.findIndex(([size]) => size > n);
  const [size, k] = table[(above < 0 ? table.length : above) - 1];
  if (above < 0) return k_infinity + ((k - k_infinity) * size) / n;
  const [nextSize, nextK] = table[above];
  return k + ((nextK - k) * (n - size)) / (nextSize - size);
}

/**
 * A short retest is judged on its single values alone, when the zone's `earlier` tests make up the number.
 * @param {ReturnType<typeof judgeTest>[]} tests @param {SeriesForm} form @param {Purpose} purpose
 * @param {number} earlier @param {number} tolerance @returns {Finding[]}
 */
export function judgeSeries(tests, form, purpose, earlier, tolerance) {
  const values = /** @type {Record<string, number | null>} */ (statistics(countingStrengths(tests), form));
  const n = Number(values.n);
  const checks = purpose.checks.filter((check) => n >= purpose.min_tests || check.quantity === "each");
  /** @type {Finding} */
  const count = {
    path: "tests",
    label: { en: "Tests that count", fr: "Essais valables" },
    verdict: n > 0 && n + (purpose.feeds_design ? earlier : 0) >= purpose.min_tests ? "pass" : "incomplete",
    value: n,
  };
  const label = { en: "Result of a test", fr: "Résultat d’un essai" };
  return [
    count,
    ...tests.flatMap((test, i) => (test.status === "no_value" ? [missing(`tests.${i}`, label)] : [])),
    ...checks.flatMap((check) =>
      judgeCheck(check, values[check.quantity], `tests.${check.quantity}`, tolerance),
    ),
  ];
}
