import { isBlank } from "../lib/number.js";

/** @import {Content, Typed} from "../types.js" */

/** @typedef {"readings" | "tests" | "batches"} RowsName */

/** What the form fills in by itself, and so does not make a row worth sending. */
const PRESETS = { readings: ["time"], tests: ["label", "diameter"], batches: ["product"] };

/** @returns {Content} */
export function emptyContent() {
  return {
    lines: {},
    readings: [],
    purpose: "substrate",
    tests: [],
    batches: [],
    as_built: {},
    instruments: [],
    photos: [],
    location: "",
    remarks: "",
    signature: [],
    confirmed: [],
  };
}

/** @param {Content} content @param {RowsName} name @param {number} index */
export function isEmptyRow(content, name, index) {
  const entries = Object.entries(content[name][index]).filter(([key]) => !PRESETS[name].includes(key));
  const isEmpty = (/** @type {unknown} */ value) =>
    value && typeof value === "object"
      ? Object.values(value).every(isBlank)
      : value === false || isBlank(value);
  return (
    entries.every(([, value]) => isEmpty(value)) &&
    !content.photos.some(({ subject }) => subject === `${name}.${index}`)
  );
}

/** Its photos stay, as photos of the sheet; those of later rows follow their row. @param {Content} content @param {RowsName} name @param {number} index */
export function removeRow(content, name, index) {
  content[name].splice(index, 1);
  for (const photo of content.photos) {
    const [part, position] = photo.subject.split(".");
    if (part !== name || Number(position) < index) continue;
    photo.subject = Number(position) === index ? "" : `${name}.${Number(position) - 1}`;
  }
}

/** A copy without the rows that were offered and left empty. @param {Content} content */
export function withoutEmptyRows(content) {
  const copy = structuredClone(content);
  for (const name of /** @type {RowsName[]} */ (Object.keys(PRESETS))) {
    for (let i = copy[name].length - 1; i >= 0; i--) if (isEmptyRow(copy, name, i)) removeRow(copy, name, i);
  }
  for (const test of copy.tests) test.failure = withoutBlanks(test.failure ?? {});
  return { ...copy, lines: withoutBlanks(copy.lines) };
}

/** @param {Typed} typed */
function withoutBlanks(typed) {
  return Object.fromEntries(Object.entries(typed).filter(([, value]) => !isBlank(value)));
}
