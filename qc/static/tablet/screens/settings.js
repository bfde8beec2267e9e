import { importRescue } from "../data/rescue.js";
import { bundle, remember, state } from "../data/state.js";
import { sync } from "../data/sync.js";
import { choice } from "../form/fields.js";
import { h } from "../lib/dom.js";
import { language, t } from "../lib/i18n.js";
import { showTime } from "../lib/time.js";
import { tell } from "../widgets/dialog.js";
import { yesOrNo } from "../widgets/findings.js";
import { card, facts, fileButton, linkButton } from "../widgets/parts.js";
import { rescueButton } from "./notices.js";

/** @param {string} _ @param {import("./router.js").Visit} visit */
export function settingsScreen(_, { redraw }) {
  const languages = /** @type {const} */ ([
    ["fr", "Français"],
    ["en", "English"],
  ]).map(([code, name]) =>
    choice("radio", "language", code, name, code === language, () => {
      remember("languages", { languages: { ...state.device.languages, [bundle().user.id]: code } });
      redraw();
    }),
  );
  const body = h(
    "div",
    { class: "stack" },
    card(
      bundle().user.name,
      h(
        "p",
        {},
        t(
          "Sheets are signed in this name. Changing user needs a network.",
          "Les fiches sont signées à ce nom. Changer d’utilisateur demande du réseau.",
        ),
      ),
      h(
        "div",
        { class: "actions" },
        linkButton(`/login/?next=${location.pathname}`, t("Change user", "Changer d’utilisateur")),
        linkButton("/", t("Site pages", "Pages des chantiers")),
      ),
    ),
    card(
      null,
      h("fieldset", {}, h("legend", {}, t("Language", "Langue")), h("div", { class: "choices" }, languages)),
    ),
    card(
      t("This tablet", "Cette tablette"),
      facts([
        [t("Site data as of", "Données des chantiers au"), showTime(state.device.refreshedAt)],
        [t("Starts without a network", "Démarre sans réseau"), yesOrNo(state.offlineReady)],
        [
          t("Storage protected from erasure", "Stockage protégé de l’effacement"),
          yesOrNo(state.storage.persistent),
        ],
      ]),
    ),
    rescueCard(),
  );
  return { title: t("Settings", "Réglages"), back: "#/", body };
}

function rescueCard() {
  return card(
    t("Rescue file", "Fichier de secours"),
    h(
      "p",
      {},
      t(
        "It holds every sheet and photo not yet on the server. Import it on any tablet or computer, where its author then logs in.",
        "Il contient toutes les fiches et photos absentes du serveur. Importez-le sur une tablette ou un ordinateur où leur auteur se connecte ensuite.",
      ),
    ),
    h(
      "div",
      { class: "actions" },
      rescueButton(),
      fileButton(t("Import a rescue file", "Importer un fichier de secours"), { name: "rescue" }, restore),
    ),
  );
}

/** @param {File[]} files */
async function restore([file]) {
  try {
    const count = await importRescue(file);
    tell(
      t("Rescue file imported", "Fichier de secours importé"),
      t("Sheets added: {count}", "Fiches ajoutées : {count}", { count }),
    );
    sync();
  } catch (error) {
    tell(t("Import failed", "Import impossible"), /** @type {Error} */ (error).message);
  }
}
