import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { SessionEnded } from "@/components/auth/session-ended";
import { LiveUpdates } from "@/components/data/live-updates";
import { DraftBar } from "@/components/draft/draft-bar";
import { SendsMailProvider } from "@/components/mail/sends-mail";
import { Palette } from "@/components/palette/palette";
import { CurrentPathProvider } from "@/components/shell/current-path";
import { CurrentUserProvider } from "@/components/shell/current-user";
import { ENVIRONMENT_COOKIE } from "@/components/shell/device-cookies";
import { EnvironmentsProvider } from "@/components/shell/environments-provider";
import { QueryProvider } from "@/components/shell/query-provider";
import { Shell } from "@/components/shell/shell";
import type { KnownEnvironment } from "@/components/ui/environment-name";
import type { UserActor } from "@/lib/access/actor";
import { can } from "@/lib/access/permissions";
import { requireUser } from "@/lib/auth/current-actor";
import { sharedService } from "@/lib/service/shared-service";
import { usableEnvironments } from "@/lib/service/workspaces/access";

/** Nothing of the snapshot but these reaches a workspace admin's browser. */
function environmentsOf(actor: UserActor): KnownEnvironment[] {
  const service = sharedService();
  const snapshot = service.cache.current;
  if (!snapshot) return [];
  return usableEnvironments({ service, actor }, snapshot).map((name) => ({
    name,
    protected: snapshot.environments.get(name)?.protected ?? false,
  }));
}

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const user = await requireUser();
  const onPlatform = can(user, "read");
  const remembered = (await cookies()).get(ENVIRONMENT_COOKIE)?.value ?? "";
  return (
    <QueryProvider key={user.id}>
      <CurrentUserProvider user={user}>
        <EnvironmentsProvider environments={environmentsOf(user)} remembered={remembered}>
          <CurrentPathProvider>
            <SendsMailProvider value={sharedService().settings.mail !== undefined}>
              <Shell>
                {children}
                {onPlatform && <DraftBar />}
              </Shell>
              <Palette />
            </SendsMailProvider>
            {onPlatform && <LiveUpdates />}
          </CurrentPathProvider>
        </EnvironmentsProvider>
        <SessionEnded />
      </CurrentUserProvider>
    </QueryProvider>
  );
}
