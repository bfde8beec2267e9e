import { kindsOf } from "../data/forms.js";
import { nextReading, openPots, unseenSheets } from "../data/standing.js";
import { isMine } from "../data/sheets.js";
import { bundle, findSite, state } from "../data/state.js";
import { sync } from "../data/sync.js";
import { productName } from "../form/batches.js";
import { someOf } from "../form/zone-statistics.js";
import { button, fill, h } from "../lib/dom.js";
import { folded, t } from "../lib/i18n.js";
import { tell } from "../widgets/dialog.js";
import { icon } from "../widgets/icons.js";
import { card, linkButton, linkRow, timer } from "../widgets/parts.js";
import { canScan, scan } from "../widgets/scanner.js";
import { elementRows, startSheet } from "./place.js";
import { needsAction, sheetEntries, sheetList } from "./sheet-rows.js";

/** @import {Site, Zone} from "../types.js" */

/** Drawing hundreds of rows would slow the start, and nobody scrolls through them. */
const ROWS_ON_A_SITE = 40;
let searched = { site: "", text: "" };

export function startScreen() {
  const stuck = state.link === "offline";
  const text = stuck
    ? t(
        "The first visit needs a network, to fetch your sites.",
        "La première visite demande du réseau, pour charger vos chantiers.",
      )
    : t("Fetching your sites…", "Chargement de vos chantiers…");
  return {
    title: "Pastille",
    body:
      state.link !== "login" &&
      card(null, h("p", {}, text), stuck && button(t("Try again", "Réessayer"), sync)),
  };
}

export function unknownScreen() {
  const text = t(
    "It is not on this tablet. It may be new, or belong to a site of which you are not a member.",
    "Introuvable sur cette tablette. Il s’agit peut-être d’un ajout récent, ou d’un chantier dont vous n’êtes pas membre.",
  );
  return {
    title: t("Not found", "Introuvable"),
    back: "#/",
    body: card(null, h("p", {}, text), button(t("Sync now", "Synchroniser"), sync)),
  };
}

export function homeScreen() {
  const { sites, user } = bundle();
  if (sites.length === 1) return siteScreen(sites[0].id);
  const rows = sites.map(({ id, name, zones }) => {
    const count = zones.reduce((total, zone) => total + zone.elements.length, 0);
    return linkRow(`#/site/${id}`, name, t("Elements: {count}", "Éléments : {count}", { count }));
  });
  const none = [
    h(
      "p",
      {},
      t(
        "You fill in sheets on no site yet. Ask the engineer to add you to one.",
        "Vous ne remplissez de fiches sur aucun chantier. Demandez à l’ingénieur de vous ajouter.",
      ),
    ),
    linkButton("/", t("Site pages", "Pages des chantiers")),
  ];
  const body = h(
    "div",
    { class: "stack" },
    pressing(sites),
    card(null, rows.length ? h("ul", { class: "rows" }, rows) : none),
  );
  return { title: t("Your sites", "Vos chantiers"), subtitle: user.name, body };
}

/** @param {string} id */
export function siteScreen(id) {
  const site = findSite(id);
  if (!site) return null;
  if (searched.site !== id) searched = { site: id, text: "" };
  const zones = h("div", { class: "stack" });
  const show = () => fill(zones, zoneCards(site, folded(searched.text)));
  const label = t("Find an element", "Chercher un élément");
  const oninput = () => {
    searched.text = search.value;
    show();
  };
  const search = h("input", {
    type: "search",
    name: "search",
    class: "search",
    placeholder: label,
    "aria-label": label,
    value: searched.text,
    oninput,
  });
  show();
  const finder = h(
    "div",
    { class: "control" },
    search,
    canScan() && button([icon("scan"), t("Scan", "Scanner")], openLabel),
  );
  const body = h("div", { class: "stack" }, pressing([site]), finder, zones);
  return {
    title: site.name,
    subtitle: bundle().user.name,
    back: bundle().sites.length > 1 ? "#/" : undefined,
    body,
  };
}

async function openLabel() {
  const code = await scan();
  const address = code && /#\/element\/\w+$/.exec(code)?.[0];
  if (address) location.hash = address;
  else if (code) tell(t("This is not an element’s label", "Ce n’est pas l’étiquette d’un élément"), code);
}

/** @param {Site} site @param {string} query */
function zoneCards(site, query) {
  const found = site.zones
    .map((zone) => ({
      zone,
      elements: zone.elements.filter(({ name }) => !query || folded(`${name}${zone.name}`).includes(query)),
    }))
    .filter(({ elements }) => !query || elements.length);
  if (!found.length) {
    const text = query
      ? t("No element has this name.", "Aucun élément ne porte ce nom.")
      : t("The engineer has set up no zone yet.", "L’ingénieur n’a pas encore créé de zone.");
    return [card(null, h("p", {}, text))];
  }
  const share = Math.floor(ROWS_ON_A_SITE / found.length);
  return found.map(({ zone, elements }) => {
    const address = `#/zone/${zone.id}`;
    return card(
      null,
      h(
        "div",
        { class: "heading" },
        h("h2", {}, zone.name),
        h(
          "div",
          { class: "actions" },
          pullOffButton(site, zone),
          linkButton(address, t("Zone’s sheets", "Fiches de la zone"), "quiet"),
        ),
      ),
      share > 0 && elementRows(elements.slice(0, share), zone),
      elements.length > share &&
        linkButton(
          address,
          t("All the elements ({count})", "Tous les éléments ({count})", { count: zone.elements.length }),
          "quiet",
        ),
    );
  });
}

/** @param {Site} site @param {Zone} zone */
function pullOffButton(site, zone) {
  return (
    kindsOf(zone).some(({ kind }) => kind === "pulloff") &&
    button(t("Pull-off tests", "Pastillage"), () => startSheet(site, zone, [], "pulloff"))
  );
}

/** Pots that are open, readings that fall due, and sheets to finish. @param {Site[]} sites */
function pressing(sites) {
  const here = (/** @type {string} */ id) => sites.some((site) => site.id === id);
  const pots = openPots()
    .filter(({ sheet }) => here(sheet.site))
    .map(({ sheet, batch, end }) =>
      timer(
        t("Pot life: {product}", "Durée d’utilisation : {product}", {
          product: productName(sheet.form, batch),
        }),
        end,
        t("Over: discard the mix", "Dépassée : jetez le mélange"),
        isMine(sheet) && linkButton(`#/sheet/${sheet.id}`, t("Open", "Ouvrir")),
      ),
    );
  const toDo = sheetEntries().filter((entry) => here(entry.site) && needsAction(entry));
  const readings = sites.flatMap((site) => site.zones.flatMap((zone) => readingTimer(site, zone)));
  return [...pots, ...readings, toDo.length > 0 && card(t("To finish", "À terminer"), sheetList(toDo))];
}

/** One reading serves all of a zone's curing elements. @param {Site} site @param {Zone} zone */
function readingTimer(site, zone) {
  const unseen = unseenSheets(zone);
  const curing = zone.elements.flatMap((element) => {
    const due = nextReading(element, unseen);
    return due === null ? [] : [{ ...element, due }];
  });
  if (!curing.length) return [];
  const label = t("Next reading: {names}", "Prochain relevé : {names}", {
    names: `${someOf(curing.map(({ name }) => name))} · ${zone.name}`,
  });
  const take = button(
    t("Take it", "Relever"),
    () =>
      startSheet(
        site,
        zone,
        curing.map(({ id }) => id),
        "climate",
      ),
    "primary",
  );
  return [timer(label, Math.min(...curing.map(({ due }) => due)), t("Overdue", "En retard"), take)];
}
