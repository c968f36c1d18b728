// All that the scripts know of Dash and Plotly: their globals, and markup that they do not promise
// to keep. vendor.css is its twin for styles. pyproject.toml admits only the tested versions.
/** @import { Picture, Trace } from "./types.js" */
import { all, byId, one, setText } from "./dom.js";

const globals = /** @type {{ dash_clientside: any, Plotly: any }} */ (/** @type {unknown} */ (window));

const THUMB = "[role=slider]";
const TRACK = ".dash-slider-root";
const MENU = "button.dash-dropdown";

export const dash = {
  /** The path under which the lab is served, with a slash at each end. */
  prefix: () => String(JSON.parse(byId("_dash-config").textContent).requests_pathname_prefix),

  /** The element that holds all that Dash renders. */
  root: () => byId("react-entry-point"),

  /**
   * Answers the two callbacks in components/server/app.py. A menu reports its value when the user
   * chooses it, but also when it appears or we set it.
   * @param {{ ready: () => void, chosen: (name: string, value: string | null | undefined) => void }} on
   */
  connect({ ready, chosen }) {
    (globals.dash_clientside ??= {}).lab = {
      start: () => ready(),
      moved() {
        for (const { prop_id: id, value } of globals.dash_clientside.callback_context.triggered) {
          if (id.startsWith("{")) chosen(JSON.parse(id.slice(0, id.lastIndexOf("."))).control, value);
        }
      },
    };
  },

  /**
   * @param {string | Record<string, string>} id
   * @param {object} properties
   */
  set(id, properties) {
    globals.dash_clientside.set_props(id, properties);
  },

  /**
   * A control may move from one slot to another. Dash forgets its id when the old one goes, even if
   * the new one has come, so what held a control is emptied first.
   * @param {Record<string, { children: unknown }>} slots
   */
  mount(slots) {
    for (const slot of Object.keys(slots)) {
      if (document.getElementById(slot)?.querySelector("[data-control]")) dash.set(slot, { children: [] });
    }
    for (const [slot, { children }] of Object.entries(slots)) dash.set(slot, { children });
  },

  /** @param {HTMLElement} control */
  hasWidget: (control) => control.querySelector(`${THUMB}, ${MENU}`) !== null,

  /** @param {Event} event */
  isOnSlider: ({ target }) => target instanceof Element && target.closest(TRACK) !== null,

  /**
   * An open menu has its focus on the chosen option, where typing would be lost.
   * @param {Event} event
   */
  focusMenuSearch({ target }) {
    const menu = target instanceof Element && target.closest(".dash-dropdown-content");
    if (menu) all(".dash-dropdown-search", menu)[0]?.focus();
  },

  /**
   * Names a control's slider or menu for screen readers, and gives the function that sets it.
   * @param {HTMLElement} control
   * @param {string} name
   * @param {(value: number) => void} slid Called at each step by which the user moves a slider.
   * @returns {(value: string | number, span?: number[]) => void}
   */
  adoptWidget(control, name, slid) {
    const widget = one(`${THUMB}, ${MENU}`, control);
    const shownValue = widget.querySelector(".dash-dropdown-value")?.id ?? "";
    widget.setAttribute("aria-labelledby", `label-${name} ${shownValue}`.trim());
    widget.setAttribute("aria-describedby", `help-${name}`);
    if (widget.matches(MENU)) {
      // Dash sends Tab through an unnamed decoy input; the menu's own button does as well.
      for (const decoy of all(".dash-dropdown-focus-target", control)) decoy.hidden = true;
      widget.tabIndex = 0;
      return (value) => dash.set({ control: name }, { value });
    }
    // A thumb also moves when we set it, so its moves count only once the user has touched it since.
    let touched = false;
    for (const type of ["keydown", "pointerdown"]) {
      one(TRACK, control).addEventListener(type, () => (touched = true), true);
    }
    new MutationObserver(() => {
      if (touched) slid(Number(widget.getAttribute("aria-valuenow")));
    }).observe(widget, { attributeFilter: ["aria-valuenow"] });
    return (value, span) => {
      touched = false;
      dash.set({ slider: name }, { value, ...(span && { min: span[0], max: span[1] }) });
    };
  },
};

