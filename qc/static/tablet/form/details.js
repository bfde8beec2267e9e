/** What every sheet has besides its measurements. */

import { formFor, kindsOf } from "../data/forms.js";
import { dayOf, placeName } from "../data/sheets.js";
import { findZone } from "../data/state.js";
import { isValidOn } from "../judge/certificates.js";
import { h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { card, fold } from "../widgets/parts.js";
import { choice, proseField, textField, timeField } from "./fields.js";
import { photoButton, photoStrip } from "./photos.js";

/** @import {Editor} from "./editor.js" */
/** @import {Site, Zone} from "../types.js" */

/** @param {Editor} editor */
export function detailsCard(editor) {
  const { sheet, content } = editor;
  const place = findZone(sheet.zone);
  const rest = [
    textField({ editor, row: content, path: "location", label: t("Location", "Localisation") }),
    proseField({ editor, row: content, path: "remarks", label: t("Remarks", "Observations") }),
    timeField({
      editor,
      row: sheet,
      path: "measuredAt",
      label: t("Measured at", "Date et heure de la mesure"),
    }),
    h("div", { class: "actions" }, photoButton(editor, "")),
    photoStrip(editor, ""),
  ];
  const open = sheet.form.stage !== "climate" || Boolean(content.remarks || content.photos.length);
  return card(
    null,
    place && instruments(editor, place.site),
    place && sheet.form.stage !== "pulloff" && elements(editor, place.zone),
    fold(
      [t("Location, remarks, photos", "Localisation, observations, photos"), !open && content.location]
        .filter(Boolean)
        .join(" · "),
      open,
      rest,
    ),
  );
}

/** @param {Editor} editor @param {Site} site */
function instruments(editor, site) {
  const { content } = editor;
  const options = site.instruments.map(({ id, name, calibrations }) => {
    const lapsed = !isValidOn(calibrations, dayOf(editor.sheet));
    const label = lapsed ? t("{name} (not calibrated)", "{name} (non étalonné)", { name }) : name;
    return choice("checkbox", "instruments", id, label, content.instruments.includes(id), (checked) => {
      content.instruments = [
        ...content.instruments.filter((other) => other !== id),
        ...(checked ? [id] : []),
      ];
      editor.changed();
    });
  });
  return (
    options.length > 0 &&
    h(
      "fieldset",
      {},
      h("legend", {}, t("Instruments used", "Appareils utilisés")),
      h("div", { class: "choices" }, options),
    )
  );
}

/** @param {Editor} editor @param {Zone} zone */
function elements(editor, zone) {
  const { sheet } = editor;
  if (zone.elements.length < 2) return null;
  const toggle = (/** @type {string} */ id, /** @type {boolean} */ checked) => {
    const chosen = [...sheet.elements.filter((other) => other !== id), ...(checked ? [id] : [])];
    const form = (chosen.length || sheet.form.stage === "climate") && formFor(zone, chosen, sheet.form.kind);
    if (form) Object.assign(sheet, { form, elements: chosen, place: placeName(zone, chosen) });
    editor.reshaped();
  };
  const options = h("div", { class: "choices" });
  const title = sheet.elements.length
    ? t("Elements covered: {n}", "Éléments concernés : {n}", { n: sheet.elements.length })
    : t("Elements covered: the whole zone", "Éléments concernés : toute la zone");
  const details = fold(title, false, options);
  // A zone may hold hundreds: they are drawn only when asked for.
  details.ontoggle = () => {
    const eligible = zone.elements.filter((element) =>
      kindsOf(element).some(({ kind }) => kind === sheet.form.kind),
    );
    options.replaceChildren(
      ...eligible.map(({ id, name }) =>
        choice("checkbox", "elements", id, name, sheet.elements.includes(id), (checked) =>
          toggle(id, checked),
        ),
      ),
    );
  };
  details.dataset.name = "elements";
  return details;
}
