/** Small pieces that several screens share. */

import { h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { MINUTE, SECOND, showDuration } from "../lib/time.js";
import { now } from "../data/state.js";
import { icon } from "./icons.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {IconName} from "./icons.js" */
/** @import {Verdict} from "../types.js" */

/** @param {Child} title @param {Child[]} content */
export function card(title, ...content) {
  return h("section", { class: "card" }, title && h("h2", {}, title), ...content);
}

/** @param {string} tone @param {IconName} symbol @param {string} label */
export function badge(tone, symbol, label) {
  return h("span", { class: `badge ${tone}` }, icon(symbol), label);
}

/** @param {Verdict} verdict */
export function verdictName(verdict) {
  return {
    pass: t("Pass", "Conforme"),
    fail: t("Fail", "Non conforme"),
    incomplete: t("Incomplete", "Incomplet"),
  }[verdict];
}

/** @param {Verdict} verdict */
export function verdictBadge(verdict) {
  return badge(verdict, verdict, verdictName(verdict));
}

/** @param {Verdict | "info"} tone @param {Child} text @param {Child[]} actions */
export function note(tone, text, ...actions) {
  return h("div", { class: `note ${tone}` }, icon(tone), h("p", {}, text), ...actions);
}

/** @param {string} title @param {boolean} open @param {Child[]} content */
export function fold(title, open, ...content) {
  return h(
    "details",
    { open },
    h("summary", {}, icon("forward"), title),
    h("div", { class: "stack" }, ...content),
  );
}

/** @param {string} href @param {Child} label @param {string} [style] */
export function linkButton(href, label, style = "") {
  return h("a", { href, class: `button ${style}` }, label);
}

/** @param {string} href @param {string} name @param {string} detail @param {Child[]} badges */
export function linkRow(href, name, detail, ...badges) {
  const names = h("span", { class: "names" }, name, detail && h("small", {}, detail));
  const main = h("span", { class: "main" }, names, h("span", { class: "badges" }, ...badges));
  return h("li", {}, h("a", { href, class: "row" }, main, icon("forward")));
}

/** @param {Child} label @param {Record<string, string | boolean>} attributes @param {(files: File[]) => unknown} chosen */
export function fileButton(label, attributes, chosen) {
  const onchange = () => {
    const files = [...(input.files ?? [])];
    // Cameras name every picture alike, and a browser reports no change for the same name.
    input.value = "";
    if (files.length) chosen(files);
  };
  const input = h("input", { type: "file", ...attributes, onchange });
  return h("label", { class: "button" }, label, input);
}

/** @param {[Child, Child][]} pairs */
export function facts(pairs) {
  return h(
    "dl",
    { class: "facts" },
    pairs.map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]),
  );
}

/** A note that counts down to an instant, and turns red past it. @param {Child} label @param {number} end @param {string} over @param {Child[]} actions */
export function timer(label, end, over, ...actions) {
  return h(
    "div",
    { class: "note timer info" },
    icon("clock"),
    h("p", {}, label),
    countdown(end, over),
    ...actions,
  );
}

/** @param {number} end @param {string} over what it reads from then on */
export function countdown(end, over) {
  const time = h("time", { "data-end": end, "data-over": over });
  tick(time);
  return time;
}

export function startTimers() {
  setInterval(() => document.querySelectorAll("time").forEach(tick), SECOND);
}

/** @param {HTMLElement} time */
function tick(time) {
  const left = Number(time.dataset.end) - now();
  const seconds = Math.floor(left / SECOND);
  const clock = `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, "0")}`;
  time.textContent = left <= 0 ? `${time.dataset.over}` : left < 60 * MINUTE ? clock : showDuration(left);
  time.classList.toggle("over", left <= 0);
}
