import { tidyUp } from "./data/sheets.js";
import { announce, loadDevice, state } from "./data/state.js";
import { allSaved, checkStorage, loadSheets } from "./data/store.js";
import { startSync } from "./data/sync.js";
import { setLanguage } from "./lib/i18n.js";
import { startRouter } from "./screens/router.js";
import { installKeypad } from "./widgets/keypad.js";
import { startTimers } from "./widgets/parts.js";

setLanguage(navigator.language);
// Without storage the app still works online, and says that nothing is saved.
await Promise.all([loadDevice(), loadSheets()]).catch(() => (state.storage.failing = true));
installKeypad();
startRouter();
startTimers();
addEventListener("beforeunload", (event) => state.storage.failing && !allSaved() && event.preventDefault());
installWorker();
checkStorage();
await startSync();
if (state.device.bundle) await tidyUp();

async function installWorker() {
  const registration = await navigator.serviceWorker?.register("service-worker.js").catch(() => null);
  if (!registration) return;
  const report = () => {
    state.offlineReady = registration.active?.state === "activated";
    state.release = registration.active && registration.waiting;
    announce("status");
  };
  const follow = () => registration.installing?.addEventListener("statechange", report);
  registration.addEventListener("updatefound", follow);
  follow();
  report();
  // An installed app may stay open for weeks.
  document.addEventListener(
    "visibilitychange",
    () => document.hidden || registration.update().catch(() => null),
  );
}
