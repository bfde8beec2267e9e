/** A zone or an element: where it stands, and the sheets that can be filled in for it. */

import { formFor, kindsOf } from "../data/forms.js";
import { newSheet } from "../data/sheets.js";
import { awaited, doubtfulSheets, nextReading, unseenSheets } from "../data/standing.js";
import { findElement, findZone, now } from "../data/state.js";
import { saveSheet } from "../data/store.js";
import { button, h } from "../lib/dom.js";
import { say, t } from "../lib/i18n.js";
import { showTime } from "../lib/time.js";
import { icon } from "../widgets/icons.js";
import { badge, card, linkRow, note, timer } from "../widgets/parts.js";
import { sheetEntries, sheetList } from "./sheet-rows.js";

/** @import {Element, Sheet, Site, Zone} from "../types.js" */

const RECENT_SHEETS = 12;

function holdPoints() {
  return {
    awaiting_substrate: t("Substrate to check", "Support à contrôler"),
    substrate_accepted: t("Substrate accepted", "Support accepté"),
    cleared_to_bond: t("Cleared to bond", "Collage autorisé"),
    curing: t("Curing", "En polymérisation"),
    cleared_to_load: t("Cleared to load", "Mise en charge autorisée"),
  };
}

/** A clearance that a newer sheet puts in doubt is not shown. @param {Element} element @param {Sheet[]} doubtful */
function holdPoint(element, doubtful) {
  const withdrawn = element.hold_point === "cleared_to_bond" && awaited(element, doubtful).length;
  return /** @type {keyof ReturnType<typeof holdPoints>} */ (
    withdrawn ? "awaiting_substrate" : element.hold_point
  );
}

/** @param {Element[]} elements @param {Sheet[]} doubtful */
export function elementRows(elements, doubtful) {
  const names = holdPoints();
  const rows = elements.map((element) => {
    const point = holdPoint(element, doubtful);
    const cleared = point.startsWith("cleared");
    const tone = cleared ? "pass" : point === "curing" ? "info" : "neutral";
    return linkRow(
      `#/element/${element.id}`,
      element.name,
      "",
      badge(tone, cleared ? "pass" : "clock", names[point]),
    );
  });
  return h("ul", { class: "rows" }, rows);
}

/** @param {Site} site @param {Zone} zone @param {string[]} elements @param {string} kind */
export function startSheet(site, zone, elements, kind) {
  const form = formFor(zone, elements, kind);
  if (!form) return;
  const sheet = newSheet(site, zone, elements, form);
  saveSheet(sheet);
  location.hash = `#/sheet/${sheet.id}`;
}

/** @param {Site} site @param {Zone} zone @param {Element | null} element */
function kindsCard(site, zone, element) {
  const zoneWide = ["pulloff", "climate", "substrate", "inspection"];
  const kinds = kindsOf(element ?? zone).filter(({ stage }) => element || zoneWide.includes(stage));
  const tiles = kinds
    .sort((a, b) => Number(b.stage === "climate") - Number(a.stage === "climate"))
    .map(({ kind, stage, title }) => {
      // A pull-off series speaks for the zone's concrete, not for one element.
      const start = () => startSheet(site, zone, element && stage !== "pulloff" ? [element.id] : [], kind);
      const tile = button(
        [icon(stage === "climate" ? "thermometer" : "plus"), say(title)],
        start,
        stage === "climate" ? "primary" : "",
      );
      Object.assign(tile.dataset, { kind, stage });
      return tile;
    });
  return card(t("New sheet", "Nouvelle fiche"), h("div", { class: "tiles" }, tiles));
}

/** @param {Zone} zone @param {Element | null} element */
function recentCard(zone, element) {
  const own = sheetEntries().filter(
    (entry) =>
      entry.zone === zone.id && (!element || !entry.elements.length || entry.elements.includes(element.id)),
  );
  return (
    own.length > 0 && card(t("Latest sheets", "Dernières fiches"), sheetList(own.slice(0, RECENT_SHEETS)))
  );
}

/** @param {string} id */
export function zoneScreen(id) {
  const place = findZone(id);
  if (!place) return null;
  const { site, zone } = place;
  const elements =
    zone.elements.length > 0 &&
    card(t("Elements", "Éléments"), elementRows(zone.elements, doubtfulSheets(zone)));
  const body = h("div", { class: "stack" }, kindsCard(site, zone, null), recentCard(zone, null), elements);
  return { title: zone.name, subtitle: site.name, back: `#/site/${site.id}`, body };
}

/** @param {string} id */
export function elementScreen(id) {
  const place = findElement(id);
  if (!place) return null;
  const { site, zone, element } = place;
  const body = h(
    "div",
    { class: "stack" },
    standingCard(site, zone, element),
    kindsCard(site, zone, element),
    recentCard(zone, element),
  );
  return { title: element.name, subtitle: `${zone.name} · ${site.name}`, back: `#/site/${site.id}`, body };
}

/** @param {Site} site @param {Zone} zone @param {Element} element */
function standingCard(site, zone, element) {
  const doubtful = doubtfulSheets(zone);
  const points = Object.entries(holdPoints());
  const reached = points.findIndex(([point]) => point === holdPoint(element, doubtful));
  const steps = points
    .slice(1)
    .map(([, name], i) =>
      h(
        "li",
        { class: i < reached ? "pass" : "neutral", "aria-current": i + 1 === reached && "step" },
        icon(i < reached ? "pass" : "clock"),
        name,
      ),
    );
  const reasons = element.bonded_at ? element.awaited.map((words) => say(words)) : awaited(element, doubtful);
  const due = nextReading(element, unseenSheets(zone));
  return card(
    t("Hold points", "Points d’arrêt"),
    h("ul", { class: "steps" }, steps),
    reasons.map((reason) => note("incomplete", reason)),
    due !== null && timer(t("Next reading", "Prochain relevé"), due, t("Overdue", "En retard")),
    loading(site, element),
  );
}

/** @param {Site} site @param {Element} element */
function loading(site, { loadable_at, hold_point }) {
  if (!loadable_at || hold_point === "cleared_to_load") return null;
  const text = t("No load before {time}", "Aucune charge avant le {time}", {
    time: showTime(loadable_at, site.time_zone),
  });
  const over = t("Awaiting clearance", "Autorisation attendue");
  const end = Date.parse(loadable_at);
  return end > now()
    ? timer(text, end, over)
    : note(
        "info",
        t(
          "The cure time is over; clearance to load is awaited.",
          "Le délai de polymérisation est écoulé ; l’autorisation de charger est attendue.",
        ),
      );
}
