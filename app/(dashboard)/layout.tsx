import type { ReactNode } from "react";
import { LiveUpdates } from "@/components/data/live-updates";
import { DraftBar } from "@/components/draft/draft-bar";
import { SendsMailProvider } from "@/components/mail/sends-mail";
import { CurrentUserProvider } from "@/components/shell/current-user";
import { QueryProvider } from "@/components/shell/query-provider";
import { Shell } from "@/components/shell/shell";
import { can } from "@/lib/access/permissions";
import { requireUser } from "@/lib/auth/current-actor";
import { sharedService } from "@/lib/service/shared-service";

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const user = await requireUser();
  const onPlatform = can(user, "read");
  return (
    <QueryProvider key={user.id}>
      <CurrentUserProvider user={user}>
        <SendsMailProvider value={sharedService().settings.mail !== undefined}>
          <Shell>
            {children}
            {onPlatform && <DraftBar />}
          </Shell>
        </SendsMailProvider>
        {onPlatform && <LiveUpdates />}
      </CurrentUserProvider>
    </QueryProvider>
  );
}
