// The one owner of the page's state: the link, the request in flight and the frame.
//
// The link is the whole state, but for what is `kept` out of it (components/page/private.py). Only
// the server reads or writes either. Others ask for a `change` or `visit` a whole link, and hear of
// the frame that results. Steps wait while a request is in flight and the latest value wins, so a
// drag never builds a queue.
/** @import { Frame } from "./types.js" */
/** @import { Failure } from "./server.js" */
import { pause, say } from "./dom.js";
import { LOST, post } from "./server.js";

/**
 * @typedef {object} Step
 * @property {string} [from] The link to start from, if not the present one.
 * @property {Record<string, string | null>} changes Text by name, or null for the default.
 * @property {boolean} reset First clears every lever.
 * @property {boolean} live It is one step of a drag.
 */

const RETRY_MS = 1000;
const BUSY = "The server is busy. Trying again…";

/** @type {Frame | null} */
let current = null;
/** @type {Step | null} */
let waiting = null;
/** @type {Step | null} */
let inFlight = null;
/** Where changes start from until the first frame has come. */
let firstLink = "";
/** Why the link that the page was opened with was refused, until the user moves on. */
let badLink = "";
/** @type {Record<string, string>} The key of what each slot holds. */
const mounted = {};
/** @type {Set<string>} Slots in folds, which are filled only once they have been opened. */
const opened = new Set();

/** @type {((frame: Frame, step: Step) => void)[]} */
const frameListeners = [];
/** @type {((frame: Frame) => void)[]} */
const refusalListeners = [];

/** @param {(frame: Frame, step: Step) => void} listener Gets each new frame, and the step to it. */
export function onFrame(listener) {
  frameListeners.push(listener);
}

/** @param {(frame: Frame) => void} listener Gets the frame that stays when a step is refused. */
export function onRefusal(listener) {
  refusalListeners.push(listener);
}

export const link = () => current?.link ?? firstLink;
export const hasFrame = () => current !== null;

/** @returns {Readonly<Frame>} */
export function frame() {
  if (!current) throw new Error("No frame has come yet");
  return current;
}

export const slotKeys = () => Object.entries(mounted);
export const isSettled = () => hasFrame() && !waiting && !inFlight;
export const isVisitWaiting = () => waiting?.from !== undefined;
export const isStandIn = () => badLink !== "";

/** @param {string} key A name, perhaps with a part after a dot; see components/page/reform_link.py. */
const subjectOf = (key) => key.split(".")[0];

/** @param {string} name */
export const isChanging = (name) => [waiting, inFlight].some((step) => step && Object.keys(step.changes).some((key) => subjectOf(key) === name));

/** @param {Step["changes"]} changes */
export function change(changes, { reset = false, live = false } = {}) {
  if (Object.keys(changes).length || reset) badLink = "";
  take({ changes, reset, live });
}

/**
 * Puts another link in place of the whole state. Changes that still wait are dropped.
 * @param {string} from
 */
export function visit(from) {
  badLink = "";
  if (!current) firstLink = from;
  take({ from, changes: {}, reset: false, live: false });
}

/** @param {string} slot */
export function open(slot) {
  opened.add(slot);
  if (!(slot in mounted)) change({});
}

/**
 * One step that does what two would.
 * @param {Step | null} earlier
 * @param {Step | null} later
 * @returns {Step | null}
 */
function merge(earlier, later) {
  if (!earlier || !later || later.from !== undefined) return later ?? earlier;
  const kept = Object.entries(earlier.changes).filter(([name]) => !(later.reset && current?.controls[subjectOf(name)]?.lever));
  const changes = { ...Object.fromEntries(kept), ...later.changes };
  return { from: earlier.from, changes, reset: earlier.reset || later.reset, live: later.live };
}

/** @param {Step} step */
function take(step) {
  waiting = merge(waiting, step);
  send();
}

async function send() {
  if (inFlight || !waiting) return;
  const step = (inFlight = waiting);
  waiting = null;
  const { from = link(), changes, reset } = step;
  /** @type {(Frame & { content: Frame }) | Failure} The server caches `content` apart. */
  const answer = await post("frame", { link: from, changes, reset, kept: current?.kept, mounted, opened: [...opened] });
  const unanswered = "error" in answer && Boolean(answer.busy || answer.lost);
  document.body.classList.toggle("stale", unanswered);
  if (unanswered) {
    say(answer.busy ? BUSY : LOST);
    await pause(RETRY_MS);
    waiting = merge(step, waiting);
  }
  inFlight = null;
  if (!("error" in answer)) accept({ ...answer, ...answer.content }, step);
  else if (!unanswered) refuse(answer);
  send();
}

/** @param {Failure} failure */
function refuse({ error, fault, fallback }) {
  if (current) {
    say(fault ? `${error} The page is back at its last good state.` : error);
    for (const listener of refusalListeners) listener(current);
  } else if (fallback === undefined || fallback === firstLink) {
    say(error);
  } else {
    badLink ||= `This link cannot be used as it stands. ${error} The charts show a starting point instead.`;
    firstLink = fallback;
    change({});
  }
}

/**
 * @param {Frame} frame
 * @param {Step} step
 */
function accept(frame, step) {
  current = frame;
  for (const [slot, { key }] of Object.entries(frame.mount)) mounted[slot] = key;
  say(badLink || (frame.message ?? ""), { isNotice: !badLink });
  for (const listener of frameListeners) listener(frame, step);
}
