import { folded, t } from "../lib/i18n.js";
import { isBlank, parseNumber } from "../lib/number.js";
import { MINUTE, showDay } from "../lib/time.js";
import { holds, missing } from "./checks.js";
import { designedFor, designsOf, findProduct } from "./usage.js";

/** @import {Content, Context, Finding, Form, Typed, Words} from "../types.js" */

/** @import {Use} from "./usage.js" */

/** Minutes, at the warmest temperature on the sheet; null when none is stated. @param {Typed} batch @param {Content} content @param {Form} form */
export function potLife(batch, content, form) {
  const rows = findProduct(form, batch.product)?.pot_life ?? [];
  const known = content.readings.flatMap(({ air, surface, resin }) =>
    [air, surface, resin].flatMap((typed) => parseNumber(typed) ?? []),
  );
  const warmest = known.length ? Math.max(...known) : Infinity;
  return (rows.find((row) => warmest <= row.up_to) ?? rows.at(-1))?.minutes ?? null;
}

/** @param {Use[]} uses @param {Content} content @param {Form} form @param {Context} context @returns {Finding[]} */
export function judgeBatches(uses, content, form, context) {
  const findings = uses.flatMap((use) => {
    const { batch, path, product } = use;
    const name = product?.name ?? batch.product ?? "";
    const own = [
      ...identity(use, uses, form),
      judged(
        `${path}.number`,
        { en: "Batch number", fr: "Numéro de lot" },
        isBlank(name) || !folded(batch.number ?? "") ? null : true,
      ),
      ...expiry(use, context),
      ...withinPotLife(use, uses, content, form),
      ...weighing(use, form),
    ];
    return own.map(({ label, ...finding }) => ({
      ...finding,
      label: name ? { en: `${label.en} (${name})`, fr: `${label.fr} (${name})` } : label,
    }));
  });
  return [...findings, ...(form.batches?.required ? unrecorded(uses, form.batches) : [])];
}

/** @param {string} path @param {Words} label @param {boolean | null} good null when unknown @param {string} [action] @returns {Finding} */
function judged(path, label, good, action) {
  if (good === null) return missing(path, label);
  return good ? { path, label, verdict: "pass" } : { path, label, verdict: "fail", action };
}

/** @param {Use} use @param {Use[]} uses @param {Form} form @returns {Finding[]} */
function identity(use, uses, form) {
  const { batch, product, role } = use;
  const path = `${use.path}.product`;
  const label = { en: "Not the designed product", fr: "Produit non prévu" };
  const action = t(
    "Use the designed product, or ask the engineer.",
    "Utilisez le produit prévu, ou consultez l’ingénieur.",
  );
  if (!product) {
    const designs = form.batches?.designs ?? [];
    const binding =
      form.stage === "application" && designs.length && designs.every(({ system }) => system.length);
    return isBlank(batch.product) ? [] : [{ path, label, verdict: binding ? "fail" : "warning", action }];
  }
  if (role === "anchor") {
    const makers = (form.batches?.designs ?? []).flatMap(
      (design) => findProduct(form, design.product ?? "")?.maker ?? [],
    );
    return makers.some((maker) => maker !== product.maker) ? [judged(path, label, false, action)] : [];
  }
  if (role === "ancillary") return [];
  return designsOf(use, uses, form).flatMap((design) => {
    const designed = designedFor(use, design);
    return [
      ...(role === "binder" && design.system.length ? [design.system.includes(product.id)] : []),
      ...(designed ? [designed === product.id] : []),
    ].map((right) => judged(path, label, right, action));
  });
}

/** @param {Use} use @param {Context} context */
function expiry({ batch, path, product }, { day, dayAt }) {
  const label = { en: "Expiry date", fr: "Date de péremption" };
  if (!batch.expiry) return product?.expires || batch.mixed_at ? [missing(`${path}.expiry`, label)] : [];
  const days = [day, ...[batch.mixed_at, batch.used_at].filter(Boolean).map(dayAt)];
  const action = t("Expired on {day}: use another batch.", "Périmé depuis le {day} : prenez un autre lot.", {
    day: showDay(batch.expiry),
  });
  return [
    judged(
      `${path}.expiry`,
      label,
      days.every((used) => used <= batch.expiry),
      action,
    ),
  ];
}

/** @param {Use} use @param {Use[]} uses @param {Content} content @param {Form} form */
function withinPotLife({ batch, path, product, role }, uses, content, form) {
  const minutes = potLife(batch, content, form);
  if (minutes === null) return [];
  if (!batch.mixed_at) {
    // The two components of one mix are listed apart, and one time serves both.
    const timed =
      !isBlank(batch.component) && uses.some((use) => use.product === product && use.batch.mixed_at);
    const needed = !timed && form.stage === "application" && role === "binder";
    return needed ? [missing(`${path}.mixed_at`, { en: "Time of mixing", fr: "Heure du mélange" })] : [];
  }
  const elapsed = Date.parse(batch.used_at || content.lines.bonded_at) - Date.parse(batch.mixed_at);
  const inTime = elapsed >= 0 && elapsed <= minutes * MINUTE;
  const action = t(
    "Used more than {minutes} min after mixing: discard the mix.",
    "Utilisé plus de {minutes} min après le mélange : jetez-le.",
    { minutes },
  );
  const label = { en: "End of use of the mix", fr: "Fin d’emploi du mélange" };
  return [judged(`${path}.used_at`, label, inTime || (batch.used_at && elapsed > 0 ? false : null), action)];
}

/** @param {Use} use @param {Form} form */
function weighing({ batch, path, product }, { batches, tolerance }) {
  if (!batches || !(batch.part_mix || !isBlank(batch.weight_a) || !isBlank(batch.weight_b))) return [];
  const [a, b, ratio] = [batch.weight_a, batch.weight_b, product?.mix_ratio ?? batch.mix_ratio].map(
    (typed) => parseNumber(typed) ?? 0,
  );
  const error = Math.abs(a / (b * ratio) - 1) * 100;
  const good =
    Math.min(a, b, ratio) > 0 ? holds(error, "<=", batches.mix_tolerance_percent, tolerance) : null;
  const action = t(
    "Wrong ratio: discard the mix and weigh again.",
    "Dosage incorrect : jetez le mélange et repesez.",
  );
  return [judged(`${path}.part_mix`, { en: "Weighing", fr: "Pesée" }, good, action)];
}

/** A recall can only find what was written down. @param {Use[]} uses @param {NonNullable<Form["batches"]>} form */
function unrecorded(uses, { places, designs }) {
  // A product that is not known stands in where the design names none; as the adhesive, it must be dated.
  const strangers = uses.filter(({ role }) => role === null);
  const unknown = new Set(strangers.map(({ batch }) => folded(batch.product ?? "")));
  const dated = strangers.find(({ batch }) => batch.expiry);
  const absent = [];
  if (!uses.some(({ role }) => role === "binder")) {
    if (!dated || designs.some(({ adhesive }) => adhesive))
      absent.push({ en: "Batch of the adhesive or mortar", fr: "Lot de la colle ou du mortier" });
    if (dated) unknown.delete(folded(dated.batch.product ?? ""));
  }
  const named = places === "reinforcement" && designs.some(({ product }) => product);
  if (!uses.some(({ role }) => role === places) && (named || !unknown.size)) {
    absent.push({ en: "Batch of what is bonded", fr: "Lot du renfort ou de l’ancrage" });
  }
  return absent.map((label) => missing("batches", label));
}
