/** The running f_hm and f_hk of the whole zone, against its limits and the passing range of its designs. */

import { bundle, findZone } from "../data/state.js";
import { judgeCheck } from "../judge/checks.js";
import { countingStrengths, prospect, statistics } from "../judge/series.js";
import { figure, t } from "../lib/i18n.js";
import { findingText } from "../widgets/findings.js";

/** @import {Editor} from "./editor.js" */
/** @import {Passing, Zone} from "../types.js" */

/** @param {Editor} editor */
export function zoneStatistics({ form, content, review, sheet }) {
  const purpose = form.series?.purposes.find(({ id }) => id === content.purpose);
  if (!form.series || !purpose) return null;
  const strengths = [...review.others, ...countingStrengths(review.toSend.tests)];
  const values = statistics(strengths, form.series);
  const needed = Math.max(0, purpose.min_tests - values.n);
  const zone = findZone(sheet.zone)?.zone;
  const designs = zone && purpose.feeds_design ? judgeDesigns(zone, values) : [];
  const failure = purpose.checks
    .flatMap((check) =>
      judgeCheck(
        check,
        /** @type {Record<string, number | null>} */ (values)[check.quantity],
        "tests",
        form.tolerance,
      ),
    )
    .find(({ verdict }) => verdict === "fail");
  const outside = designs.filter(({ inside }) => inside === false);
  let objection = null;
  if (!needed && (failure || outside.length)) {
    const names = outside.flatMap((design) => design.names);
    objection = {
      name: failure ? "zone" : "design",
      tone: /** @type {const} */ ("fail"),
      word: t("Stop", "Stop"),
      reason: failure
        ? t("With the zone’s other tests: {finding}", "Avec les autres essais de la zone : {finding}", {
            finding: findingText(failure),
          })
        : t("Outside the passing range of {names}.", "Hors du domaine admis pour {names}.", {
            names: someOf(names),
          }),
      cure: t("Do not bond. Tell the engineer.", "Ne collez pas. Prévenez l’ingénieur."),
    };
  }
  const lift = objection && purpose.feeds_design ? prospect(strengths, form.series) : null;
  return { ...values, needed, purpose, designs, objection, lift };
}

/** One entry for each distinct range. @param {Zone} zone @param {{mean: number | null, characteristic: number | null}} values */
function judgeDesigns(zone, { mean, characteristic }) {
  /** @type {Map<number | null, string[]>} */
  const groups = new Map();
  for (const { passing, name } of zone.elements) {
    if (!groups.get(passing)?.push(name)) groups.set(passing, [name]);
  }
  return [...groups].map(([position, names]) => {
    /** @type {Passing | null} */
    const passing = position === null ? null : bundle().shared[position];
    const known = passing && mean !== null && characteristic !== null;
    return { names, passing, inside: known ? isInside(passing, mean, characteristic) : null };
  });
}

/** Null where only the re-run can tell: the range speaks for some checks only, or f_hm and f_hk disagree. @param {Passing} passing @param {number} mean @param {number} characteristic */
function isInside({ intervals, share, complete }, mean, characteristic) {
  const values = share === null ? [characteristic] : [characteristic, share * mean];
  const inside = values.map((value) =>
    intervals.some(([low, high]) => value >= (low ?? -Infinity) && value <= (high ?? Infinity)),
  );
  if (!inside.includes(true)) return false;
  return complete && !inside.includes(false) ? true : null;
}

/** @param {string[]} names */
export function someOf(names) {
  return names.slice(0, 2).join(", ") + (names.length > 2 ? ` (+${names.length - 2})` : "");
}

/** @param {Passing | null} passing */
export function rangeText(passing) {
  if (!passing) return t("No design yet", "Pas encore de dimensionnement");
  const spans = passing.intervals.map(([low, high]) => {
    if (low !== null && high !== null) return `${figure(low)} ≤ f_hk ≤ ${figure(high)} MPa`;
    if (low === null && high === null) return t("Any bond strength", "Toute adhérence");
    return low === null ? `f_hk ≤ ${figure(Number(high))} MPa` : `f_hk ≥ ${figure(low)} MPa`;
  });
  return spans.join(t(", or ", ", ou ")) || t("No bond strength is enough", "Aucune adhérence ne suffit");
}
