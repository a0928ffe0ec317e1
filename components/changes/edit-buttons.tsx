import { Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/icon-button";

export function EditButtons({
  name,
  onEdit,
  onDelete,
}: {
  name: string;
  onEdit: () => void;
  onDelete: () => void;
}): ReactNode {
  return (
    <>
      <IconButton label={`Edit ${name}`} size="sm" onClick={onEdit}>
        <Pencil />
      </IconButton>
      <IconButton label={`Delete ${name}`} size="sm" onClick={onDelete}>
        <Trash2 />
      </IconButton>
    </>
  );
}
