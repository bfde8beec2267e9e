import { findSite } from "../data/state.js";
import { potEnd } from "../data/standing.js";
import { button, h, patch, uniqueId } from "../lib/dom.js";
import { folded, t } from "../lib/i18n.js";
import { isBlank } from "../lib/number.js";
import { icon } from "../widgets/icons.js";
import { card, fold, timer } from "../widgets/parts.js";
import { batchFromCode, canScan, scan } from "../widgets/scanner.js";
import { choice, message, numberField, selectField, textField, timeField } from "./fields.js";
import { addButton, rowHeading } from "./rows.js";

/** @import {Editor} from "./editor.js" */
/** @import {Form, Typed} from "../types.js" */

/** @param {Editor} editor */
export function batchesCard(editor) {
  if (!editor.form.batches) return null;
  return card(
    t("Batches", "Lots utilisés"),
    editor.content.batches.map((batch, i) => batchPart(editor, batch, i)),
    addButton(editor, "batches", t("Add a batch", "Ajouter un lot"), () => ({})),
  );
}

/** @param {Form} form @param {Typed} batch */
export function productName(form, batch) {
  return form.batches?.products.find(({ id }) => id === batch.product)?.name ?? batch.product ?? "";
}

/** @param {Editor} editor @param {Typed} row @param {number} index */
function batchPart(editor, row, index) {
  const slot = (/** @type {string} */ key, /** @type {string} */ label) => ({
    editor,
    row,
    path: `batches.${index}.${key}`,
    label,
  });
  const products = editor.form.batches?.products.filter(({ offered }) => offered) ?? [];
  const product = products.find(({ id }) => id === row.product);
  const options = [
    { id: product ? "" : (row.product ?? ""), name: t("Another product", "Autre produit") },
    ...products,
  ];
  const expiry = textField(slot("expiry", t("Expiry date", "Date de péremption")), {
    type: "date",
    max: "2999-12-31",
  });
  return h(
    "div",
    { class: "part" },
    rowHeading(editor, "batches", index, t("Batch {n}", "Lot {n}", { n: index + 1 })),
    h(
      "div",
      { class: "fields wide" },
      selectField(slot("product", t("Product", "Produit")), options, editor.redraw),
      !product && textField(slot("product", t("Name on the label", "Nom sur l’étiquette"))),
      numberOfBatch(slot("number", t("Batch number", "Numéro de lot")), expiry),
      expiry,
    ),
    product?.role !== "reinforcement" && mixing(slot, editor, row, product?.mix_ratio),
  );
}

/** Offers the site's known batches, and fills in their expiry. @param {import("./fields.js").Slot} slot @param {HTMLElement} expiryField */
function numberOfBatch(slot, expiryField) {
  const { editor, row } = slot;
  const known = findSite(editor.sheet.site)?.batches.filter(({ product }) => product === row.product) ?? [];
  const list = h(
    "datalist",
    { id: uniqueId() },
    known.map(({ number }) => h("option", { value: number })),
  );
  const expiryOf = (/** @type {string} */ typed) =>
    known.find(({ number }) => folded(number) === folded(typed))?.expiry ?? null;
  const fromCamera = async () => {
    const code = await scan();
    if (!code) return;
    const { number, expiry } = batchFromCode(code);
    Object.assign(row, { number, expiry: expiry ?? expiryOf(number) });
    editor.reshaped();
  };
  const scanButton =
    canScan() &&
    button([icon("scan"), h("span", { class: "unseen" }, t("Scan the batch", "Scanner le lot"))], fromCamera);
  const field = textField(slot, { list: list.id, autocapitalize: "characters" }, list, scanButton);
  // An expiry that came with the old number, carried over or filled in, is not that of the new one.
  let inherited = !isBlank(row.number);
  expiryField.addEventListener("input", () => (inherited = false));
  field.addEventListener("input", () => {
    if (row.expiry && !inherited) return;
    inherited = true;
    row.expiry = expiryOf(row.number);
    /** @type {HTMLInputElement} */ (expiryField.querySelector("input")).value = row.expiry ?? "";
    editor.changed();
  });
  return field;
}

/** @param {(key: string, label: string) => import("./fields.js").Slot} slot @param {Editor} editor @param {Typed} row @param {number | null} [ratio] */
function mixing(slot, editor, row, ratio) {
  const countdown = h("div", { class: "stack" });
  editor.watch(() => {
    const end = potEnd(editor.sheet, row);
    patch(
      countdown,
      end !== null &&
        timer(
          t("Pot life left", "Durée d’utilisation restante"),
          end,
          t("Over: discard the mix", "Dépassée : jetez le mélange"),
        ),
    );
  });
  const partMix = choice(
    "checkbox",
    slot("part_mix", "").path,
    "true",
    t("Part of a kit, weighed", "Kit fractionné, pesé"),
    Boolean(row.part_mix),
    (checked) => {
      row.part_mix = checked;
      editor.changed();
    },
  );
  const details = [
    h("div", { class: "choices" }, partMix),
    message(editor, slot("part_mix", "").path),
    h(
      "div",
      { class: "fields" },
      numberField(slot("weight_a", t("Weight of A", "Masse de A")), "kg"),
      numberField(slot("weight_b", t("Weight of B", "Masse de B")), "kg"),
      !ratio && numberField(slot("mix_ratio", t("Stated ratio A/B", "Dosage A/B prescrit")), ""),
      textField(slot("component", t("Component", "Composant"))),
    ),
  ];
  const times = h(
    "div",
    { class: "fields wider" },
    timeField(slot("mixed_at", t("Mixed at", "Mélangé à"))),
    timeField(slot("used_at", t("Last of it applied at", "Fin d’emploi à"))),
  );
  const weighed = Boolean(row.part_mix || row.component);
  return editor.form.stage === "application"
    ? [times, countdown, fold(t("Weighing, component", "Pesée, composant"), weighed, details)]
    : [fold(t("Mixing", "Mélange"), weighed || Boolean(row.mixed_at), times, countdown, details)];
}
