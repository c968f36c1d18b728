// Puts the newest frame on the page, once Dash has rendered what it needs. Older ones are skipped.
/** @import { Frame } from "./types.js" */
import * as charts from "./charts.js";
import { showCompared } from "./compared.js";
import * as controls from "./controls.js";
import { showDisplay } from "./display.js";
import { byId, nextPaint, setHidden, setText, showTable } from "./dom.js";
import * as jobs from "./jobs.js";
import * as state from "./state.js";
import { dash } from "./vendor.js";

/** @type {{ live: boolean } | null} */
let unpainted = null;
let painting = false;

export const isDone = () => !(painting || charts.isHeld() || jobs.isRunning());

export function follow() {
  state.onFrame((frame, { live }) => {
    showDisplay(frame.display);
    dash.mount(frame.mount);
    jobs.start(frame, live, () => repaint(false));
    repaint(live);
  });
  state.onRefusal(controls.show);
  addEventListener("resize", () => state.hasFrame() && repaint(false));
}

/**
 * Starts or stops the deadline after which the page says that it cannot be drawn; see page.css.
 * @param {boolean} overdue
 */
const setOverdue = (overdue) => setHidden(byId("stalled"), !overdue);

const isRendered = () =>
  state.slotKeys().every(([slot, key]) => document.getElementById(slot)?.firstElementChild?.getAttribute("data-key") === key) &&
  controls.areRendered() &&
  charts.areRendered();

/** @param {Frame} frame */
function showTexts({ title, texts, tables }) {
  if (document.title !== title) document.title = title;
  // An embedded chart has only its own part of a view, so some holders may be missing.
  for (const [id, text] of Object.entries(texts)) {
    const holder = document.getElementById(id);
    if (holder) setText(holder, text);
  }
  for (const [id, table] of Object.entries(tables)) {
    const holder = document.getElementById(id);
    if (holder) showTable(holder, table);
  }
}

/** @param {boolean} live */
async function repaint(live) {
  unpainted = { live };
  if (painting) return;
  painting = true;
  try {
    while (unpainted) {
      while (!isRendered()) {
        setOverdue(true);
        // The scenario and its words need not wait for the charts' library.
        controls.show(state.frame());
        showTexts(jobs.filled(state.frame()));
        await nextPaint();
      }
      const [frame, pace] = [jobs.filled(state.frame()), unpainted];
      unpainted = null;
      controls.show(frame);
      showTexts(frame);
      showCompared(frame);
      jobs.show(frame);
      await charts.draw(frame.figures, pace.live, () => unpainted !== null);
      setOverdue(false);
      document.dispatchEvent(new CustomEvent("lab:painted", { detail: frame }));
    }
  } catch (error) {
    setOverdue(true);
    throw error;
  } finally {
    painting = false;
  }
}
