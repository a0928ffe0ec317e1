"use client";

import type { ReactNode } from "react";
import { DownloadButton } from "@/components/data/download-button";
import { useCan } from "@/components/shell/current-user";
import { Callout } from "@/components/ui/callout";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { ImportPanel } from "./import-panel";
import { MirrorSection } from "./mirror-section";
import { OverridesExport } from "./overrides-export";

export function ImportScreen(): ReactNode {
  const canWrite = useCan("write");
  return (
    <>
      <PageHeader title="Import and export" />
      <div className="flex max-w-3xl flex-col gap-8">
        <MirrorSection />
        <Section
          title="Import"
          description="A registry, an export of Flagyard or Unleash, or a ConfigMap of overrides. You see every change first."
        >
          {canWrite ? <ImportPanel /> : <Callout>Importing needs the editor role.</Callout>}
        </Section>
        <Section
          title="Export"
          description="Flags, packs, segments, workspaces and overrides, in every environment. Users, tokens, history, and running rollouts and experiments stay here."
        >
          <div className="flex flex-wrap gap-2">
            <DownloadButton query={{ format: "json" }}>Export JSON</DownloadButton>
            <DownloadButton query={{ format: "yaml" }}>Export YAML</DownloadButton>
          </div>
        </Section>
        <Section
          title="Overrides for Kubernetes"
          description="A ConfigMap for each workspace, in a namespace of its name."
        >
          <OverridesExport />
        </Section>
      </div>
    </>
  );
}
