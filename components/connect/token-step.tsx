"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { type AppToken, fetchTokenMakers } from "@/app/actions/connect";
import { createTokenAction, type IssuedToken } from "@/app/actions/tokens";
import { useCan } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { errorMessage } from "@/components/ui/error-message";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Section } from "@/components/ui/section";
import { unwrap } from "@/components/ui/unwrap";

/** The most that a usage report takes. */
const MAX_APP_NAME = 100;
const ABOUT = {
  backend: "A backend token reads every rule, so it stays on your server.",
  frontend: "A frontend token gets only answers, so it is safe in a browser.",
};

interface TokenStepProps {
  token: AppToken;
  isIssued: boolean;
  typedName: string;
  onType: (name: string) => void;
  onIssued: (token: IssuedToken) => void;
}

export function TokenStep({ token, isIssued, typedName, onType, onIssued }: TokenStepProps): ReactNode {
  const makesTokens = useCan("oversee");
  const create = useMutation({
    mutationFn: async () => unwrap(await createTokenAction(token)),
    onSuccess: onIssued,
  });
  return (
    <Section title="2. Get a token" description={ABOUT[token.type]}>
      {isIssued ? (
        <Callout tone="success" title={`The token for ${token.name} is in the code below`}>
          Copy it before you leave: it is not shown again. Revoke it under{" "}
          <Link href="/settings/tokens" target="_blank" className="link">
            Tokens
          </Link>
          .
        </Callout>
      ) : (
        <form
          className="flex flex-wrap items-end gap-2"
          onSubmit={(event) => {
            event.preventDefault();
            if (makesTokens) create.mutate();
          }}
        >
          <Field label="App name" className="w-48">
            <Input
              maxLength={MAX_APP_NAME}
              value={typedName}
              onChange={({ target }) => onType(target.value)}
            />
          </Field>
          {makesTokens ? (
            <Button type="submit" variant="primary" loading={create.isPending}>
              Create token
            </Button>
          ) : (
            <WhomToAsk token={token} />
          )}
          {create.error && (
            <Callout tone="danger" className="w-full">
              {errorMessage(create.error)}
            </Callout>
          )}
        </form>
      )}
    </Section>
  );
}

function WhomToAsk({ token: { name, type, environment } }: { token: AppToken }): ReactNode {
  const { data = [] } = useQuery({
    queryKey: ["token-makers"],
    queryFn: () => fetchTokenMakers().then(unwrap),
  });
  const admins = data.map((admin) => `${admin.name} (${admin.email})`).join(" or ");
  return (
    <Callout title="Only an admin can create a token" className="w-full">
      Ask {admins || "one"} for a {type} token named “{name}” in {environment}, and put it in place of{" "}
      <code>your-token</code>.
    </Callout>
  );
}
