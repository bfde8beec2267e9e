import { svg } from "../lib/dom.js";

const RING = "M12 2.5a9.5 9.5 0 1 0 .01 0z";
const PATHS = {
  pass: `${RING}M7.5 12.5l3 3 6-7`,
  fail: "M8 2.5h8L21.5 8v8L16 21.5H8L2.5 16V8zM8.5 8.5l7 7M15.5 8.5l-7 7",
  incomplete: "M12 3 22 20.5H2zM12 10v4.5M12 17.3v.2",
  not_applicable: `${RING}M8 12h8`,
  info: `${RING}M12 11v5.5M12 7.6v.2`,
  back: "M15 4.5 7.5 12l7.5 7.5",
  forward: "m9 5.5 6.5 6.5L9 18.5",
  camera: "M2.5 7.5H7l1.5-3h7l1.5 3h4.5v12h-19zM12 9.5a3.5 3.5 0 1 0 .01 0z",
  scan: "M3 8V4h4M17 4h4v4M21 16v4h-4M7 20H3v-4M8 8.5v7M12 8.5v7M16 8.5v7",
  clock: `${RING}M12 7v5l3.5 2`,
  tablet: "M5.5 2.5h13v19h-13zM11 18h2",
  sent: "M7 19a4.5 4.5 0 0 1-.5-9 6 6 0 0 1 11.5 1.5A3.8 3.8 0 0 1 17.5 19zM9.5 13.5l2 2 3.5-4",
  returned: "M9 4 4 9l5 5M4 9h10.5a5.5 5.5 0 0 1 0 11H10",
  pen: "m4 20 1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
  plus: "M12 5v14M5 12h14",
  menu: "M4 6h16M4 12h16M4 18h16",
  bin: "M4 6.5h16M9 6.5v-3h6v3M6 6.5l1 14h10l1-14",
  thermometer: "M10 14V4.5a2 2 0 0 1 4 0V14a4 4 0 1 1-4 0zM12 9v8.5",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  return svg(
    "svg",
    { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" },
    svg("path", { d: PATHS[name] }),
  );
}
