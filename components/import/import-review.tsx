"use client";

import { type ReactNode, useState } from "react";
import type { ImportPreview } from "@/app/actions/flags";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { ReviewDialog } from "@/components/review/review-dialog";
import { useCan } from "@/components/shell/current-user";
import { Checkbox } from "@/components/ui/checkbox";
import type { Imported } from "@/lib/formats/import-result";
import { EnvironmentField } from "./environment-field";
import { ImportSummary } from "./import-summary";
import { type ImportChoices, previewImport, saveImport } from "./requests";

interface ImportReviewProps {
  file: File;
  onClose: () => void;
  onDone: (imported: Imported | undefined) => void;
}

export function ImportReview({ file, ...dialog }: ImportReviewProps): ReactNode {
  const [environment, setEnvironment] = useState("");
  const [asTeams, setAsTeams] = useState(false);
  const canManage = useCan("manage");
  const choices: ImportChoices = { environment, ...(asTeams && { projectsAsTeams: "true" }) };
  return (
    <ReviewDialog
      {...dialog}
      title={`Import ${file.name}`}
      comment={`Import ${file.name}`}
      saveLabel="Save import"
      closeLabel="Choose another file"
      timing="now"
      labelOf={useFlagLabels()}
      write={{
        subject: [file.name, file.size, file.lastModified, environment, asTeams],
        costly: true,
        preview: () => previewImport(file, choices),
        save: ({ digest, comment, emergency }) =>
          saveImport(file, { digest, comment, ...choices, ...(emergency && { emergency }) }),
      }}
      lead={(onEdit, plan: ImportPreview | undefined) => (
        <>
          {(environment || plan?.format === "unleash" || plan?.format === "configmap") && (
            <EnvironmentField
              label="Into"
              unset="The file's environment, else the server's"
              value={environment}
              onChange={(name) => {
                setEnvironment(name);
                onEdit();
              }}
            />
          )}
          {canManage && (asTeams || plan?.format === "unleash") && (
            <Checkbox
              label="Turn projects into teams"
              hint="Each project but “default” becomes the owner of its flags."
              checked={asTeams}
              onChange={(event) => {
                setAsTeams(event.target.checked);
                onEdit();
              }}
            />
          )}
          {plan && <ImportSummary {...plan} />}
        </>
      )}
    />
  );
}
