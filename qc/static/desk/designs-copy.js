// A zone's box ticks or clears all its elements.

for (const zone of document.querySelectorAll("fieldset.targets")) {
  const [all, ...boxes] = zone.querySelectorAll("input");
  if (!all) continue;
  const reflect = () => {
    all.checked = boxes.every((box) => box.checked);
    all.indeterminate = !all.checked && boxes.some((box) => box.checked);
  };
  zone.addEventListener("change", (event) => {
    if (event.target === all) for (const box of boxes) box.checked = all.checked;
    reflect();
  });
  reflect();
}
