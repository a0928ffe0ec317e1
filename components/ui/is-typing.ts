const KEEPS_ITS_KEYS =
  "input:not([type=radio], [type=checkbox]), textarea, select, [role=dialog], [role=menu]";

/** Whether a key is meant for what has the focus, and so is no shortcut. */
export function isTyping(): boolean {
  return Boolean(document.activeElement?.closest(KEEPS_ITS_KEYS));
}
