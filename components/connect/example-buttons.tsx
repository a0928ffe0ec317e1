"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { fetchExampleLoad, fetchExampleRemoval } from "@/app/actions/connect";
import { useSnapshot } from "@/components/data/use-snapshot";
import { OperationsReview } from "@/components/review/operations-review";
import { useCan } from "@/components/shell/current-user";
import { Button, type ButtonProps } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { errorMessage } from "@/components/ui/error-message";
import { unwrap } from "@/components/ui/unwrap";
import type { Snapshot } from "@/lib/engine/model/types";

const LOAD = {
  fetchOperations: fetchExampleLoad,
  title: "Load the example",
  description: "The flags of a made-up product. You can remove them later, under Connect → Demo.",
  saveLabel: "Load",
  done: "Loaded the example",
};
const REMOVE = {
  fetchOperations: fetchExampleRemoval,
  title: "Remove the example",
  description: "Only what the example brought goes, and History can bring it back.",
  saveLabel: "Remove",
  done: "Removed the example",
  danger: true,
};

interface ExampleButtonProps extends Pick<ButtonProps, "variant"> {
  /** Absent while it loads. The button keeps its place meanwhile. */
  snapshot: Snapshot | undefined;
}

function ExampleButton({
  snapshot,
  variant,
  step: { fetchOperations, ...wording },
}: ExampleButtonProps & { step: typeof LOAD }): ReactNode {
  const router = useRouter();
  const { data, error, isPending, mutate, reset } = useMutation({
    mutationFn: async () => unwrap(await fetchOperations()),
  });
  return (
    <>
      <Button variant={variant} disabled={!snapshot} loading={isPending} onClick={() => mutate()}>
        {wording.title}
      </Button>
      {snapshot && data && (
        <OperationsReview
          {...wording}
          snapshot={snapshot}
          operations={data}
          timing="now"
          comment={`${wording.title} catalogue`}
          onClose={reset}
          onDone={(saved) => saved && router.refresh()}
        />
      )}
      {error && (
        <Dialog
          open
          onOpenChange={reset}
          title="Nothing was changed"
          footer={<Button onClick={reset}>Close</Button>}
        >
          <p className="wrap-anywhere">{errorMessage(error)}</p>
        </Dialog>
      )}
    </>
  );
}

export function LoadExample(props: ExampleButtonProps): ReactNode {
  return <ExampleButton {...props} step={LOAD} />;
}

export function RemoveExample(): ReactNode {
  const { data: snapshot } = useSnapshot();
  return useCan("write") && <ExampleButton snapshot={snapshot} step={REMOVE} />;
}
