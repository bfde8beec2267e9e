const form = document.getElementById("drop");
if (form instanceof HTMLFormElement) {
  form.addEventListener("change", () => form.requestSubmit());
}
