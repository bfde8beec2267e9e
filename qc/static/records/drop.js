const form = document.getElementById("drop");

/** @param {string} wanted */
function showOnly(wanted) {
  for (const id of ["checking", "too-large", "outcome"]) {
    document.getElementById(id)?.toggleAttribute("hidden", id !== wanted);
  }
}

if (form instanceof HTMLFormElement) {
  form.addEventListener("change", ({ target }) => {
    const file = target instanceof HTMLInputElement ? target.files?.[0] : undefined;
    if (!file) return;
    // The last file's answers must not pass for this one's, and a dossier is long to send for a refusal.
    const fits = file.size <= Number(form.dataset.largestMb) * 1e6;
    showOnly(fits ? "checking" : "too-large");
    if (fits) form.requestSubmit();
  });
  window.addEventListener("pageshow", ({ persisted }) => persisted && showOnly("outcome"));
}
