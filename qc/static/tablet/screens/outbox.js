import { sync } from "../data/sync.js";
import { button, h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { card } from "../widgets/parts.js";
import { needsAction, sheetEntries, sheetList } from "./sheet-rows.js";

const SENT_SHOWN = 60;

export function outboxScreen() {
  const entries = sheetEntries();
  const toDo = entries.filter(needsAction);
  const rest = entries.filter((entry) => !needsAction(entry));
  const unsent = rest.filter(({ status }) => ["draft", "queued", "photos", "refused"].includes(status));
  const sent = rest.filter((entry) => !unsent.includes(entry)).slice(0, SENT_SHOWN);
  const body = h(
    "div",
    { class: "stack" },
    toDo.length > 0 && card(t("To finish", "À terminer"), sheetList(toDo)),
    card(
      null,
      h(
        "div",
        { class: "heading" },
        h("h2", {}, t("To send", "À envoyer")),
        button(t("Sync now", "Synchroniser"), sync),
      ),
      unsent.length
        ? sheetList(unsent)
        : h("p", {}, t("Nothing is waiting on this tablet.", "Rien n’attend sur cette tablette.")),
    ),
    sent.length > 0 && card(t("On the server", "Sur le serveur"), sheetList(sent)),
  );
  return { title: t("Sheets", "Fiches"), back: "#/", body };
}
