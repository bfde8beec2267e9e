import { fill, svg } from "../lib/dom.js";
import { t } from "../lib/i18n.js";

/** @typedef {[number, number][][]} Strokes */

const WIDTH = 600;
const HEIGHT = 200;

/** @param {Strokes} strokes @param {string} [style] */
export function signatureDrawing(strokes, style = "frozen") {
  const attributes = { class: `signature ${style}`, viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img" };
  return svg("svg", { ...attributes, "aria-label": t("Signature", "Signature") }, strokes.map(line));
}

/** @param {[number, number][]} points */
function line(points) {
  return svg("polyline", { points: points.join(" ") });
}

/** Draws into `strokes`, and calls `changed` after each. @param {Strokes} strokes @param {() => void} changed */
export function signaturePad(strokes, changed) {
  const pad = signatureDrawing(strokes, "");
  /** @type {{pointer: number, points: [number, number][]} | null} */
  let stroke = null;
  const redraw = () => fill(pad, strokes.map(line), stroke && line(stroke.points));
  const follow = (/** @type {PointerEvent} */ event) => {
    if (stroke?.pointer !== event.pointerId) return;
    stroke.points.push(pointOf(event, pad.getBoundingClientRect()));
    redraw();
  };
  const finish = (/** @type {PointerEvent} */ event) => {
    if (stroke?.pointer !== event.pointerId) return;
    // A glove that brushes the pad does not sign.
    if (new Set(stroke.points.map(String)).size > 2) strokes.push(stroke.points);
    stroke = null;
    redraw();
    changed();
  };
  pad.onpointerdown = (event) => {
    pad.setPointerCapture(event.pointerId);
    stroke = { pointer: event.pointerId, points: [] };
    follow(event);
  };
  Object.assign(pad, { onpointermove: follow, onpointerup: finish, onpointercancel: finish });
  const clear = () => {
    strokes.length = 0;
    redraw();
    changed();
  };
  return { pad, clear };
}

/** @param {PointerEvent} event @param {DOMRect} box @returns {[number, number]} */
function pointOf(event, box) {
  const along = (/** @type {number} */ share, /** @type {number} */ size) =>
    Math.round(Math.min(1, Math.max(0, share)) * size);
  return [
    along((event.clientX - box.left) / box.width, WIDTH),
    along((event.clientY - box.top) / box.height, HEIGHT),
  ];
}
