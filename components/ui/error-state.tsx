import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import { EmptyState } from "./empty-state";
import { errorMessage } from "./error-message";

interface ErrorStateProps {
  title?: string;
  error: unknown;
  onRetry?: () => void;
  className?: string;
}

export function ErrorState({
  title = "This could not be loaded",
  error,
  onRetry,
  className,
}: ErrorStateProps): ReactNode {
  return (
    <div role="alert" className={className}>
      <EmptyState
        icon={<TriangleAlert className="text-danger" />}
        title={title}
        description={errorMessage(error)}
        action={onRetry && <Button onClick={() => onRetry()}>Try again</Button>}
      />
    </div>
  );
}
