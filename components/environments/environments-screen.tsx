"use client";

import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { MoveButtons } from "@/components/changes/move-buttons";
import { useEnvironment } from "@/components/data/use-environment";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { EnvironmentSwitcher } from "@/components/draft/environment-switcher";
import { DeleteByName } from "@/components/review/delete-by-name";
import { useCan } from "@/components/shell/current-user";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EnvironmentName } from "@/components/ui/environment-name";
import { IconButton } from "@/components/ui/icon-button";
import { Item, ItemList } from "@/components/ui/item-list";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import type { Operation } from "@/lib/engine/model/operations";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { NewEnvironmentDialog } from "./new-environment-dialog";
import { OwnersApprove } from "./owners-approve";
import { ProtectDialog } from "./protect-dialog";
import { VariableList } from "./variable-list";

function place(name: string, position: number): Operation {
  return { op: "define-environment", name, definition: { position } };
}

/** `snapshot` is of the server's own environment, the one that cannot be deleted. */
function Environments({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const canManage = useCan("manage");
  const [adding, setAdding] = useState(false);
  const [deleting, setDeleting] = useState<string | null>(null);
  const [protecting, setProtecting] = useState<{ name: string; protect: boolean }>();
  const isProtected = (name: string): boolean => snapshot.environments.get(name)?.protected ?? false;
  const [chosen, choose] = useEnvironment();
  const names = listedEnvironments(snapshot).map(({ name }) => name);

  function askToDelete(name: string): void {
    if (name === chosen) choose(null);
    setDeleting(name);
  }

  return (
    <>
      <PageHeader
        title="Environments"
        description={`Each has its own switches, rules and overrides for the same flags.${canManage ? "" : " Only admins can change them."}`}
        actions={
          canManage && (
            <Button variant="primary" onClick={() => setAdding(true)}>
              <Plus />
              New environment
            </Button>
          )
        }
      />
      <ItemList label="Environments">
        {names.map((name) => (
          <Item
            key={name}
            title={
              <>
                <EnvironmentName name={name} />{" "}
                {name === snapshot.environment && <Badge>Server default</Badge>}
                {isProtected(name) && <Badge tone="accent">Protected</Badge>}
                {!canManage && snapshot.environments.get(name)?.ownersApprove && (
                  <Badge tone="accent">Owners approve</Badge>
                )}
              </>
            }
            actions={
              canManage && (
                <>
                  <Button
                    size="sm"
                    className="mr-2"
                    aria-label={`${isProtected(name) ? "Unprotect" : "Protect"} ${name}`}
                    onClick={() => setProtecting({ name, protect: !isProtected(name) })}
                  >
                    {isProtected(name) ? "Unprotect" : "Protect"}
                  </Button>
                  <MoveButtons snapshot={snapshot} names={names} name={name} place={place} />
                  <IconButton
                    label={`Delete ${name}`}
                    size="sm"
                    disabled={name === snapshot.environment}
                    onClick={() => askToDelete(name)}
                  >
                    <Trash2 />
                  </IconButton>
                </>
              )
            }
          >
            {canManage && <OwnersApprove snapshot={snapshot} name={name} />}
          </Item>
        ))}
      </ItemList>
      <Section
        title="Required variables"
        description="Confirm one that is set where your app runs. Values are never stored."
        className="mt-8 [&>div>div]:max-w-full"
        actions={<EnvironmentSwitcher snapshot={snapshot} />}
      >
        <WithSnapshot>{(viewed) => <VariableList snapshot={viewed} />}</WithSnapshot>
      </Section>
      {protecting && (
        <ProtectDialog snapshot={snapshot} {...protecting} onClose={() => setProtecting(undefined)} />
      )}
      {adding && <NewEnvironmentDialog snapshot={snapshot} onClose={() => setAdding(false)} />}
      {deleting && (
        <DeleteByName
          snapshot={snapshot}
          name={deleting}
          operation={{ op: "define-environment", name: deleting, definition: null }}
          description="Every switch, rule and override in it is deleted for good, and apps can no longer read from it. Its history stays."
          saveLabel="Delete environment"
          onClose={() => setDeleting(null)}
        />
      )}
    </>
  );
}

export function EnvironmentsScreen(): ReactNode {
  return (
    <WithSnapshot title="Environments" environment="">
      {(snapshot) => <Environments snapshot={snapshot} />}
    </WithSnapshot>
  );
}
