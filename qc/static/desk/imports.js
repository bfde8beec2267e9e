// htmx is silent when a request fails, and the old preview would pass for the new file's.

/** @param {boolean} failed */
function showFailure(failed) {
  document.getElementById("not-sent")?.toggleAttribute("hidden", !failed);
  document.getElementById("preview")?.toggleAttribute("hidden", failed);
}

document.addEventListener("htmx:sendError", () => showFailure(true));
document.addEventListener("htmx:responseError", () => showFailure(true));
document.addEventListener("htmx:afterSwap", (event) => {
  showFailure(false);
  // The login has expired, and the answer is the login page.
  const { xhr } = /** @type {CustomEvent<{xhr: XMLHttpRequest}>} */ (event).detail;
  if (new URL(xhr.responseURL).pathname !== location.pathname) location.assign(xhr.responseURL);
});
