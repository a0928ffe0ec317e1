"use client";

import { type ReactNode, useState } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import type { Imported } from "@/lib/formats/import-result";
import { FileDrop } from "./file-drop";
import { ImportReview } from "./import-review";

export function ImportPanel(): ReactNode {
  const [{ file, saved }, setStep] = useState<{ file?: File; saved?: Imported }>({});
  return (
    <>
      <div role="status">
        {saved && (
          <Callout
            tone="success"
            title={`Imported as revision ${saved.revision}`}
            className="mb-3"
            action={
              <ButtonLink size="sm" href={`/history/${saved.revision}`}>
                See the changes
              </ButtonLink>
            }
          >
            Flags: {saved.created.length.toLocaleString("en")} new,{" "}
            {saved.updated.length.toLocaleString("en")} updated.
          </Callout>
        )}
      </div>
      <FileDrop onFile={(file) => setStep({ file })} />
      {file && (
        <ImportReview file={file} onClose={() => setStep({})} onDone={(saved) => setStep({ saved })} />
      )}
    </>
  );
}
