/** Draws the screen that the address names, inside the bar and the notices. */

import { events, state } from "../data/state.js";
import { fill, h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { icon } from "../widgets/icons.js";
import { hideKeypad } from "../widgets/keypad.js";
import { elementScreen, zoneScreen } from "./place.js";
import { homeScreen, siteScreen, startScreen, unknownScreen } from "./site.js";
import { linkStatus, notices } from "./notices.js";
import { outboxScreen } from "./outbox.js";
import { settingsScreen } from "./settings.js";
import { sheetScreen } from "./sheet.js";

/** @typedef {{redraw: () => void, leaving: AbortSignal}} Visit */
/**
 * @typedef {object} Screen
 * @property {string} title
 * @property {string} [subtitle]
 * @property {string} [back]
 * @property {import("../lib/dom.js").Child} body
 * @property {boolean} [editing] news from the server does not redraw it
 */

/** @type {Record<string, (id: string, visit: Visit) => Screen | null>} */
const ROUTES = {
  "": homeScreen,
  site: siteScreen,
  zone: zoneScreen,
  element: elementScreen,
  sheet: sheetScreen,
  sheets: outboxScreen,
  settings: settingsScreen,
};

const bar = h("header", { class: "bar" });
const link = h("a", { href: "#/sheets" });
const banners = h("aside", { class: "notices" });
const main = h("main");
let visit = new AbortController();
/** @type {Screen} */
let screen;

export function startRouter() {
  document.body.prepend(bar, banners, main);
  addEventListener("hashchange", enter);
  events.addEventListener("data", () => screen.editing || redraw());
  events.addEventListener("replaced", redraw);
  events.addEventListener("status", () => (state.device.bundle ? showStatus() : redraw()));
  enter();
}

function enter() {
  hideKeypad();
  document.querySelector("dialog")?.close();
  draw();
  scrollTo(0, 0);
  const first = /** @type {HTMLElement | null} */ (
    main.querySelector("[autofocus]") ?? bar.querySelector("h1")
  );
  first?.focus({ preventScroll: true });
}

/** Draws the same screen again, and leaves the user where they were. */
function redraw() {
  const top = scrollY;
  const { name, value } = /** @type {HTMLInputElement} */ (document.activeElement ?? {});
  const folds = () => [...main.querySelectorAll("details")].map((fold) => ({ fold, key: foldKey(fold) }));
  const open = new Set(folds().flatMap(({ fold, key }) => (fold.open ? [key] : [])));
  draw();
  for (const { fold, key } of folds()) if (open.has(key)) fold.open = true;
  const fields = /** @type {HTMLInputElement[]} */ (name ? [...document.getElementsByName(name)] : []);
  const focused = fields.find((field) => field.value === value);
  focused?.focus({ preventScroll: true });
  if (focused?.selectionStart === 0) focused.setSelectionRange(value.length, value.length);
  if (!focused) hideKeypad();
  scrollTo(0, screen.editing || !name ? top : scrollY);
}

/** @param {HTMLDetailsElement} fold */
function foldKey(fold) {
  return (
    fold.dataset.name ?? fold.querySelector("[name]")?.getAttribute("name") ?? fold.firstChild?.textContent
  );
}

function draw() {
  visit.abort();
  visit = new AbortController();
  const [, route = "", id = ""] = location.hash.split("/");
  const build = state.device.bundle ? Object.hasOwn(ROUTES, route) && ROUTES[route] : startScreen;
  const found = build && build(id, { redraw, leaving: visit.signal });
  screen = found || unknownScreen();
  main.dataset.screen = found && state.device.bundle ? location.hash.slice("#/".length) : "none";
  document.title = `${screen.title} · Pastille`;
  fill(
    bar,
    screen.back && h("a", { href: screen.back, "aria-label": t("Back", "Retour") }, icon("back")),
    h(
      "div",
      { class: "titles" },
      h("h1", { tabindex: -1 }, screen.title),
      screen.subtitle && h("small", {}, screen.subtitle),
    ),
    state.device.bundle && [
      link,
      h("a", { href: "#/settings", "aria-label": t("Settings", "Réglages") }, icon("menu")),
    ],
  );
  fill(main, screen.body);
  showStatus();
}

function showStatus() {
  if (state.device.bundle) linkStatus(link);
  const current = notices(Boolean(screen.editing));
  // Replacing a button between the press and the release would swallow the tap.
  if (current.map((notice) => notice.textContent).join("") !== banners.textContent) fill(banners, current);
}
