const LONG_PRESS_MS = 700;
/** A finger never rests quite still. */
const SLACK_PX = 10;
const MODIFIERS = ["alt", "ctrl", "meta", "shift"] as const;

export function onShortcut(shortcut: string, action: () => void, signal: AbortSignal): void {
  const held = shortcut.toLowerCase().split("+");
  const key = held.pop();
  if (!key || held.some((name) => !MODIFIERS.some((known) => known === name)))
    throw new TypeError(
      `The shortcut '${shortcut}' must be any of Alt, Ctrl, Meta and Shift, then a key: 'Alt+Shift+F'.`,
    );
  function listen(event: KeyboardEvent): void {
    // With Alt or Shift held, `key` may be another character than the one on the cap.
    const names = [event.key, event.code?.replace(/^(Key|Digit)/, "")];
    if (event.repeat || !names.some((name) => name?.toLowerCase() === key)) return;
    if (MODIFIERS.some((name) => event[`${name}Key`] !== held.includes(name))) return;
    event.preventDefault();
    action();
  }
  document.addEventListener("keydown", listen, { signal });
}

/** Listens on the document, so that a selector also finds an element that is rendered later. */
export function onLongPress(trigger: Element | string, action: () => void, signal: AbortSignal): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let start: PointerEvent | undefined;
  let fired = false;
  const on = <Name extends keyof DocumentEventMap>(
    name: Name,
    listener: (event: DocumentEventMap[Name]) => void,
  ): void => document.addEventListener(name, listener, { signal, capture: true });
  const isTrigger = (node: EventTarget): boolean =>
    node === trigger || (typeof trigger === "string" && node instanceof Element && node.matches(trigger));

  function cancel(): void {
    clearTimeout(timer);
    start = undefined;
  }

  on("pointerdown", (event) => {
    cancel();
    fired = false;
    if (event.button !== 0 || !event.composedPath().some(isTrigger)) return;
    start = event;
    timer = setTimeout(() => {
      fired = true;
      action();
    }, LONG_PRESS_MS);
  });
  on("pointermove", ({ clientX, clientY }) => {
    if (start && Math.hypot(clientX - start.clientX, clientY - start.clientY) > SLACK_PX) cancel();
  });
  on("pointerup", cancel);
  on("pointercancel", cancel);
  // A phone would open its own menu, and letting go of a link would follow it.
  on("contextmenu", (event) => start && event.preventDefault());
  on("click", (event) => {
    if (fired && event.composedPath().some(isTrigger)) {
      event.preventDefault();
      event.stopPropagation();
    }
    fired = false;
  });
  signal.addEventListener("abort", cancel);
}
