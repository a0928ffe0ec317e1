export function flagPath(key: string, environment?: string): string {
  const query = environment ? `?${new URLSearchParams({ environment })}` : "";
  return `/flags/${encodeURIComponent(key)}${query}`;
}
