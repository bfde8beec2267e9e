/** Builds elements. Strings always become text nodes, so nothing a user typed is ever parsed as markup. */

/** @typedef {Node | string | number | false | null | undefined} Leaf */
/** @typedef {Leaf | Leaf[] | Leaf[][]} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes] `on…` entries are listeners; false and null leave the attribute out.
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return dress(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes, ...children) {
  return dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {Child[]} children */
function nodesOf(children) {
  const shown = children.flat(2).filter((child) => child != null && child !== false && child !== "");
  return shown.map((child) => (child instanceof Node ? child : new Text(String(child))));
}

/** Replaces an element's content. @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...nodesOf(children));
}

/** Like `fill`, but what has not changed stays, and is not laid out or read aloud again. @param {Element} parent @param {Child[]} children */
export function patch(parent, ...children) {
  const [before, after] = [[...parent.childNodes], nodesOf(children)];
  after.forEach((node, i) => {
    if (!before[i]) parent.append(node);
    else if (!before[i].isEqualNode(node)) before[i].replaceWith(node);
  });
  for (const node of before.slice(after.length)) node.remove();
}

/** @template {Element} E @param {E} element @param {Attributes} attributes @param {Child[]} children */
function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : `${value}`);
  }
  if (children.length) fill(element, ...children);
  return element;
}

/** Resolves once the browser has had its turn to paint what an input changed. */
export function afterPaint() {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    // A hidden tab paints nothing.
    setTimeout(resolve, 100);
  });
}

let lastId = 0;

export function uniqueId() {
  return `id-${++lastId}`;
}

/** @param {Child} label @param {(event: MouseEvent) => unknown} onclick @param {string} [style] */
export function button(label, onclick, style = "") {
  return h("button", { type: "button", class: `button ${style}`, onclick }, label);
}
