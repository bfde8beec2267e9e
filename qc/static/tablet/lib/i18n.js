/** Every string stands in both languages where it is used, as the server's `Text` does. */

/** @typedef {{en: string, fr: string}} Words */
/** @typedef {"en" | "fr"} Language */

/** @type {Language} */
export let language = "fr";

/** @param {string} code */
export function setLanguage(code) {
  language = code.startsWith("en") ? "en" : "fr";
  document.documentElement.lang = language;
}

/** @param {string} en @param {string} fr @param {Record<string, string | number>} [values] */
export function t(en, fr, values = {}) {
  return say({ en, fr }, values);
}

/** @param {Words} words @param {Record<string, string | number>} [values] fill `{name}` fields */
export function say(words, values = {}) {
  const text = language === "fr" ? words.fr.replace(/ ([:;?!%»])/g, "\u00a0$1") : words.en;
  // A number and its unit stay on one line.
  return text
    .replace(/([\d}]) (°C|K|MPa|mm|min)\b/g, "$1\u00a0$2")
    .replace(/\{(\w+)\}/g, (field, name) => `${values[name] ?? field}`);
}

/** A number as the user's language writes it. @param {number | string} value @param {number} [places] */
export function figure(value, places) {
  const digits = places === undefined ? `${value}` : Number(value).toFixed(places);
  return (language === "fr" ? digits.replace(".", ",") : digits).replace("-", "−");
}

/** @param {number | string} value @param {string | null | undefined} unit @param {number} [places] */
export function quantity(value, unit, places) {
  return unit ? `${figure(value, places)}\u00a0${unit}` : figure(value, places);
}

/** For searching: no case, accents, spaces or punctuation. @param {string} text */
export function folded(text) {
  return text
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toUpperCase();
}
