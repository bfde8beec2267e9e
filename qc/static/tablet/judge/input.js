/** What the server would refuse or ask to confirm, caught while the user is still on the spot. */

import { figure, quantity, say, t } from "../lib/i18n.js";
import { isBlank, parseNumber, sum } from "../lib/number.js";
import { applicable, within } from "./checks.js";
import { judgeTest } from "./series.js";

/** @import {Content, Field, Form, Problem, Typed} from "../types.js" */

/** @param {Content} content @param {Form} form @returns {Problem[]} */
export function findProblems(content, form) {
  const group = (/** @type {Field[]} */ fields, /** @type {Typed} */ typed, /** @type {string} */ path) =>
    fields
      .filter(({ type }) => type === "number")
      .flatMap((field) => vet(field, typed[field.id], `${path}.${field.id}`));
  return [
    ...group(applicable(form.lines, content.lines), content.lines, "lines"),
    ...group(applicable(form.as_built?.fields ?? [], content.lines), content.as_built, "as_built"),
    ...content.readings.flatMap((reading, i) => group(form.readings?.fields ?? [], reading, `readings.${i}`)),
    ...content.tests.flatMap((test, i) => [
      ...group(form.series?.fields ?? [], test, `tests.${i}`),
      ...vetTest(test, `tests.${i}`, form),
    ]),
    ...content.batches.flatMap((batch, i) => vetWeights(batch, `batches.${i}`)),
  ];
}

/** @param {Field} field @param {unknown} typed @param {string} path @returns {Problem[]} */
function vet(field, typed, path) {
  if (isBlank(typed)) return [];
  const value = parseNumber(typed);
  if (value === null) return [invalid(path, t("Not a number.", "Ce n’est pas un nombre."))];
  if (field.possible && !within(value, field.possible)) {
    const range = { low: figure(field.possible[0]), high: quantity(field.possible[1], field.unit) };
    return [invalid(path, t("Must be from {low} to {high}.", "Doit être entre {low} et {high}.", range))];
  }
  if (field.whole && !Number.isInteger(value))
    return [invalid(path, t("Must be a whole number.", "Doit être un nombre entier."))];
  if (within(value, field.plausible)) return [];
  const values = { label: say(field.label), value: quantity(Number(value.toFixed(3)), field.unit) };
  return [
    {
      path,
      code: "confirm",
      message: t("{label}: {value} is unusual.", "{label} : {value}, valeur inhabituelle.", values),
    },
  ];
}

/** @param {Typed} test @param {string} path @param {Form} form */
function vetTest(test, path, { series, tolerance }) {
  const field = series?.fields.find(({ id }) => id === "strength");
  if (!series || !field) return [];
  const { strength } = judgeTest({ ...test, strength: null }, series, tolerance);
  const problems = vet(field, strength?.toFixed(2), `${path}.load`);
  const shares = Object.values(test.failure ?? {})
    .filter((share) => !isBlank(share))
    .map(parseNumber);
  const total = sum(shares.map((share) => (share === null || share < 0 ? NaN : share)));
  if (shares.length && !(Math.abs(total - 100) <= series.percent_slack + tolerance)) {
    problems.push(
      invalid(
        `${path}.failure`,
        t("The shares must add up to 100 %.", "La somme des parts doit faire 100 %."),
      ),
    );
  }
  return problems;
}

/** @param {Typed} batch @param {string} path */
function vetWeights(batch, path) {
  return ["weight_a", "weight_b", "mix_ratio"]
    .filter((name) => !isBlank(batch[name]) && !(Number(parseNumber(batch[name])) > 0))
    .map((name) =>
      invalid(`${path}.${name}`, t("Must be a number above zero.", "Doit être un nombre supérieur à zéro.")),
    );
}

/** @param {string} path @param {string} message @returns {Problem} */
function invalid(path, message) {
  return { path, code: "invalid", message };
}
