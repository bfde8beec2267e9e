/** What a signed sheet holds, to read only. */

import { trueTime } from "../data/sheets.js";
import { provisional } from "../data/standing.js";
import { productName } from "../form/batches.js";
import { thumbnail } from "../form/photos.js";
import { failureText } from "../form/tests.js";
import { judgeTest } from "../judge/series.js";
import { h } from "../lib/dom.js";
import { quantity, say, t } from "../lib/i18n.js";
import { isBlank } from "../lib/number.js";
import { showDay, showTime } from "../lib/time.js";
import { yesOrNo } from "../widgets/findings.js";
import { card, facts } from "../widgets/parts.js";
import { signatureDrawing } from "../widgets/signature.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {Field, Sheet, Typed} from "../types.js" */

/** @param {Sheet} sheet */
export function entryCards(sheet) {
  const { content, form } = sheet;
  /** @type {[string, [Child, Child][]][]} */
  const groups = [
    [t("Pull-off tests", "Essais de pastillage"), tests(sheet)],
    [t("Climate", "Conditions climatiques"), readings(sheet)],
    [t("Checks", "Points de contrôle"), answers(sheet, form.lines, content.lines)],
    [t("As built", "Tel que réalisé"), answers(sheet, form.as_built?.fields ?? [], content.as_built)],
    [
      t("Batches", "Lots utilisés"),
      content.batches.map((batch) => [
        productName(form, batch),
        [batch.number, batch.expiry && showDay(batch.expiry)].filter(Boolean).join(" · "),
      ]),
    ],
  ];
  const words = [sheet.reason, content.location, content.remarks]
    .filter(Boolean)
    .map((text) => h("p", { class: "prose" }, text));
  return [
    ...groups.map(([title, pairs]) => pairs.length > 0 && card(title, facts(pairs))),
    card(
      null,
      words,
      h(
        "div",
        { class: "photos" },
        content.photos.map((photo) => thumbnail(sheet, photo)),
      ),
      signatureDrawing(content.signature),
    ),
  ];
}

/** @param {Sheet} sheet @returns {[Child, Child][]} */
function readings(sheet) {
  return provisional(sheet).readings.flatMap(({ dewPoint, margin }, i) => {
    const typed = answers(sheet, sheet.form.readings?.fields ?? [], sheet.content.readings[i]);
    if (dewPoint === null || margin === null) return typed;
    return [
      ...typed,
      [
        t("Dew point, margin", "Point de rosée, marge"),
        `${quantity(dewPoint, "°C", 1)} · ${quantity(margin, "K", 2)}`,
      ],
    ];
  });
}

/** @param {Sheet} sheet @param {Field[]} fields @param {Typed} typed @returns {[Child, Child][]} */
function answers(sheet, fields, typed) {
  return fields
    .filter(({ id }) => !isBlank(typed[id]))
    .map(({ id, label, type, unit }) => {
      const show = {
        number: () => quantity(typed[id], unit),
        yes_no: () => yesOrNo(typed[id]),
        time: () => showTime(trueTime(sheet, typed[id]), sheet.timeZone),
        text: () => typed[id],
      }[type];
      return [say(label), show()];
    });
}

/** @param {Sheet} sheet @returns {[Child, Child][]} */
function tests({ content, form: { series, tolerance } }) {
  if (!series) return [];
  return content.tests.map((test, i) => {
    const { strength, status } = judgeTest(test, series, tolerance);
    const detail = [
      failureText(series, test),
      status !== "counts" && t("does not count", "non retenu"),
      test.void_reason,
    ]
      .filter(Boolean)
      .join(" · ");
    const name = [t("Dolly {n}", "Pastille {n}", { n: test.label || i + 1 }), h("small", {}, ` ${detail}`)];
    return [name, strength === null ? "—" : quantity(strength, "MPa", 2)];
  });
}
