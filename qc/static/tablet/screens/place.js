/** A zone or an element: where it stands, and the sheets that can be filled in for it. */

import { formFor, kindsOf } from "../data/forms.js";
import { newSheet } from "../data/sheets.js";
import { awaited, doubtfulSheets, holdPointsOf, loadableAt, serverAwaits } from "../data/hold-points.js";
import { nextReading, unseenSheets } from "../data/standing.js";
import { findElement, findZone, now } from "../data/state.js";
import { saveSheet } from "../data/store.js";
import { button, h } from "../lib/dom.js";
import { say, t } from "../lib/i18n.js";
import { showTime } from "../lib/time.js";
import { icon } from "../widgets/icons.js";
import { badge, card, linkRow, note, timer } from "../widgets/parts.js";
import { sheetEntries, sheetList } from "./sheet-rows.js";

/** @import {Element, Site, Zone} from "../types.js" */

const RECENT_SHEETS = 12;

function holdPoints() {
  return {
    awaiting_substrate: t("Substrate to check", "Support à contrôler"),
    substrate_accepted: t("Substrate accepted", "Support accepté"),
    cleared_to_bond: t("Cleared to bond", "Collage autorisé"),
    curing: t("Curing", "Durcissement"),
    cleared_to_load: t("Cleared to load", "Mise en charge autorisée"),
  };
}

/** @param {Element[]} elements @param {Zone} zone */
export function elementRows(elements, zone) {
  const pointOf = holdPointsOf(zone);
  const names = holdPoints();
  const rows = elements.map((element) => {
    const point = pointOf(element);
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
    zone.elements.length > 0 && card(t("Elements", "Éléments"), elementRows(zone.elements, zone));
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
  const point = holdPointsOf(zone)(element);
  const beforeBonding = awaited(element, doubtfulSheets(zone));
  const points = Object.entries(holdPoints()).slice(1);
  const reached = points.findIndex(([other]) => other === point);
  const steps = points.map(([other, name], i) => {
    // An element can be bonded without ever having been cleared.
    const skipped = point === "curing" && other !== point && beforeBonding.length > 0;
    const tone =
      i > reached
        ? "neutral"
        : skipped
          ? "incomplete"
          : other === "curing" && i === reached
            ? "info"
            : "pass";
    const symbol = tone === "pass" || tone === "incomplete" ? tone : "clock";
    return h(
      "li",
      { class: tone, "aria-current": i === reached && "step" },
      icon(symbol),
      tone === "incomplete" ? t("{name}: not confirmed", "{name} : non confirmé", { name }) : name,
    );
  });
  const due = nextReading(element, unseenSheets(zone));
  const end = point === "curing" ? loadableAt(element, zone) : null;
  return card(
    t("Hold points", "Points d’arrêt"),
    h("ul", { class: "steps" }, steps),
    due !== null && timer(t("Next reading", "Prochain relevé"), due, t("Overdue", "En retard")),
    end !== null && loading(site, end),
    (element.bonded_at ? serverAwaits(element) : beforeBonding).map((reason) => note("incomplete", reason)),
  );
}

/** @param {Site} site @param {number} end */
function loading(site, end) {
  if (end <= now()) {
    return note(
      "info",
      t(
        "The cure time is over; clearance to load is awaited.",
        "Le délai de durcissement est écoulé ; l’autorisation de charger est attendue.",
      ),
    );
  }
  const text = t("No load before {time}", "Aucune charge avant le {time}", {
    time: showTime(end, site.time_zone),
  });
  return timer(text, end, t("Awaiting clearance", "Autorisation attendue"));
}
