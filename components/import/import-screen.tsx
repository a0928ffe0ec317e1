"use client";

import type { ReactNode } from "react";
import { useCan } from "@/components/shell/current-user";
import { Callout } from "@/components/ui/callout";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { ExportButtons } from "./export-buttons";
import { ImportPanel } from "./import-panel";

export function ImportScreen(): ReactNode {
  const canWrite = useCan("write");
  return (
    <>
      <PageHeader title="Import and export" />
      <div className="flex max-w-3xl flex-col gap-8">
        <Section title="Import" description="You see every change first. Saving makes them one revision.">
          {canWrite ? <ImportPanel /> : <Callout>Importing needs the editor role.</Callout>}
        </Section>
        <Section
          title="Export"
          description="Flags, packs, segments, workspaces and overrides, in every environment. Users, tokens and history stay here."
        >
          <ExportButtons />
        </Section>
      </div>
    </>
  );
}
