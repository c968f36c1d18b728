// Keeps sliders, boxes, menus, switches and chips in step with the frame.
/** @import { Chip, ControlState, Frame } from "./types.js" */
import { showDates } from "./dates.js";
import { all, around, byId, make, one, setHidden, setText } from "./dom.js";
import * as state from "./state.js";
import { dash } from "./vendor.js";

/**
 * @typedef {object} Parts
 * @property {HTMLInputElement} [box]
 * @property {boolean} edited The box holds text that has not been sent.
 * @property {(value: string | number, span?: number[]) => void} [setWidget]
 * @property {boolean} [timed] A new value keeps the lever's dates.
 * @property {string} [span] The slider's ends.
 * @property {string | number} [value] What the slider or menu shows.
 */

const HELP_ROOM = 130;

/** @type {WeakMap<Element, Parts>} */
const adopted = new WeakMap();
/** @type {HTMLElement | null} The control under the pointer, which the server must not move. */
let held = null;

export const isDragging = () => held !== null;

/** @param {HTMLElement} control */
export const nameOf = (control) => control.dataset.control ?? "";

/**
 * @param {string} name
 * @param {Parts} parts
 */
const keyOf = (name, { timed }) => (timed ? `${name}.value` : name);

export function listen() {
  document.addEventListener("pointerdown", (event) => {
    held = dash.isOnSlider(event) ? around(event, "[data-control]") : null;
  });
  for (const type of ["pointerup", "pointercancel"]) {
    document.addEventListener(type, () => {
      if (!held) return;
      held = null;
      if (state.hasFrame()) show(state.frame());
    });
  }
  // Help shows at the foot of the side panel, or at its head if it would cover its own control.
  document.addEventListener("focusin", (event) => {
    const control = around(event, "aside .control");
    control?.classList.toggle("low", control.getBoundingClientRect().bottom > innerHeight - HELP_ROOM);
  });
  document.addEventListener("keydown", (event) => /^\S$/.test(event.key) && dash.focusMenuSearch(event), true);
}

/**
 * The box is our own: Dash's number box clamps what it shows and sends something else.
 * @param {HTMLElement} control
 * @param {Parts} parts
 */
function makeBox(control, parts) {
  const box = make("input", {
    type: "text",
    autocomplete: "off",
    spellcheck: false,
    "aria-label": one(".label", control).textContent,
    "aria-describedby": `help-${nameOf(control)}`,
    oninput: () => (parts.edited = true),
    onfocus: () => control.classList.contains("automatic") && box.select(),
    onblur: () => (parts.edited = false),
    onchange() {
      parts.edited = false;
      state.change({ [keyOf(nameOf(control), parts)]: box.value });
    },
  });
  return box;
}

/** @param {HTMLElement} control */
function adopt(control) {
  const name = nameOf(control);
  /** @type {Parts} */
  const parts = { edited: false };
  if (dash.hasWidget(control)) parts.setWidget = dash.adoptWidget(control, name, (value) => moved(name, value));
  control.querySelector(".box")?.replaceChildren((parts.box = makeBox(control, parts)));
  adopted.set(control, parts);
  return parts;
}

/**
 * @param {HTMLElement} control
 * @param {ControlState} wanted
 */
function showControl(control, wanted) {
  const { value, text, visible, help, span, note, changed = false, automatic = false, dated = false } = wanted;
  // A slider or menu that Dash has yet to render is left for the next frame.
  if (!isRendered(control)) return;
  const name = nameOf(control);
  const parts = adopted.get(control) ?? adopt(control);
  if (note !== undefined) setText(one(".remark", control), note);
  if (control === held || state.isChanging(name)) return;
  setHidden(control, !visible);
  parts.timed = wanted.timed;
  showDates(control, name, wanted);
  control.classList.toggle("changed", changed);
  control.classList.toggle("automatic", automatic);
  control.classList.toggle("dated", dated);
  if (help) setText(byId(`help-${name}`), help);
  if (parts.box && !parts.edited && parts.box.value !== text) parts.box.value = text;
  if (parts.setWidget && (parts.value !== value || parts.span !== span?.join())) {
    parts.value = value;
    parts.span = span?.join();
    parts.setWidget(value, span);
  }
}

let shownChips = "";

/** @param {Chip[]} chips */
function showChips(chips) {
  const holder = byId("chips");
  const kinds = JSON.stringify(chips.map(({ name, idle, title, to }) => [name, idle, title, to]));
  if (shownChips !== kinds) {
    shownChips = kinds;
    const hadFocus = holder.contains(document.activeElement);
    const buttons = chips.map(({ name, idle = false, title, to = null }) => {
      const chip = make("button", { type: "button", className: `chip chip-${name}`, title: title ?? (to ? "" : "Undo this") });
      chip.classList.toggle("idle", idle);
      chip.dataset.set = JSON.stringify({ [name]: to });
      return chip;
    });
    holder.replaceChildren(...buttons);
    if (hadFocus) (buttons[0] ?? byId("reset")).focus();
  }
  chips.forEach(({ text }, index) => setText(holder.children[index], text));
}

/**
 * Dash has forgotten the controls of a slot that is being refilled, though they are still in sight.
 * @param {HTMLElement} control
 */
function isLeaving(control) {
  const contents = control.closest("[data-key]");
  const slot = contents?.parentElement?.id;
  return state.slotKeys().some(([name, key]) => name === slot && key !== contents?.getAttribute("data-key"));
}

/** @param {Frame} frame */
export function show({ controls, chips }) {
  for (const control of all("[data-control]")) {
    const wanted = controls[nameOf(control)];
    if (wanted && !isLeaving(control)) showControl(control, wanted);
  }
  for (const button of all("[data-switch]")) {
    const name = button.dataset.switch ?? "";
    const pressed = String(controls[name]?.value === button.getAttribute("value"));
    if (button.getAttribute("aria-pressed") !== pressed) button.setAttribute("aria-pressed", pressed);
    if (!state.isChanging(name)) button.classList.toggle("awaited", false);
  }
  for (const element of all("[data-needs]")) {
    setHidden(element, !element.dataset.needs?.split(" ").some((name) => controls[name]?.visible));
  }
  showChips(chips);
  const side = all("aside [data-control]");
  document.body.classList.toggle("no-controls", side.every((control) => control.hidden));
}

/**
 * A slider or a menu shows this value now. It is a change unless we set it ourselves.
 * @param {string} name
 * @param {string | number | null | undefined} value
 */
export function moved(name, value) {
  const control = document.querySelector(`[data-control="${name}"]`);
  const parts = control && adopted.get(control);
  if (!parts || value === parts.value || value === null || value === undefined) return;
  parts.value = value;
  const live = typeof value === "number";
  if (live && parts.box) parts.box.value = String(value);
  state.change({ [keyOf(name, parts)]: String(value) }, { live });
}

/** @param {HTMLElement} control */
const isRendered = (control) => adopted.has(control) || control.matches(".text, .pair") || dash.hasWidget(control);

export const areRendered = () => all("[data-control]").every(isRendered);