const PLOT = ".js-plotly-plot";
const CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false };
const INSTANT = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };

/**
 * By a trace's mode: the SVG elements that show it, and how to put them at new pixels.
 * @type {Record<string, { parts: string, move: (parts: Element[], pixels: number[][], trace: Trace) => void }>}
 */
const MODES = {
  lines: {
    parts: ".js-line",
    move: ([line], pixels) => line.setAttribute("d", `M${pixels.join("L")}`),
  },
  markers: {
    parts: ".point",
    move: (points, pixels) =>
      points.forEach((point, index) => point.setAttribute("transform", `translate(${pixels[index]})`)),
  },
  text: {
    parts: ".textpoint text",
    move: (labels, pixels, { text = [] }) =>
      labels.forEach((label, index) => {
        label.setAttribute("x", String(pixels[index][0]));
        label.setAttribute("y", String(pixels[index][1]));
        setText(label, text[index]);
      }),
  },
};

/**
 * @param {Trace} trace
 * @param {Element[]} parts
 */
const isPlain = (trace, parts) =>
  parts.length === (trace.mode === "lines" ? 1 : trace.y.length) &&
  !(trace.fill || trace.line?.shape || trace.xaxis || trace.yaxis || trace.y.some((y) => y === null)) &&
  !(trace.mode === "text" && /[<&]/.test(String(trace.text)));

export const plotly = {
  isLoaded: () => Boolean(globals.Plotly),

  /**
   * @param {HTMLElement} plot
   * @param {Picture} picture
   * @param {number[]} size Width and height, in pixels.
   * @returns {Promise<unknown>}
   */
  draw: (plot, { data, layout }, [width, height]) =>
    globals.Plotly.react(plot, data, { ...layout, autosize: false, width, height }, CONFIG),

  /**
   * A picture that takes no pointer, and follows the size of its element.
   * @param {HTMLElement} plot
   * @param {Picture} picture
   * @returns {Promise<unknown>}
   */
  drawStill: (plot, { data, layout }) => globals.Plotly.react(plot, data, layout, { ...CONFIG, staticPlot: true, responsive: true }),

  /**
   * Moves the traces and leaves the axes.
   * @param {HTMLElement} plot
   * @param {Trace[]} data
   * @returns {Promise<unknown>}
   */
  animate(plot, data) {
    const moving = data.map(({ x, x0, y, text }) => ({ y, ...(x ? { x } : { x0 }), ...(text && { text }) }));
    return globals.Plotly.animate(plot, { data: moving }, INSTANT).catch(() => {}); // A redraw may overtake it.
  },

  /**
   * Moves plain lines, points and labels in the SVG itself, which is quicker than `animate`.
   * Plotly still has the old numbers afterwards, so a redraw must follow.
   * @param {HTMLElement} plot
   * @param {Trace[]} data
   * @returns {boolean} False, with nothing changed, if there is anything that it does not recognise.
   */
  nudge(plot, data) {
    const groups = all(".scatterlayer > .trace", plot);
    const modes = data.map((trace) => MODES[trace.mode ?? ""]);
    const { xaxis, yaxis } = /** @type {any} */ (plot)._fullLayout ?? {};
    if (!xaxis?.d2p || groups.length !== data.length || !modes.every(Boolean)) return false;
    const parts = modes.map((mode, index) => all(mode.parts, groups[index]));
    if (!data.every((trace, index) => isPlain(trace, parts[index]))) return false;
    data.forEach((trace, index) => {
      const pixels = trace.y.map((y, at) => [xaxis.d2p(trace.x?.[at] ?? (trace.x0 ?? 0) + at), yaxis.d2p(y)]);
      modes[index].move(parts[index], pixels, trace);
    });
    return true;
  },

  /**
   * @param {Picture} picture
   * @param {{ format: string, width: number, height: number, scale?: number }} options
   * @returns {Promise<string>} The image's address.
   */
  toImage: (picture, options) => globals.Plotly.toImage(picture, options),

  /** @param {HTMLElement} holder */
  purgeAllIn(holder) {
    for (const plot of all(PLOT, holder)) globals.Plotly.purge(plot);
  },
};
