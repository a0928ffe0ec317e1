import { memo } from "@/lib/engine/model/memo";

export interface Findable {
  label: string;
  /** A second name, such as a flag's key. */
  key?: string;
  /** What it is for, in the words of somebody who does not know its name. */
  about?: string;
}

const namesOf = memo(({ label, key = label }: Findable) => [label.toLowerCase(), key.toLowerCase()]);

/** The items that hold every word: whole names first, then those that begin so, descriptions last. */
export function find<Item extends Findable>(items: Iterable<Item>, text: string, limit: number): Item[] {
  const phrase = text.trim().toLowerCase();
  const words = phrase.split(/\s+/);
  const whole: Item[] = [];
  const beginning: Item[] = [];
  const within: Item[] = [];
  const described: Item[] = [];
  const holdsAll = (texts: string[]): boolean =>
    words.every((word) => texts.some((each) => each.includes(word)));
  for (const item of items) {
    const names = namesOf(item);
    if (!holdsAll(names)) {
      if (item.about && holdsAll([...names, item.about.toLowerCase()])) described.push(item);
    } else if (phrase && names.includes(phrase)) whole.push(item);
    else (names.some((name) => name.startsWith(phrase)) ? beginning : within).push(item);
  }
  return [...whole, ...beginning, ...within, ...described].slice(0, limit);
}
