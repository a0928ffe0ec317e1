import { FlagProvider } from "flagyard-sdk/react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RemoveExample } from "@/components/connect/example-buttons";
import { EnvironmentPicker } from "@/components/demo/environment-picker";
import { NoExample } from "@/components/demo/no-example";
import { Tracker } from "@/components/demo/tracker";
import { BadRelease } from "@/components/simulation/bad-release";
import { Callout } from "@/components/ui/callout";
import { BASE_PATH, ownPath } from "@/components/ui/own-url";
import { PageHeader } from "@/components/ui/page-header";
import { requireUser } from "@/lib/auth/current-actor";
import { DEMO_APP, simulatedFlagKey } from "@/lib/engine/model/simulation";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import { hasExample } from "@/lib/service/files/example-removal";
import { evaluateFlags } from "@/lib/service/sdk/evaluate-flags";
import { sharedService } from "@/lib/service/shared-service";

export const metadata: Metadata = { title: "Demo" };

interface DemoPageProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export default async function DemoPage({ searchParams }: DemoPageProps): Promise<ReactNode> {
  const actor = await requireUser();
  const service = sharedService();
  const snapshot = service.cache.get();
  const params = await searchParams;
  const asked = [params.environment].flat()[0] || snapshot.environment;
  const environment = snapshot.environments.has(asked) ? asked : snapshot.environment;
  const context = { userId: actor.id, workspace: [params.workspace].flat()[0] };
  const initial = await evaluateFlags({ service, actor }, { environment, context });
  const flagsPath = `/flags?${new URLSearchParams({ environment })}`;

  return (
    <>
      <PageHeader
        title="Connect"
        description={
          <>
            A made-up product behind the example flags.{" "}
            <a className="link" href={ownPath(flagsPath)} target="_blank" rel="noopener">
              Open the flags in another tab
            </a>
            , save a change, and it follows.
          </>
        }
        scope={
          <EnvironmentPicker
            value={environment}
            names={listedEnvironments(snapshot).map(({ name }) => name)}
          />
        }
        actions={hasExample(snapshot) && <RemoveExample />}
      />
      {asked !== environment && (
        <Callout tone="warning" className="mb-4">
          There is no environment named “{asked}”. This is {environment}.
        </Callout>
      )}
      <BadRelease
        key={environment}
        flag={simulatedFlagKey(service.settings.naming)}
        environment={environment}
      />
      {snapshot.flags.has("projects") ? (
        <FlagProvider
          url={BASE_PATH}
          app={DEMO_APP}
          environment={environment}
          context={context}
          initial={initial}
        >
          <Tracker />
        </FlagProvider>
      ) : (
        <NoExample />
      )}
    </>
  );
}
