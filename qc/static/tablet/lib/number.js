const NUMBER = /^[+-]?(\d{1,12}\.?\d{0,30}|\.\d{1,30})$/;

/** What a person typed, with a comma or a point and any minus sign; null when it is no number. @param {unknown} typed */
export function parseNumber(typed) {
  const text = `${typed ?? ""}`.trim().replace(",", ".").replace(/[−–]/, "-");
  return NUMBER.test(text) ? Number(text) : null;
}

/** @param {unknown} typed */
export function isBlank(typed) {
  return `${typed ?? ""}`.trim() === "";
}

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}
