/** Which products a sheet says were used, and in what role. */

import { folded } from "../lib/i18n.js";

/** @import {Content, Design, Form, Product, Typed} from "../types.js" */

/**
 * @typedef {object} Use
 * @property {Typed} batch
 * @property {string} path
 * @property {Product} [product]
 * @property {string | null} role `reinforcement`, `anchor`, `binder` or `ancillary`; null when unknown
 */

/** By its id or its name, however spaced or cased. @param {Form} form @param {string} [typed] */
export function findProduct(form, typed = "") {
  const products = form.batches?.products ?? [];
  const key = (/** @type {string} */ name) => folded(name.replaceAll("™", ""));
  const wanted = key(typed);
  if (!wanted) return undefined;
  return (
    products.find(({ id }) => id === typed) ??
    products.find(({ id, name }) => key(id) === wanted || key(name) === wanted)
  );
}

/** @param {Content} content @param {Form} form @returns {Use[]} */
export function usesOf(content, form) {
  const products = content.batches.map((batch) => findProduct(form, batch.product));
  const designs = form.batches?.designs ?? [];
  const named = designs.flatMap(({ adhesive }) => adhesive ?? []);
  const bonds = named.length
    ? named
    : [
        ...designs.flatMap(({ system }) => system),
        ...products.flatMap((product) => product?.goes_with ?? []),
      ];
  const makers = products.flatMap((product) =>
    product && bonds.includes(product.id) ? [product.maker] : [],
  );
  // Resin on a sheet about the substrate is a repair, and a primer beside the adhesive is not the bond.
  const repairing =
    form.stage === "substrate" || (content.tests.length > 0 && content.purpose === "repair_mortar");
  const roleOf = (/** @type {Product} */ { id, role, auxiliary, maker }) => {
    if (role !== "adhesive" && role !== "mortar") return role;
    return repairing || (auxiliary && !bonds.includes(id) && makers.includes(maker)) ? "ancillary" : "binder";
  };
  return products.map((product, i) => ({
    batch: content.batches[i],
    path: `batches.${i}`,
    product,
    role: product ? roleOf(product) : null,
  }));
}

/** @param {Use} use @param {Design} design */
export function designedFor({ role }, design) {
  return role === "reinforcement" ? design.product : design.adhesive;
}

/**
 * On a sheet for several designs, a product is not laid to one whose own is also listed.
 * @param {Use} use @param {Use[]} uses @param {Form} form
 */
export function designsOf(use, uses, form) {
  const designs = form.batches?.designs ?? [];
  const isOwn = (/** @type {Design} */ design) => designedFor(use, design) === use.product?.id;
  const hasAnother = (/** @type {Design} */ design) =>
    uses.some(({ product }) => product?.id === designedFor(use, design));
  return designs.some(isOwn) ? designs.filter((design) => isOwn(design) || !hasAnother(design)) : designs;
}
