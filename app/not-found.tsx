import { Compass } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function NotFound(): ReactNode {
  return (
    <main className="grid min-h-dvh place-items-center">
      <h1 className="sr-only">Not found</h1>
      <EmptyState
        icon={<Compass />}
        title="There is no such page"
        description="The address may be mistyped, or what it pointed to was deleted."
        action={<ButtonLink href="/flags">Go to flags</ButtonLink>}
      />
    </main>
  );
}
