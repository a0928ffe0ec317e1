"use client";

import { type ReactNode, useState } from "react";
import type { IssuedToken } from "@/app/actions/tokens";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { EnvironmentChoice } from "@/components/draft/environment-switcher";
import { useCan } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { useUrlParam } from "@/components/ui/use-url-param";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { CodeStep } from "./code-step";
import { FirstCheck } from "./first-check";
import { suggestedFlag, usableFlags } from "./guide-flag";
import { isStackName, STACKS } from "./stacks";
import { TokenStep } from "./token-step";

const DEFAULT_APP = "my-app";

export function ConnectScreen({ exampleKeys }: { exampleKeys: readonly string[] }): ReactNode {
  // A secret is shown once, so each is kept while another stack or environment is looked at.
  const [tokens, setTokens] = useState<Record<string, IssuedToken>>({});
  const [typedName, setTypedName] = useState(DEFAULT_APP);
  const [inUrl, chooseStack] = useUrlParam("stack", "next");
  const [flagKey, chooseFlag] = useUrlParam("flag");
  const makesTokens = useCan("oversee");
  const stackName = isStackName(inUrl) ? inUrl : "next";
  const stack = STACKS[stackName];

  function guide(snapshot: Snapshot): ReactNode {
    const { environment } = snapshot;
    const slot = `${stackName}/${environment}`;
    const issued = tokens[slot];
    const name = issued?.name ?? (typedName.trim() || DEFAULT_APP);
    const token = { name, type: stack.tokenType, environment };
    const flags = usableFlags(snapshot, stack);
    const flag = flags.find(({ key }) => key === flagKey) ?? suggestedFlag(snapshot, flags, exampleKeys);
    const names = listedEnvironments(snapshot).map((each) => each.name);
    return (
      <>
        <PageHeader title="Connect" scope={<EnvironmentChoice names={names} fallback={environment} />} />
        <div className="flex max-w-3xl flex-col gap-7">
          <Section title="1. Choose your stack">
            <div className="flex flex-wrap gap-2">
              {Object.entries(STACKS).map(([each, { label }]) => (
                <Button
                  key={each}
                  aria-pressed={each === stackName}
                  className="aria-pressed:border-accent-ink aria-pressed:text-accent-ink aria-pressed:ring-1"
                  onClick={() => chooseStack(each)}
                >
                  {label}
                </Button>
              ))}
            </div>
          </Section>
          <TokenStep
            key={slot}
            token={token}
            isIssued={Boolean(issued)}
            typedName={typedName}
            onType={setTypedName}
            onIssued={(made) => setTokens((held) => ({ ...held, [slot]: made }))}
          />
          <CodeStep
            {...{ snapshot, stack, flags, flag }}
            app={name}
            secret={issued?.secret}
            onChooseFlag={chooseFlag}
          />
          {flag && (
            <FirstCheck
              token={{ ...token, id: issued?.id }}
              lacksToken={makesTokens && !issued}
              stack={stack}
              flag={flag.key}
            />
          )}
        </div>
      </>
    );
  }
  return <WithSnapshot title="Connect">{guide}</WithSnapshot>;
}
