// The engineer's pages work without this, but for aiming at a floor plan and the review page's warning.

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * A click or the arrow keys write a place into the form's two fields, which are in percent.
 * @param {HTMLElement} drawing
 * @param {HTMLFormElement} form
 * @param {Element} sight
 */
function aim(drawing, form, sight) {
  const fields = ["x", "y"].map((name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name)));
  const typed = () => fields.map((field) => Number.parseFloat(field.value.replace(",", ".")));

  function show() {
    const place = typed();
    const known = place.every(Number.isFinite);
    sight.setAttribute("visibility", known ? "visible" : "hidden");
    if (known) fields.forEach((field, axis) => sight.setAttribute(field.name, `${place[axis]}%`));
  }

  /** @param {(axis: number) => number} along */
  function move(along) {
    const format = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 1 });
    fields.forEach((field, axis) => (field.value = format.format(Math.min(100, Math.max(0, along(axis))))));
    show();
  }

  drawing.addEventListener("click", (event) => {
    if (event.target instanceof Element && event.target.closest("a")) return;
    const box = drawing.getBoundingClientRect();
    move((axis) => 100 * (axis ? (event.clientY - box.top) / box.height : (event.clientX - box.left) / box.width));
  });
  drawing.addEventListener("keydown", (event) => {
    if (event.target !== drawing) return;
    if (event.key === "Enter") form.requestSubmit();
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    const from = typed().map((share) => (Number.isFinite(share) ? share : 50));
    move((axis) => (from[axis] ?? 0) + (step[axis] ?? 0) * (event.shiftKey ? 5 : 1));
  });
  form.addEventListener("input", show);
  show();
}

const [drawing, form, sight] = ["drawing", "pinning", "sight"].map((id) => document.getElementById(id));
if (drawing && sight && form instanceof HTMLFormElement) aim(drawing, form, sight);

document.addEventListener("outdated", () => document.getElementById("outdated")?.removeAttribute("hidden"));
