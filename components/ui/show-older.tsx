import type { ReactNode } from "react";
import { Button } from "./button";

interface ShowOlderProps {
  query: { hasNextPage: boolean; isFetchingNextPage: boolean; fetchNextPage: () => unknown };
  /** As the last row of a card, and not below a list. */
  inCard?: boolean;
}

export function ShowOlder({ query, inCard }: ShowOlderProps): ReactNode {
  if (!query.hasNextPage) return null;
  return (
    <div className={inCard ? "border-t p-2 text-center" : "mt-3"}>
      <Button
        variant={inCard ? "ghost" : "secondary"}
        loading={query.isFetchingNextPage}
        onClick={() => query.fetchNextPage()}
      >
        Show older
      </Button>
    </div>
  );
}
