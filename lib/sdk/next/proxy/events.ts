import { changeBetween } from "../../answer-change";
import type { FlagAnswer } from "../../types";

/** Turns answers into server-sent events: a complete one, then what differs. Empty when there is no news. */
export function flagEvents(): (answer: FlagAnswer) => string {
  let sent: FlagAnswer | undefined;
  return (answer) => {
    // Defaults must not replace good values that a browser holds.
    if (answer.revision < 0) return "";
    const change = sent && changeBetween(sent.flags, answer.flags);
    sent = answer;
    if (!change) return event("flags", answer);
    if (change.flags.length + change.removed.length === 0) return "";
    return event("change", { revision: answer.revision, ...change });
  };
}

function event(name: string, data: unknown): string {
  return `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;
}
