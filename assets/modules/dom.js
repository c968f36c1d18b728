// Small helpers for the page. Words go in as text, and never as markup.
/** @import { Table } from "./types.js" */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]> & Record<`aria-${string}`, string>} [properties]
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties ?? {})) {
    // Firefox before 119 has no properties for these attributes.
    if (name === "role" || name.startsWith("aria-")) element.setAttribute(name, String(value));
    else Object.assign(element, { [name]: value });
  }
  element.append(...children);
  return element;
}

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
export const all = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/**
 * An element that must be there.
 * @param {string} selector
 * @param {ParentNode} within
 */
export function one(selector, within = document) {
  const element = within.querySelector(selector);
  if (!element) throw new Error(`The page has no ${selector}`);
  return /** @type {HTMLElement} */ (element);
}

/** @param {string} id */
export const byId = (id) => document.getElementById(id) ?? one(`#${id}`);

/**
 * The nearest such element around where an event happened.
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export const around = ({ target }, selector) => (target instanceof Element ? target.closest(selector) : null);

/**
 * @param {Node} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {HTMLElement} element
 * @param {boolean} hidden
 */
export function setHidden(element, hidden) {
  if (element.hidden !== hidden) element.hidden = hidden;
}

/**
 * Shows a message above the page. An empty one takes it away.
 * @param {string} text
 */
export function say(text, { isNotice = false } = {}) {
  byId("message").classList.toggle("notice", isNotice);
  setHidden(byId("message"), !text);
  setText(byId("message-text"), text);
}

/** @type {WeakMap<HTMLElement, string>} */
const shownTables = new WeakMap();

/**
 * The first row, and the first cell of each other row, are headings.
 * @param {HTMLElement} holder
 * @param {Table} table
 */
export function showTable(holder, table) {
  const key = JSON.stringify(table);
  if (shownTables.get(holder) === key) return;
  shownTables.set(holder, key);
  const [head, ...body] = table;
  const headings = head.map((text) => make("th", { scope: "col" }, text));
  const rows = body.map(([first, ...rest]) =>
    make("tr", {}, make("th", { scope: "row" }, first), ...rest.map((text) => make("td", {}, text))),
  );
  holder.replaceChildren(make("table", {}, make("thead", {}, make("tr", {}, ...headings)), make("tbody", {}, ...rows)));
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 */
export const button = (label, onclick, { primary = false } = {}) =>
  make("button", { type: "button", className: primary ? "button primary" : "button", onclick }, label);

export const nextPaint = () => new Promise(requestAnimationFrame);

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
