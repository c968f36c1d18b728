// The form that solves for a target, and "Close the rest" (see components/page/solver.py).
/** @import { Actions } from "./types.js" */
/** @import { Failure } from "./server.js" */
import { around, byId } from "./dom.js";
import { post } from "./server.js";
import * as state from "./state.js";
import { dash } from "./vendor.js";

/** The changes that the last answer asks for, as JSON. */
let answered = "";

/**
 * @param {object} question
 * @param {string} place The start of the ids of the elements that show the answer.
 */
async function answerTo(question, place) {
  const [result, nearest] = [byId(`${place}-result`), byId(`${place}-nearest`)];
  result.textContent = "Solving…";
  nearest.hidden = true;
  /** @type {{ text: string, met: boolean, changes?: Record<string, string> } | Failure} */
  const answer = await post("solve", { link: state.link(), question }, (words) => {
    result.textContent = words || "Solving…";
  });
  result.textContent = "error" in answer ? answer.error : answer.text;
  if ("changes" in answer && answer.changes) {
    nearest.dataset.set = answered = JSON.stringify(answer.changes);
    if (answer.met) state.change(answer.changes);
    nearest.hidden = answer.met;
  }
  (nearest.hidden ? result : nearest).scrollIntoView({ block: "nearest" });
}

/** @param {HTMLElement} form */
const solve = (form) => answerTo(Object.fromEntries(new FormData(/** @type {HTMLFormElement} */ (form))), "solve");

/** @param {HTMLElement} pressed */
const closeRest = ({ dataset: { lever } }) => answerTo({ lever, column: "rest" }, "rest");

/**
 * A figure of the scorecard takes no year.
 * @param {HTMLElement | null} form
 */
function offerYear(form) {
  const column = /** @type {HTMLSelectElement | null | undefined} */ (form?.querySelector('[name="column"]'));
  form?.classList.toggle("scored", column?.value.startsWith("score:"));
}

export function listenToSolver() {
  document.addEventListener("change", (event) => offerYear(around(event, ".solve")));
  // An answer is for one scenario, and goes when the user moves on to another.
  state.onFrame((_, { changes, reset, from }) => {
    const isMove = reset || from !== undefined || Object.keys(changes).length > 0;
    if (!isMove || JSON.stringify(changes) === answered) return;
    for (const form of ["solve", "rest"]) {
      document.getElementById(`${form}-result`)?.replaceChildren();
      document.getElementById(`${form}-nearest`)?.toggleAttribute("hidden", true);
    }
  });
}

/**
 * Fills the form with a button's ready-made question, and solves it.
 * @param {HTMLElement} pressed
 */
function ask(pressed) {
  const form = /** @type {HTMLFormElement} */ (pressed.closest("form"));
  for (const [name, value] of Object.entries(JSON.parse(pressed.dataset.question ?? "{}"))) {
    const field = /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
    field.value = value;
    if (field.id.startsWith("solve-")) dash.set(field.id, { value });
  }
  offerYear(form);
  return solve(form);
}

/** @type {Actions} */
export const actions = { ask, closeRest, solve };
