export interface ComboboxOption {
  value: string;
  /** Shown before the value, and searched with it. */
  label?: string;
}

const MAX_SHOWN = 8;

/** The few best of any number of options that hold every word: an exact value, then what starts with the text. */
export function matchOptions(
  options: readonly ComboboxOption[],
  text: string,
  taken: readonly string[] = [],
): ComboboxOption[] {
  const typed = text.trim();
  const needle = typed.toLowerCase();
  const words = needle.split(/\s+/);
  const used = new Set(taken);
  const rank = ({ value, label = "" }: ComboboxOption): number => {
    const names = [value.toLowerCase(), label.toLowerCase()];
    if (used.has(value) || !words.every((word) => names.some((name) => name.includes(word)))) return -1;
    if (value === typed) return 0;
    if (needle && names.includes(needle)) return 1;
    return names.some((name) => name.startsWith(needle)) ? 2 : 3;
  };
  const ranked: ComboboxOption[][] = [[], [], [], []];
  for (const option of options) ranked[rank(option)]?.push(option);
  return ranked.flat().slice(0, MAX_SHOWN);
}
