const NAMES_SHOWN = 10;

export function onOff(enabled: boolean): string {
  return enabled ? "on" : "off";
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

export function allNames(names: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(names);
}

export function someNames(names: readonly string[]): string {
  const rest =
    names.length > NAMES_SHOWN ? ` and ${(names.length - NAMES_SHOWN).toLocaleString("en")} more` : "";
  return names.slice(0, NAMES_SHOWN).join(", ") + rest;
}
