/** The form of a sheet, put together from the bundle. */

import { bundle } from "./state.js";

/** @import {Element, Form, Zone} from "../types.js" */

const PARTS = /** @type {const} */ (["lines", "readings", "series", "batches", "as_built", "obstacles"]);

/** The kinds of sheet of a zone or an element, without their parts. @param {Zone | Element} place @returns {Form[]} */
export function kindsOf(place) {
  const { shared } = bundle();
  return shared[place.forms].map((/** @type {number} */ form) => shared[form]);
}

/**
 * For some of a zone's elements, or with none named, for all. Each one's limits apply.
 * @param {Zone} zone @param {string[]} elements @param {string} kind @returns {Form | null}
 */
export function formFor(zone, elements, kind) {
  const places = elements.length ? zone.elements.filter(({ id }) => elements.includes(id)) : [zone];
  const forms = [...new Set(places.flatMap(kindsOf).filter((form) => form.kind === kind))];
  if (!forms.length) return null;
  const { shared } = bundle();
  const whole = (/** @type {Form} */ form) => ({
    ...form,
    ...Object.fromEntries(PARTS.map((name) => [name, shared[Number(form[name])]])),
  });
  return mergedForm(forms.map(whole));
}

/** @param {Form[]} forms of one kind @returns {Form} */
export function mergedForm(forms) {
  return forms.reduce((a, b) => merge(a, b, ""));
}

/** The union of two parts of a form, the stricter governing. @param {any} a @param {any} b @param {string} name @returns {any} */
function merge(a, b, name) {
  if (a == null || b == null || a === b) return a ?? b;
  if (["required", "designed", "offered", "training"].includes(name)) return a || b;
  if (name === "min_tests" || name === "cure_hours") return Math.max(a, b);
  if (["checks", "designs", "obstacles", "scaled"].includes(name))
    return [...new Map([...a, ...b].map((item) => [JSON.stringify(item), item])).values()];
  if (Array.isArray(a)) {
    if (![...a, ...b].every((item) => item.id)) return a;
    const byId = new Map(a.map((item) => [item.id, item]));
    for (const item of b) byId.set(item.id, merge(byId.get(item.id), item, ""));
    return [...byId.values()];
  }
  if (typeof a !== "object") return a;
  return Object.fromEntries(Object.keys(a).map((key) => [key, merge(a[key], b[key], key)]));
}
