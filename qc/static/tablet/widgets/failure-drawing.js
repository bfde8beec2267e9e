/** A dolly pulled off its layers, in section, with the break where a failure type puts it. */

import { svg } from "../lib/dom.js";

const COLOURS = {
  dolly: "#5d6b78",
  glue: "#f2b632",
  second: "#a9d3dd",
  layer: "#cfa987",
  substrate: "#d3d6d8",
};

/** @typedef {keyof typeof COLOURS} Material */

/** What comes away with the dolly, and what stays, from the top. @type {Record<string, [Material[], Material[]]>} */
const BREAKS = {
  substrate: [["glue", "substrate"], ["substrate"]],
  substrate_layer: [["glue", "layer"], ["substrate"]],
  layer: [
    ["glue", "layer"],
    ["layer", "substrate"],
  ],
  between_layers: [
    ["glue", "second"],
    ["layer", "substrate"],
  ],
  second_layer: [
    ["glue", "second"],
    ["second", "layer", "substrate"],
  ],
  surface_glue: [["glue"], ["substrate"]],
  glue: [["glue"], ["glue", "substrate"]],
  glue_dolly: [[], ["glue", "substrate"]],
};
const THICKNESS = 7;

/** @param {string} failure */
export function failureDrawing(failure) {
  const [lifted, left] = BREAKS[failure] ?? [[], []];
  const gap = 14 + lifted.length * THICKNESS;
  const ground = gap + 12;
  const staying = left.map((material, i) => {
    const top = ground + i * THICKNESS;
    return slab(
      material,
      material === "glue" ? 32 : 60,
      top,
      material === "substrate" ? 61 - top : THICKNESS,
    );
  });
  return svg(
    "svg",
    { viewBox: "0 0 64 62", "aria-hidden": "true" },
    slab("dolly", 8, 1, 6),
    slab("dolly", 32, 7, 7),
    lifted.map((material, i) => slab(material, 32, 14 + i * THICKNESS, THICKNESS)),
    svg("path", {
      d: `M12 ${gap + 8}${"l5-4 5 4".repeat(4)}`,
      fill: "none",
      stroke: "#b3261e",
      "stroke-width": 2,
    }),
    staying,
  );
}

/** @param {Material} material @param {number} width @param {number} y @param {number} height */
function slab(material, width, y, height) {
  return svg("rect", { x: 32 - width / 2, y, width, height, fill: COLOURS[material] });
}
