import { potEnd } from "../data/standing.js";
import { state } from "../data/state.js";
import { afterPaint, h, patch } from "../lib/dom.js";
import { quantity, say, t } from "../lib/i18n.js";
import { showTime } from "../lib/time.js";
import { findingList, placesFor } from "../widgets/findings.js";
import { icon } from "../widgets/icons.js";
import { card, countdown, note } from "../widgets/parts.js";
import { signal } from "./signal.js";
import { rangeText, someOf, zoneStatistics } from "./zone-statistics.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {Editor} from "./editor.js" */

const DESIGNS_SHOWN = 6;

/** The answer in large type, the figures behind it, and what is left to mend. @param {Editor} editor */
export function sidePanel(editor) {
  const lamp = h("div", { class: "signal", role: "status" });
  const dials = h("dl", { class: "dials" });
  const gauge = h("section", { class: "gauge" }, lamp, dials);
  const reasons = card(null);
  editor.watch(() => {
    const { name, tone, word, reason, cure } = signal(editor);
    const zone = editor.form.stage === "pulloff" ? zoneStatistics(editor) : null;
    gauge.className = `gauge ${tone}`;
    gauge.dataset.signal = name;
    const why = h("p", { class: "why" }, h("b", {}, cure || reason), cure && reason);
    patch(lamp, h("p", { class: "word" }, icon(tone), word), why);
    patch(dials, zone ? seriesDials(zone) : climateDials(editor), potDial(editor));
    dials.hidden = !dials.children.length;
    const explain = () => patch(reasons, zone && designList(zone), explanation(editor));
    // The answer first, and the list behind it in the next frame.
    if (reasons.isConnected) afterPaint().then(explain);
    else explain();
  });
  return h("div", { class: "side" }, gauge, reasons);
}

/** @param {string} name @param {Child} label @param {Child} value */
function dial(name, label, value) {
  return h("div", {}, h("dt", {}, label), h("dd", { "data-dial": name }, value));
}

/** @param {Editor} editor */
function climateDials({ review, form }) {
  const reading = review.shown.readings.at(-1);
  if (!reading) return [];
  const { dewPoint, margin } = reading;
  const limits =
    form.readings?.checks.filter((check) => check.quantity === "margin").map(({ limit }) => limit) ?? [];
  return [
    dial(
      "dew_point",
      t("Dew point", "Point de rosée"),
      dewPoint === null ? "—" : quantity(dewPoint, "°C", 1),
    ),
    dial(
      "margin",
      t("Margin", "Marge"),
      margin === null ? "—" : quantity(margin, "K", placesFor(margin, limits, 1)),
    ),
  ];
}

/** The mix that goes off first stays in sight, wherever the form is scrolled. @param {Editor} editor */
function potDial({ sheet, content }) {
  const ends = content.batches.flatMap((batch) => potEnd(sheet, batch) ?? []);
  return (
    ends.length > 0 &&
    dial("pot_life", t("Pot life", "Mélange"), countdown(Math.min(...ends), t("Over", "Dépassé")))
  );
}

/** @typedef {NonNullable<ReturnType<typeof zoneStatistics>>} ZoneStatistics */

/** @param {ZoneStatistics} zone */
function seriesDials({ n, mean, characteristic, purpose, designs }) {
  const limits = [
    ...purpose.checks.map(({ limit }) => limit),
    ...designs.flatMap(({ passing }) => passing?.intervals.flat() ?? []),
  ];
  const strength = (/** @type {string} */ index, /** @type {number | null} */ value) =>
    dial(
      `f_${index}`,
      ["f", h("sub", {}, index), " (MPa)"],
      value === null ? "—" : quantity(value, "", placesFor(value, limits, 2)),
    );
  return [
    dial("n", t("Zone’s tests", "Essais zone"), `${n} / ${purpose.min_tests}`),
    strength("hm", mean),
    strength("hk", characteristic),
  ];
}

/** @param {ZoneStatistics} zone */
function designList({ designs, needed, lift }) {
  const sorted = [false, null, true].flatMap((inside) =>
    designs.filter((design) => design.inside === inside),
  );
  const rows = sorted.slice(0, DESIGNS_SHOWN).map(({ names, passing, inside }) => {
    const tone = inside === null || (inside && needed) ? "incomplete" : inside ? "pass" : "fail";
    const standing =
      inside === null ? "" : inside ? t("In range", "Dans le domaine") : t("Out of range", "Hors domaine");
    const [before, ...after] = rangeText(passing).split("f_hk");
    const range = h(
      "span",
      {},
      before,
      after.map((text) => ["f", h("sub", {}, "hk"), text]),
    );
    return h(
      "li",
      { class: `finding ${tone}` },
      icon(tone),
      h("div", {}, h("b", {}, [someOf(names), standing].filter(Boolean).join(" · ")), range),
    );
  });
  const hidden = sorted.slice(DESIGNS_SHOWN).flatMap(({ names }) => names).length;
  return [
    needed > 0 &&
      h(
        "p",
        {},
        h(
          "b",
          {},
          t(
            "Tests still needed in this zone: {needed}",
            "Essais encore nécessaires dans la zone : {needed}",
            { needed },
          ),
        ),
      ),
    lift &&
      note(
        "info",
        t(
          "{tests} tests with this mean and scatter would give a characteristic strength of {value}.",
          "{tests} essais de même moyenne et de même dispersion donneraient une valeur caractéristique de {value}.",
          { tests: lift.tests, value: quantity(lift.value, "MPa", 2) },
        ),
      ),
    rows.length > 0 && h("h2", {}, t("Passing range of the designs", "Domaine admis par le calcul")),
    rows.length > 0 && h("ul", { class: "rows designs" }, rows),
    hidden > 0 &&
      h(
        "small",
        {},
        t("Other elements, none worse: {hidden}", "Autres éléments, aucun n’est pire : {hidden}", { hidden }),
      ),
  ];
}

/** Leads to a finding's field. @param {import("../types.js").Finding} finding */
function shortcut({ path, label }) {
  const onclick = () => {
    const field = /** @type {HTMLElement | null} */ (
      document.querySelector(`[name="${path}"]`) ??
        document.querySelector(`[name^="${path}."], [data-add="${path}"] button`)
    );
    field?.closest("details")?.setAttribute("open", "");
    field?.focus();
  };
  return h(
    "button",
    { type: "button", class: "button shortcut", value: path, onclick },
    say(label),
    icon("forward"),
  );
}

/** @param {Editor} editor */
function explanation({ review, sheet }) {
  const open = review.toSend.findings.filter(({ verdict }) => verdict !== "pass");
  const blank = open.filter(({ value }) => value === null);
  const faults = open.filter(({ value }) => value !== null);
  const time = showTime(state.device.refreshedAt, sheet.timeZone);
  return [
    faults.length > 0 && h("h2", {}, t("To look at", "À voir")),
    faults.length > 0 && findingList(faults),
    blank.length > 0 &&
      h(
        "h2",
        {},
        t("Still to fill in: {n}", "Reste à renseigner : {n}", {
          n: new Set(blank.map(({ path }) => path)).size,
        }),
      ),
    blank.length > 0 && shortcut(blank[0]),
    h(
      "small",
      {},
      t(
        "Provisional: the server gives the verdict. Site data as of {time}.",
        "Résultat provisoire : le serveur rend le verdict. Données du chantier au {time}.",
        { time },
      ),
    ),
  ];
}
