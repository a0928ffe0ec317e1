/** Pasted values may hold spaces. */
export const VALUE_SEPARATOR = /[\n\r\t,]+/;

export function replaced<Item>(list: readonly Item[], index: number, ...items: Item[]): Item[] {
  return [...list.slice(0, index), ...items, ...list.slice(index + 1)];
}

export function asSentence(problem: string | null | undefined): string | undefined {
  return problem ? `${problem.charAt(0).toUpperCase()}${problem.slice(1)}.` : undefined;
}
