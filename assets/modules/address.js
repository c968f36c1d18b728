// Keeps the address bar in step with the state, so that Back undoes a change and Forward redoes it.
// No other module touches the browser's history.
import { isDragging } from "./controls.js";
import * as state from "./state.js";

// Browsers limit how often the address may change, and a drag would pass that limit.
const PAUSE_MS = 250;
// A new entry costs the browser several milliseconds, so a drag's is made after its first paint.
const ENTRY_MS = 80;
/** Runs until the drag's entry is made. */
let entryTimer = 0;
/** Runs while a drag, or a run of key presses, is filling one entry of the history. */
let timer = 0;
/** The link in the present entry, and the address that the browser made of it. */
let entry = { link: "", search: location.search };
/** The page is on its way to the present entry, which therefore needs no new one. */
let arriving = true;

function dropEntry() {
  clearTimeout(entryTimer);
  entryTimer = 0;
}

/** @param {"pushState" | "replaceState"} how A drag that has no entry yet gets one in either case. */
function write(how, link = state.link()) {
  const method = entryTimer ? "pushState" : how;
  // A needless write could cancel a step through the history that the browser has begun.
  if (method === "pushState" || location.search + location.hash !== `?${link}`) history[method](null, "", `?${link}`);
  dropEntry();
  entry = { link, search: location.search };
}

/** Brings the address up to date, and gives it. */
export function writeAddress() {
  write("replaceState");
  return location.href;
}

function awaitEndOfDrag() {
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (isDragging() || !state.isSettled()) return awaitEndOfDrag();
    timer = 0;
    write("replaceState");
  }, PAUSE_MS);
}

function dropDrag() {
  dropEntry();
  clearTimeout(timer);
  timer = 0;
}

export function followInAddress() {
  let [before, movedBefore] = ["", ""];
  state.onFrame(({ link, display }, { live, from, changes }) => {
    // The user has gone on through the history, so the present entry is no longer this frame's.
    if (state.isVisitWaiting()) return;
    const moved = Object.keys(changes).join();
    if (state.isStandIn()) {
      // A mangled link stays in the address bar, where it can be mended.
      arriving = false;
    } else if (arriving) {
      arriving = from === undefined;
      if (!arriving) write("replaceState");
    } else if (live && timer && moved === movedBefore) {
      awaitEndOfDrag();
    } else {
      if (timer) write("replaceState", before);
      dropDrag();
      if (link !== entry.link) {
        // An embedded chart leaves its host's history alone.
        if (display.embed) write("replaceState");
        else if (live) entryTimer = setTimeout(() => write("pushState"), ENTRY_MS);
        else write("pushState");
        if (live) awaitEndOfDrag();
      }
    }
    [before, movedBefore] = [link, moved];
  });
  state.onRefusal(() => (arriving = state.isVisitWaiting()));
  addEventListener("popstate", () => {
    if (location.search === entry.search) return; // Only the place on the page has changed.
    dropDrag();
    arriving = true;
    entry = { link: "", search: location.search };
    state.visit(location.search.slice(1));
  });
}

/**
 * The page's address with some names set, or left out if their text is empty.
 * @param {Record<string, string>} changes
 */
export function addressWith(changes) {
  const query = new URLSearchParams(state.link());
  for (const [name, text] of Object.entries(changes)) {
    if (text) query.set(name, text);
    else query.delete(name);
  }
  return `${location.origin}${location.pathname}?${String(query).replaceAll("%2C", ",")}`;
}
