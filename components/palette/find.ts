import { memo } from "@/lib/engine/model/memo";

export interface Findable {
  label: string;
  /** A second name, such as a flag's key. */
  key?: string;
}

const namesOf = memo(({ label, key = label }: Findable) => [label.toLowerCase(), key.toLowerCase()]);

/** The items that hold every word: whole names first, then those that begin so. */
export function find<Item extends Findable>(items: Iterable<Item>, text: string, limit: number): Item[] {
  const phrase = text.trim().toLowerCase();
  const words = phrase.split(/\s+/);
  const whole: Item[] = [];
  const beginning: Item[] = [];
  const within: Item[] = [];
  for (const item of items) {
    const names = namesOf(item);
    if (!words.every((word) => names.some((name) => name.includes(word)))) continue;
    if (phrase && names.includes(phrase)) whole.push(item);
    else (names.some((name) => name.startsWith(phrase)) ? beginning : within).push(item);
  }
  return [...whole, ...beginning, ...within].slice(0, limit);
}
