import { isEditable, isReceived } from "../data/sheets.js";
import { shrink } from "../data/shrink.js";
import { readPhoto, releasePhoto, savePhoto } from "../data/store.js";
import { sha256, uuid } from "../lib/crypto.js";
import { button, h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { ask, tell } from "../widgets/dialog.js";
import { icon } from "../widgets/icons.js";
import { fileButton } from "../widgets/parts.js";

/** @import {Editor} from "./editor.js" */
/** @import {Photo, Sheet} from "../types.js" */

/** @param {Editor} editor @param {string} subject @param {boolean} [compact] */
export function photoButton(editor, subject, compact = false) {
  const label = [icon("camera"), h("span", { class: compact && "unseen" }, t("Photo", "Photo"))];
  return fileButton(label, { accept: "image/*", multiple: true, name: `photo:${subject}` }, (files) => {
    // One at a time: a decoded 48 MP picture takes 200 MB.
    for (const file of files) editor.busy = editor.busy.then(() => add(editor, subject, file));
  });
}

/** @param {Editor} editor @param {string} subject @param {File} file */
async function add(editor, subject, file) {
  const bytes = await shrink(file).catch(() => null);
  if (!bytes) {
    return tell(
      t("This photo cannot be used", "Cette photo est inutilisable"),
      t(
        "This browser cannot read {name}. Take the photo again now, with the camera set to JPEG rather than HEIC.",
        "Ce navigateur ne peut pas lire {name}. Reprenez la photo maintenant, en réglant l’appareil sur JPEG plutôt que HEIC.",
        { name: file.name },
      ),
    );
  }
  const hash = await sha256(bytes);
  // The picture first: a sheet never names one that is not stored.
  await savePhoto(hash, bytes);
  if (!isEditable(editor.sheet)) return;
  editor.sheet.content.photos.push({ id: uuid(), sha256: hash, size: bytes.byteLength, subject });
  editor.changed();
}

/** @param {Editor} editor @param {string} subject */
export function photoStrip(editor, subject) {
  const strip = h("div", { class: "photos" });
  let shown = "";
  editor.watch(() => {
    const photos = editor.content.photos.filter((photo) => photo.subject === subject);
    const ids = photos.map(({ id }) => id).join();
    if (ids === shown) return;
    shown = ids;
    strip.replaceChildren(
      ...photos.map((photo) =>
        h("div", { class: "photo" }, thumbnail(editor.sheet, photo), removeButton(editor, photo)),
      ),
    );
  });
  return strip;
}

/** @param {Editor} editor @param {Photo} photo */
function removeButton(editor, photo) {
  const name = t("Remove the photo", "Retirer la photo");
  const remove = async () => {
    if (!(await ask(name, thumbnail(editor.sheet, photo), t("Remove", "Retirer")))) return;
    editor.content.photos = editor.content.photos.filter((other) => other !== photo);
    editor.changed();
    await releasePhoto(photo.sha256);
  };
  return button([icon("bin"), h("span", { class: "unseen" }, name)], remove, "quiet");
}

/** From the tablet, or else from the server. @param {Sheet} sheet @param {Photo} photo */
export function thumbnail(sheet, photo) {
  /** @type {HTMLImageElement} */
  const image = h("img", {
    alt: t("Photo", "Photo"),
    onload: () => void URL.revokeObjectURL(image.src),
    onerror: () => image.replaceWith(h("span", { class: "absent" }, icon("sent"))),
  });
  const holder = isReceived(sheet) ? sheet.id : sheet.replaces;
  readPhoto(photo.sha256)
    .catch(() => undefined)
    .then((bytes) => {
      const local = bytes && URL.createObjectURL(new Blob([bytes], { type: "image/jpeg" }));
      image.src = local ?? `/api/v1/sheets/${holder}/photos/${photo.sha256}/image/`;
    });
  return h("span", { class: "photo" }, image);
}
