/** What the user must know of the link, the storage and the clock, on every screen. */

import { exportRescue } from "../data/rescue.js";
import { isDelivered, isEditable, isMine, localSheets } from "../data/sheets.js";
import { clockIsWrong, state } from "../data/state.js";
import { flush } from "../data/store.js";
import { button, fill, h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { icon } from "../widgets/icons.js";
import { linkButton, note } from "../widgets/parts.js";

function waitingSheets() {
  return localSheets((sheet) => !isEditable(sheet) && !isDelivered(sheet));
}

/** @param {HTMLElement} link */
export function linkStatus(link) {
  const waiting = waitingSheets().length;
  const online = state.link === "online";
  const idle = online
    ? t("Online", "En ligne")
    : state.link === "unknown"
      ? t("Connecting", "Connexion")
      : t("Offline", "Hors ligne");
  const words = waiting ? t("to send", "à envoyer") : idle;
  Object.assign(link.dataset, { link: state.link, waiting });
  const label = waiting ? `${waiting} ${words}` : words;
  if (link.getAttribute("aria-label") === label) return;
  link.className = waiting ? "link waiting" : "link";
  link.setAttribute("aria-label", label);
  fill(
    link,
    icon(online && !waiting ? "sent" : "tablet"),
    waiting > 0 && h("span", { class: "count" }, `${waiting} `),
    h("span", {}, words),
  );
}

export function loginButton() {
  return linkButton(
    `/login/?next=${encodeURIComponent(location.pathname + location.hash)}`,
    t("Log in", "Se connecter"),
  );
}

export function rescueButton() {
  return button(t("Export a rescue file", "Exporter un fichier de secours"), exportRescue);
}

/** @param {boolean} editing a form has room only for what cannot wait @returns {HTMLElement[]} */
export function notices(editing) {
  const all = [
    storageFailure(),
    ...(editing ? [] : [expiredLogin(), ...(state.device.bundle ? lesserNotices() : [])]),
  ];
  return all.filter((notice) => notice instanceof HTMLElement);
}

function storageFailure() {
  const text = t(
    "The tablet cannot save: its storage is full or blocked. Keep this page open, and free some space or export a rescue file.",
    "La tablette ne peut pas enregistrer : son stockage est plein ou bloqué. Gardez cette page ouverte, et libérez de la place ou exportez un fichier de secours.",
  );
  return state.storage.failing && note("fail", text, rescueButton());
}

function expiredLogin() {
  const text = t(
    "Log in to send and receive. Your sheets are kept.",
    "Connectez-vous pour envoyer et recevoir. Vos fiches sont conservées.",
  );
  return state.link === "login" && note("incomplete", text, loginButton());
}

function lesserNotices() {
  const waiting = waitingSheets();
  const others = [...new Set(waiting.filter((sheet) => !isMine(sheet)).map((sheet) => sheet.author.name))];
  const { persistent, nearlyFull } = state.storage;
  return [
    !isSecureContext &&
      note(
        "info",
        t(
          "This address has no HTTPS, so the app cannot start without a network. Ask your administrator for an HTTPS address.",
          "Cette adresse n’est pas en HTTPS : l’application ne peut pas démarrer sans réseau. Demandez une adresse HTTPS à votre administrateur.",
        ),
      ),
    others.length > 0 &&
      note(
        "incomplete",
        t(
          "Sheets are waiting for {names} to log in on this tablet.",
          "Des fiches attendent que {names} se connecte sur cette tablette.",
          { names: others.join(", ") },
        ),
      ),
    clockIsWrong() &&
      note(
        "incomplete",
        t(
          "This tablet’s clock is wrong. Set it once everything is sent; until then the server corrects the times.",
          "L’horloge de cette tablette est fausse. Réglez-la quand tout est envoyé ; d’ici là, le serveur corrige les heures.",
        ),
      ),
    nearlyFull &&
      note(
        "incomplete",
        t("The tablet’s storage is nearly full.", "Le stockage de la tablette est presque plein."),
      ),
    !persistent &&
      waiting.length > 0 &&
      state.link !== "online" &&
      note(
        "incomplete",
        t(
          "The browser may erase unsent sheets if it runs short of space. Install the app, or keep a rescue file.",
          "Le navigateur peut effacer les fiches non envoyées s’il manque de place. Installez l’application, ou gardez un fichier de secours.",
        ),
        rescueButton(),
      ),
    state.release &&
      note(
        "info",
        t("A new version is ready.", "Une nouvelle version est prête."),
        button(t("Update", "Mettre à jour"), takeRelease),
      ),
  ];
}

async function takeRelease() {
  await flush();
  if (state.storage.failing) return;
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  state.release?.postMessage("take-over");
}
