"use client";

import { FolderTree, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { EditButtons } from "@/components/changes/edit-buttons";
import { MoveButtons } from "@/components/changes/move-buttons";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { counted } from "@/components/draft/wording";
import { useCan } from "@/components/shell/current-user";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Item, ItemList } from "@/components/ui/item-list";
import { PageHeader } from "@/components/ui/page-header";
import type { Operation } from "@/lib/engine/model/operations";
import { byPosition, listedFlags } from "@/lib/engine/model/snapshot";
import type { Category, Snapshot } from "@/lib/engine/model/types";
import { CategoryDialog } from "./category-dialog";
import { DeleteCategoryDialog } from "./delete-category-dialog";

function place(category: string, position: number): Operation {
  return { op: "define-category", category, definition: { position } };
}

function Categories({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const canWrite = useCan("write");
  const [editing, setEditing] = useState<{ category?: Category } | null>(null);
  const [deleting, setDeleting] = useState<string | null>(null);
  const categories = [...snapshot.categories.values()].sort(byPosition);
  const names = categories.map(({ name }) => name);
  const sizes = new Map<string, number>();
  for (const { category } of listedFlags(snapshot)) sizes.set(category, (sizes.get(category) ?? 0) + 1);
  return (
    <>
      <PageHeader
        title="Categories"
        description="The flags page groups flags by category, in this order."
        actions={
          canWrite && (
            <Button variant="primary" onClick={() => setEditing({})}>
              <Plus />
              New category
            </Button>
          )
        }
      />
      {categories.length === 0 ? (
        <EmptyState
          icon={<FolderTree />}
          title="No categories yet"
          description="Make one here, or name one when you create a flag."
        />
      ) : (
        <ItemList label="Categories">
          {categories.map((category) => {
            const { name } = category;
            const size = sizes.get(name) ?? 0;
            return (
              <Item
                key={name}
                title={
                  <>
                    {name} <Badge>{counted(size, "flag")}</Badge>
                  </>
                }
                actions={
                  canWrite && (
                    <>
                      <MoveButtons snapshot={snapshot} names={names} name={name} place={place} />
                      <EditButtons
                        name={name}
                        onEdit={() => setEditing({ category })}
                        onDelete={() => setDeleting(name)}
                      />
                    </>
                  )
                }
              >
                <p className="text-muted">{category.description}</p>
              </Item>
            );
          })}
        </ItemList>
      )}
      {editing && (
        <CategoryDialog snapshot={snapshot} category={editing.category} onClose={() => setEditing(null)} />
      )}
      {deleting !== null && (
        <DeleteCategoryDialog snapshot={snapshot} name={deleting} onClose={() => setDeleting(null)} />
      )}
    </>
  );
}

export function CategoriesScreen(): ReactNode {
  return <WithSnapshot title="Categories">{(snapshot) => <Categories snapshot={snapshot} />}</WithSnapshot>;
}
