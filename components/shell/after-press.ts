/** A press whose end goes unheard, as over a native menu, counts as over after this long. */
const LONGEST_PRESS_MS = 2_000;
const PRESS_ENDS = ["pointerup", "pointercancel", "contextmenu", "input"];

let pressEnded = Promise.resolve();

function notePress(): void {
  const listeners = new AbortController();
  const options = { capture: true, signal: listeners.signal };
  pressEnded = new Promise<unknown>((end) => {
    for (const type of PRESS_ENDS) addEventListener(type, end, options);
    setTimeout(end, LONGEST_PRESS_MS);
  }).then(() => listeners.abort());
}

/** Returns the function that stops watching. */
export function watchPresses(): () => void {
  addEventListener("pointerdown", notePress, true);
  return () => removeEventListener("pointerdown", notePress, true);
}

/** For drawing what has just loaded: a control that moves between press and release gets no click. */
export function afterPress(draw: () => void): void {
  void pressEnded.then(() => setTimeout(draw));
}
