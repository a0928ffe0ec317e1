import { STORED_ANSWERS } from "../limits";
import type { FlagAnswer } from "../types";
import { type BrowserOptions, questionOf } from "./options";

const STORAGE_KEY = "flagyard";

/** By question, oldest first. A storage that is damaged, forbidden or absent is empty. */
export function storedAnswers({
  persist,
  storage = persist,
}: BrowserOptions<string>): Map<string, FlagAnswer> {
  try {
    return new Map(storage && JSON.parse(window[storage].getItem(STORAGE_KEY) ?? "[]"));
  } catch {
    return new Map();
  }
}

export function storeAnswer(options: BrowserOptions<string>, answer: FlagAnswer): void {
  const { persist, storage = persist } = options;
  if (!storage) return;
  const answers = storedAnswers(options);
  const question = questionOf(options);
  answers.delete(question);
  // If the write fails, an outdated "on" must not stay behind.
  window[storage].removeItem(STORAGE_KEY);
  window[storage].setItem(
    STORAGE_KEY,
    JSON.stringify([...answers.set(question, answer)].slice(-STORED_ANSWERS)),
  );
}
