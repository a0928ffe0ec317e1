import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { LiveUpdates } from "@/components/data/live-updates";
import { DraftBar } from "@/components/draft/draft-bar";
import { SendsMailProvider } from "@/components/mail/sends-mail";
import { CurrentPathProvider } from "@/components/shell/current-path";
import { CurrentUserProvider } from "@/components/shell/current-user";
import { ENVIRONMENT_COOKIE } from "@/components/shell/device-cookies";
import { EnvironmentsProvider } from "@/components/shell/environments-provider";
import { QueryProvider } from "@/components/shell/query-provider";
import { Shell } from "@/components/shell/shell";
import { can } from "@/lib/access/permissions";
import { requireUser } from "@/lib/auth/current-actor";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import { sharedService } from "@/lib/service/shared-service";

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const user = await requireUser();
  const onPlatform = can(user, "read");
  const environments = listedEnvironments(sharedService().cache.get()).map((each) => ({
    name: each.name,
    protected: each.protected,
  }));
  const remembered = (await cookies()).get(ENVIRONMENT_COOKIE)?.value ?? "";
  return (
    <QueryProvider key={user.id}>
      <CurrentUserProvider user={user}>
        <EnvironmentsProvider environments={environments} remembered={remembered}>
          <CurrentPathProvider>
            <SendsMailProvider value={sharedService().settings.mail !== undefined}>
              <Shell>
                {children}
                {onPlatform && <DraftBar />}
              </Shell>
            </SendsMailProvider>
            {onPlatform && <LiveUpdates />}
          </CurrentPathProvider>
        </EnvironmentsProvider>
      </CurrentUserProvider>
    </QueryProvider>
  );
}
