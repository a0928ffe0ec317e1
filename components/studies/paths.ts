import type { Study } from "@/lib/engine/model/studies";

export const studyPath = (kind: Study["kind"], id: number): string => `/${kind}s/${id}`;

/** Leads to the study that the flag was last under at a revision, or by now. A change does not hold its id. */
export function studyPathAt({
  flag,
  environment,
  revision,
}: {
  flag: string;
  environment: string;
  revision?: number;
}): string {
  const query = new URLSearchParams({ flag, environment });
  if (revision !== undefined) query.set("revision", String(revision));
  return `/rollouts/at?${query}`;
}
