// Fits a figure to its size and to the font that this machine has, so that no words collide.
/** @import { Axis, Figure, Layout, Picture, Trace } from "./types.js" */

const LABEL_SPACING = 1.22;
const NARROW = { widthInLabelSizes: 34, fontSize: 14, slack: 14 };
// In font sizes.
const TICK_GAP = 0.6;
const LABEL_SLACK = 0.6;
const TICK = new Intl.NumberFormat("en");
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/**
 * @param {string[]} texts
 * @param {string} font As in CSS.
 */
export function widest(texts, font) {
  ruler.font = font;
  return Math.ceil(Math.max(0, ...texts.map((text) => ruler.measureText(text).width)));
}

/**
 * Pushes the labels at the lines' ends apart until none covers another.
 * @param {number[]} heights
 * @param {number[]} range
 * @param {number} pixels
 * @param {number} fontSize
 */
function spread(heights, [low, high], pixels, fontSize) {
  const gap = (LABEL_SPACING * fontSize * (high - low)) / Math.max(pixels, 50);
  const order = heights.map((_, index) => index).sort((a, b) => heights[a] - heights[b]);
  const placed = [...heights];
  for (let pass = 0; pass < 30; pass++) {
    order.forEach((index, rank) => {
      const overlap = rank ? placed[order[rank - 1]] + gap - placed[index] : 0;
      if (overlap > 0) {
        placed[order[rank - 1]] -= overlap / 2;
        placed[index] += overlap / 2;
      }
      placed[index] = Math.min(Math.max(placed[index], low + gap / 3), high);
    });
  }
  return placed;
}

/**
 * The labels get the room that they need, and in a narrow chart no more.
 * @param {Layout} layout
 * @param {Trace} labels
 * @param {number[]} size
 */
function fitLabels({ margin, font, yaxis }, labels, [width, height]) {
  const { text = [], textfont } = labels;
  if (!textfont) return;
  const isNarrow = width < NARROW.widthInLabelSizes * textfont.size;
  if (isNarrow) textfont.size = Math.min(textfont.size, NARROW.fontSize);
  const needed = widest(text, `${textfont.weight} ${textfont.size}px ${font.family}`);
  margin.r = Math.max(needed + LABEL_SLACK * textfont.size, isNarrow ? Math.min(margin.r, needed + NARROW.slack) : margin.r);
  labels.y = spread(labels.y, yaxis.range, height - margin.t - margin.b, textfont.size);
}

/**
 * The least of 1, 2, 5, 10, 20 and so on that is above `least`, which is how Plotly spaces ticks.
 * @param {number} least
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([2, 5].find((factor) => factor * power > least) ?? 10);
}

/**
 * @param {number} step
 * @param {number[]} range
 */
function multiples(step, [low, high]) {
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/**
 * Where ticks would touch there are fewer of them. Their type stays, for the sake of the back row.
 * @param {Layout} layout
 * @param {number} width
 */
function thinTicks({ xaxis, margin, font }, width) {
  const { range, tickvals, ticktext, nticks, dtick, ticksuffix = "" } = xaxis;
  const span = range[1] - range[0];
  const perPixel = span / Math.max(width - margin.l - margin.r, 1);
  /** @type {(texts: string[]) => number} How far apart such ticks must be, on the axis. */
  const spacing = (texts) => (widest(texts, `${font.size}px ${font.family}`) + TICK_GAP * font.size) * perPixel;

  if (tickvals && ticktext) {
    const stride = Math.ceil(spacing(ticktext) / (tickvals[1] - tickvals[0])) || 1;
    const anchor = Math.max(tickvals.indexOf(0), 0);
    xaxis.ticktext = ticktext.map((text, index) => ((index - anchor) % stride ? "" : text));
  } else if (nticks && span > 0) {
    const step = dtick ?? roundStep(span / nticks);
    const needed = spacing(multiples(step, range).map((value) => value + ticksuffix));
    const ticks = multiples(step < needed ? roundStep(needed) : step, range);
    if (ticks.length < 2) Object.assign(xaxis, endTicks(range));
    else if (step < needed) xaxis.dtick = roundStep(needed);
  }
}

/**
 * The vertical axis gets room for its widest tick, in whatever font.
 * @param {Layout} layout
 */
function fitTicks({ yaxis: { range, nticks }, margin, font }) {
  if (!nticks || range[1] <= range[0]) return;
  const ticks = multiples(roundStep((range[1] - range[0]) / nticks), range);
  const texts = ticks.map((tick) => TICK.format(tick).replace("-", "−"));
  margin.l = Math.max(margin.l, widest(texts, `${font.size}px ${font.family}`) + font.size);
}

/**
 * One tick gives no scale, so an axis with room for no more gets a round number near each end.
 * @param {number[]} range
 * @returns {Partial<Axis>}
 */
function endTicks(range) {
  const ticks = multiples(roundStep((range[1] - range[0]) / 20), range);
  return { tickvals: [ticks[0], ticks[ticks.length - 1]] };
}

/**
 * Long names of bars, such as "Fertility, 1.3 to 1.9", would leave a narrow chart no room.
 * @param {Trace[]} data
 * @param {Layout} layout
 */
function foldRowNames(data, { yaxis }) {
  const names = data.find(({ type }) => type === "bar")?.y.map(String) ?? [];
  if (names.length && names.every((name) => name.includes(", "))) {
    Object.assign(yaxis, { tickmode: "array", tickvals: names, ticktext: names.map((name) => name.replace(", ", "<br>")) });
  }
}

/**
 * The figure at the end of a bar that points left must not run into the rows' names.
 * @param {Trace[]} data
 * @param {Layout} layout
 * @param {number} width
 */
function fitBarTexts(data, { xaxis, yaxis, margin, font }, width) {
  for (const { type, x = [], y, text = [], textfont } of data) {
    const lowest = Math.min(...x);
    if (type !== "bar" || !textfont || lowest >= 0) continue;
    const names = (yaxis.ticktext ?? y.map(String)).flatMap((name) => name.split("<br>"));
    const pixels = width - margin.r - widest(names, `${font.size}px ${font.family}`) - font.size;
    const needed = widest([text[x.indexOf(lowest)] ?? ""], `${textfont.size}px ${font.family}`) + textfont.size;
    const room = ((xaxis.range[1] - lowest) * needed) / Math.max(pixels - needed, needed);
    if (lowest - room >= xaxis.range[0]) continue;
    xaxis.range[0] = lowest - room;
    const tick = widest(xaxis.range.map((end) => end.toFixed(0)), `${font.size}px ${font.family}`) + TICK_GAP * font.size;
    xaxis.dtick = roundStep(((xaxis.range[1] - xaxis.range[0]) * tick) / Math.max(pixels, tick));
  }
}

/**
 * A copy of the figure for Plotly to keep, at the given size.
 * @param {Figure} figure
 * @param {number[]} size Width and height, in pixels.
 * @param {number[]} [range] For the axis that follows the data, if not the figure's own.
 * @returns {Picture}
 */
export function fitted(figure, size, range) {
  const { data, layout } = structuredClone(figure);
  if (range) layout[figure.scale.axis].range = [...range];
  for (const trace of data) if (trace.meta === "labels") fitLabels(layout, trace, size);
  if (size[0] < NARROW.widthInLabelSizes * layout.font.size) foldRowNames(data, layout);
  fitBarTexts(data, layout, size[0]);
  fitTicks(layout);
  thinTicks(layout, size[0]);
  return { data, layout };
}

/** @param {HTMLElement} element */
export const sizeOf = (element) => [element.clientWidth, element.clientHeight];
