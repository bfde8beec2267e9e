for (const form of document.querySelectorAll("form")) {
  const question = form.dataset.confirm;
  form.addEventListener("submit", (event) => {
    if (question && !window.confirm(question)) event.preventDefault();
  });
}

for (const button of document.querySelectorAll("button")) {
  const secret = document.getElementById(button.dataset.copy ?? "");
  if (!secret) continue;
  button.addEventListener("click", () => {
    // Where the clipboard is refused, as over plain HTTP, the text is left selected.
    window.getSelection()?.selectAllChildren(secret);
    navigator.clipboard?.writeText(secret.textContent ?? "").then(
      () => (button.textContent = button.dataset.done ?? ""),
      () => {},
    );
  });
}
