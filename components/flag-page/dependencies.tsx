"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { flagPath } from "@/components/data/flag-path";
import { useDraft } from "@/components/draft/use-draft";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Section } from "@/components/ui/section";
import { labelOf } from "@/lib/engine/model/definition";
import { ancestorsOf, dependentsOf, descendantsOf } from "@/lib/engine/model/graph";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { draftStatus } from "./draft-status";

const FIRST_SHOWN = 8;
const MORE_SHOWN = 100;

interface GroupProps {
  snapshot: Snapshot;
  title: string;
  keys: readonly string[];
  /** The others are reached through these. */
  direct?: readonly string[];
}

function Group({ snapshot, title, keys, direct = keys }: GroupProps): ReactNode {
  const draft = useDraft(snapshot);
  const [shown, setShown] = useState(FIRST_SHOWN);
  const flags = keys.flatMap((key) => snapshot.flags.get(key) ?? []);
  if (flags.length === 0) return null;
  return (
    <div className="px-4 py-3">
      <h3 className="mb-1 text-xs font-medium text-muted">{title}</h3>
      <ul aria-label={title}>
        {flags.slice(0, shown).map((flag) => {
          const status = draftStatus(draft, flag);
          return (
            <li key={flag.key} className="flex min-h-7 items-center gap-2">
              <Link
                prefetch={false}
                href={flagPath(flag.key, snapshot.environment)}
                title={flag.key}
                className="truncate font-medium hover:underline"
              >
                {labelOf(flag)}
              </Link>
              <span className="mr-auto text-xs text-muted">{!direct.includes(flag.key) && "indirectly"}</span>
              {status.mark && <Badge tone="accent">{status.mark}</Badge>}
              <Badge tone={status.tone} title={status.why ?? undefined}>
                {status.word}
              </Badge>
            </li>
          );
        })}
      </ul>
      {flags.length > shown && (
        <Button size="sm" className="mt-1" onClick={() => setShown(shown + MORE_SHOWN)}>
          Show more ({(flags.length - shown).toLocaleString("en")} left)
        </Button>
      )}
    </div>
  );
}

export function Dependencies({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const { flags } = snapshot;
  const cascading = [...flags.values()].filter(
    (other) => !other.archived && other.cascadesOff.includes(flag.key),
  );
  const groups = [
    { title: "Requires", keys: ancestorsOf(flags, flag.key), direct: flag.requires },
    { title: "Required by", keys: descendantsOf(flags, flag.key), direct: dependentsOf(flags, flag.key) },
    { title: "Cascades off to", keys: flag.cascadesOff },
    { title: "Goes off with", keys: cascading.map(({ key }) => key) },
  ];
  if (groups.every(({ keys }) => keys.length === 0)) return null;
  const graph = `/graph?${new URLSearchParams({ flag: flag.key, environment: snapshot.environment })}`;
  return (
    <Section
      title="Dependencies"
      actions={
        <Link className="link text-xs" href={graph}>
          Show in the graph
        </Link>
      }
    >
      <Card className="divide-y">
        {groups.map((group) => (
          <Group key={group.title} snapshot={snapshot} {...group} />
        ))}
      </Card>
    </Section>
  );
}
