"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useDraft } from "@/components/draft/use-draft";
import { counted, flagLabel } from "@/components/draft/wording";
import { useCanWriteIn } from "@/components/shell/current-user";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EnvironmentName } from "@/components/ui/environment-name";
import { Item, ItemList } from "@/components/ui/item-list";
import { Pager, pageOf } from "@/components/ui/pager";
import { Section } from "@/components/ui/section";
import { Switch } from "@/components/ui/switch";
import { labelOf } from "@/lib/engine/model/definition";
import { overrideOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { searchWorkspaces } from "@/lib/engine/model/workspaces";
import { workspaceStanding } from "@/lib/engine/words/workspace-standing";
import { AddOverride } from "./add-override";
import { OverrideChoice, OverrideResult } from "./override-controls";
import { refusalIn } from "./platform-overrides";
import { WorkspaceLink } from "./workspace-link";

const PAGE_SIZE = 8;

/** The workspaces that override a flag or were granted it, as saved or in the draft. */
export function FlagOverrides({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const [asked, setPage] = useState(1);
  const [adding, setAdding] = useState(false);
  const { plan, setOverride } = useDraft(snapshot);
  const editable = useCanWriteIn(snapshot.environment) && !flag.archived;
  const grants = flag.kind === "entitlement";
  const isSet = (override: boolean | null): boolean => (grants ? override === true : override !== null);
  const workspaces = searchWorkspaces(snapshot).filter(({ name }) =>
    [snapshot, plan.next].some((within) => isSet(overrideOf(within, flag.key, name))),
  );
  if (workspaces.length === 0 && (!editable || snapshot.workspaces.size === 0)) return null;
  const page = pageOf(asked, PAGE_SIZE, workspaces.length);
  return (
    <Section
      title={
        <>
          Workspaces in <EnvironmentName name={snapshot.environment} />
        </>
      }
      description={`${grants ? "Granted to" : "Overridden for"} ${page.total === 0 ? "no workspace" : counted(page.total, "workspace")}.`}
      actions={
        editable && (
          <Button size="sm" onClick={() => setAdding(true)}>
            <Plus /> {grants ? "Grant" : "Add override"}
          </Button>
        )
      }
    >
      {adding && <AddOverride snapshot={snapshot} flag={flag} onClose={() => setAdding(false)} />}
      {page.total > 0 && (
        <ItemList label="Workspaces">
          {workspaces.slice(page.start, page.end).map((workspace) => {
            const { name } = workspace;
            const standing = workspaceStanding(plan.next, flag, name, (key) => flagLabel(snapshot, key));
            const { override } = standing;
            const refusal = refusalIn(plan, flag.key, name);
            const subject = `${labelOf(flag)} for ${name}`;
            const set = (enabled: boolean | null): void => setOverride(flag.key, enabled, name);
            return (
              <Item
                key={name}
                title={
                  <>
                    <WorkspaceLink workspace={workspace} environment={snapshot.environment} />{" "}
                    {override !== overrideOf(snapshot, flag.key, name) && (
                      <Badge tone="accent">Unsaved</Badge>
                    )}
                  </>
                }
                actions={
                  grants ? (
                    <Switch
                      label={subject}
                      checked={override === true}
                      heldOff={!standing.enabled || refusal !== undefined}
                      disabled={!editable}
                      onCheckedChange={(granted) => set(granted || null)}
                    />
                  ) : (
                    <OverrideChoice
                      subject={subject}
                      override={override}
                      onChange={editable ? set : undefined}
                    />
                  )
                }
              >
                <OverrideResult standing={standing} refusal={refusal} />
              </Item>
            );
          })}
        </ItemList>
      )}
      <Pager label="Pages of workspaces" {...page} onChange={setPage} />
    </Section>
  );
}
