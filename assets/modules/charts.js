// Draws a frame's figures (see components/charts/).
//
// During a drag the axes are held and only the lines move: by a nudge where that can be done, and
// else with Plotly.animate. A chart is redrawn when its lines leave it, and when the drag ends.
/** @import { Figure, Table } from "./types.js" */
import { isDragging } from "./controls.js";
import { all, byId, nextPaint, pause, setHidden, showTable } from "./dom.js";
import { fitted, sizeOf } from "./fitting.js";
import { keepChartInSight, measureRoom } from "./room.js";
import { plotly } from "./vendor.js";

/**
 * What a plot shows. `axes` and `lines` are text, to compare with the next figure's.
 * @typedef {{ figure: Figure, axes: string, range: number[], lines: string, size: number[], nudged: boolean }} Shown
 */

const SETTLE_MS = 300;
const HEADROOM = 0.35;

/** @type {WeakMap<HTMLElement, Shown>} */
const shown = new WeakMap();
let settleTimer = 0;
let draws = 0;
let unfinished = 0;

/** @type {Set<string>} Charts that are scrolled away wait for the end of a drag. */
const outOfSight = new Set();
const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) outOfSight[isIntersecting ? "delete" : "add"](target.id);
});

/** @param {string} id */
const plotOf = (id) => /** @type {HTMLElement | undefined} */ (document.getElementById(id)?.firstElementChild);

// Redraws a chart whose room has changed, and lets go of one that has left the page.
const sizer = new ResizeObserver((entries) => {
  for (const { target: holder } of entries) {
    const figure = figureOf(holder.id);
    if (!holder.isConnected) {
      for (const observer of [sizer, watcher]) observer.unobserve(holder);
      plotly.purgeAllIn(/** @type {HTMLElement} */ (holder));
    } else if (figure && holder.clientWidth && !settleTimer) drawOne(holder.id, figure, false);
  }
});

/** Whether a redraw is under way, or due at the end of a drag. */
export const isHeld = () => settleTimer !== 0 || unfinished > 0;

export const areRendered = () => plotly.isLoaded() || !all(".plot").length;

/** @param {string} id */
export function figureOf(id) {
  const plot = plotOf(id);
  return plot && shown.get(plot)?.figure;
}

/**
 * @param {string} id
 * @param {Figure} figure
 * @param {boolean} live
 */
function drawOne(id, figure, live) {
  const plot = plotOf(id);
  if (!plot) return null;
  const { axis, extent: [low, high] } = figure.scale;
  const last = shown.get(plot);
  if (!last) for (const observer of [sizer, watcher]) observer.observe(byId(id));
  const wanted = figure.layout[axis].range;
  const axes = JSON.stringify([
    { ...figure.layout, [axis]: { ...figure.layout[axis], range: null } },
    figure.data.map((trace) => trace.name),
  ]);
  let range = wanted;
  if (live && last) {
    const room = HEADROOM * (wanted[1] - wanted[0]);
    const [floor, ceiling] = last.range;
    range = [low < floor ? wanted[0] - room : floor, high > ceiling ? wanted[1] + room : ceiling];
  }
  if (figure.rows) byId(`${id}-panel`).style.setProperty("--rows", String(figure.rows));
  const size = live && last && last.figure.rows === figure.rows ? last.size : sizeOf(byId(id));
  const sameAxes = last?.axes === axes && String(last.size) === String(size) && String(last.range) === String(range);
  const lines = JSON.stringify(figure.data);
  if (sameAxes && last.lines === lines && (live || !last.nudged)) return null;
  const picture = fitted(figure, size, range);
  const onlyLinesMove = sameAxes && live;
  const nudged = onlyLinesMove && plotly.nudge(plot, picture.data);
  shown.set(plot, { figure, axes, range, lines, size, nudged });
  showNumbers(id);
  if (nudged) return null;
  return onlyLinesMove ? plotly.animate(plot, picture.data) : plotly.draw(plot, picture, size);
}

/**
 * @param {Record<string, Figure>} figures By id. A chart that has none is hidden.
 * @param {boolean} live
 * @param {() => boolean} isOvertaken Whether newer figures are waiting.
 */
export async function draw(figures, live, isOvertaken) {
  clearTimeout(settleTimer);
  const settle = () => {
    if (isDragging()) settleTimer = setTimeout(settle, SETTLE_MS);
    else draw(figures, false, isOvertaken);
  };
  settleTimer = live ? setTimeout(settle, SETTLE_MS) : 0;
  for (const holder of all(".plot")) setHidden(byId(`${holder.id}-panel`), !(holder.id in figures));
  if (!live) measureRoom();
  // A longer sentence above must not push the chart under the settings.
  if (!live && document.body.matches(".sheet-open")) keepChartInSight();

  const ids = Object.keys(figures).filter(plotOf);
  const later = ids.filter((id) => (live ? outOfSight.has(id) : byId(id).getBoundingClientRect().top > innerHeight));
  const turn = ++draws;
  unfinished++;
  try {
    await Promise.all(ids.filter((id) => !later.includes(id)).map((id) => drawOne(id, figures[id], live)));
    // The charts in sight are painted first, and newer figures need not wait for the others.
    for (const id of live ? [] : later) {
      await nextPaint();
      await pause();
      if (turn !== draws || isOvertaken()) return;
      await drawOne(id, figures[id], live);
    }
  } finally {
    unfinished--;
  }
}

/**
 * The chart's own numbers, a row for each year or age.
 * @param {Figure} figure
 * @returns {Table}
 */
function tableOf({ data, layout, scale }) {
  const series = data.filter((trace) => trace.name);
  const isUpright = scale.axis === "yaxis";
  if (isUpright) series.reverse(); // The main line is drawn last.
  /** @type {Map<number, string[]>} */
  const rows = new Map();
  series.forEach(({ x, x0 = 0, y, type }, column) => {
    const along = x ?? y.map((_, index) => x0 + index);
    const [keys, values] = isUpright ? [along, y] : [y, type === "bar" ? along : along.map(Math.abs)];
    keys.forEach((key, index) => {
      const cells = rows.get(key) ?? series.map(() => "");
      cells[column] = values[index]?.toFixed(2) ?? "";
      rows.set(key, cells);
    });
  });
  const body = [...rows].sort(([a], [b]) => a - b).map(([key, cells]) => [String(key), ...cells]);
  return [[layout.meta, ...series.map((trace) => trace.name ?? "")], ...body];
}

/**
 * Fills a chart's table, if that is open.
 * @param {string} id
 */
export function showNumbers(id) {
  const holder = byId(`${id}-table`);
  const figure = !holder.hidden && figureOf(id);
  if (figure) showTable(holder, tableOf(figure));
}
