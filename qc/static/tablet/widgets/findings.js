import { h } from "../lib/dom.js";
import { quantity, say, t } from "../lib/i18n.js";
import { icon } from "./icons.js";

/** @import {Check, Finding} from "../types.js" */

const SIGNS = { ">": ">", ">=": "≥", "<": "<", "<=": "≤", is: "" };

/** @param {boolean} answer */
export function yesOrNo(answer) {
  return answer ? t("Yes", "Oui") : t("No", "Non");
}

/** @param {Check} check */
export function limitText({ op, limit, unit }) {
  return typeof limit === "number" ? `${SIGNS[op]}\u00a0${quantity(Number(limit.toFixed(4)), unit)}` : "";
}

/** Enough decimals to tell a value from each limit. @param {number} value @param {unknown[]} limits @param {number} least */
export function placesFor(value, limits, least) {
  const gaps = limits.map((limit) => Math.abs(value - Number(limit))).filter((gap) => gap > 1e-9);
  let places = least;
  while (places < 6 && gaps.some((gap) => gap < 10 ** -places / 2)) places++;
  return places;
}

/** The rule, with the value and the limit. @param {Finding} finding */
export function findingText({ label, value, check }) {
  const values = { label: say(label), value: typeof value === "boolean" ? yesOrNo(value) : `${value}` };
  if (value === null) return t("{label}: to fill in", "{label} : à renseigner", values);
  if (value === undefined) return values.label;
  if (typeof value === "number" && check && check.limit !== null) {
    const shown = quantity(Number(value.toFixed(placesFor(value, [check.limit], 2))), check.unit);
    return t("{label}: {value} (needs {limit})", "{label} : {value} (exigé {limit})", {
      ...values,
      value: shown,
      limit: limitText(check),
    });
  }
  return t("{label}: {value}", "{label} : {value}", values);
}

/** What does not pass, worst first. @param {Finding[]} findings */
export function findingList(findings) {
  const sorted = ["fail", "warning", "incomplete"].flatMap((verdict) =>
    findings.filter((finding) => finding.verdict === verdict),
  );
  const rows = [...new Map(sorted.map((finding) => [findingText(finding), finding]))].map(
    ([text, { verdict, action, check }]) => {
      const tone = verdict === "warning" ? "info" : verdict;
      const words = h(
        "div",
        {},
        h("b", {}, text),
        action && h("span", {}, action),
        check && h("small", {}, check.clause),
      );
      return h("li", { class: `finding ${tone}` }, icon(tone), words);
    },
  );
  return h("ul", { class: "rows" }, rows);
}
