import type { Operation } from "@/lib/engine/model/operations";
import type { Segment } from "@/lib/engine/model/targeting";
import type { Snapshot, Workspace } from "@/lib/engine/model/types";
import { defineFlags } from "@/lib/engine/registry/registry";

const category = "Early access";
const WEEK_SECONDS = 7 * 24 * 60 * 60;

/** The part of the example that is on for some and off for others. */
export const showcase = defineFlags({
  flags: {
    whiteboard: {
      label: "Whiteboard",
      description: "Sketch together. Beta testers have it, and a fifth of the pro plan.",
      category,
      default: true,
    },
    "quick-add": { label: "Quick add", description: "Add a task from anywhere with one key.", category },
    "weekly-goals": {
      label: "Weekly goals",
      description: "Set a goal for the week. Each workspace may opt out.",
      category,
      default: true,
      tags: ["scope:workspace"],
    },
    "custom-branding": {
      label: "Custom branding",
      description: "The customer's own logo and colours.",
      category,
      kind: "entitlement",
      default: true,
    },
  },
});

const EXAMPLE_SEGMENT: Omit<Segment, "id"> = {
  name: "Beta testers (example)",
  description: "People who asked to try things early.",
  constraints: [{ contextName: "beta", operator: "IN", values: ["true"] }],
};

const HARBOUR: Workspace = { name: "harbour-books", label: "Harbour Books (example)" };
const LUMEN: Workspace = { name: "lumen-labs", label: "Lumen Labs (example)" };

export function isExampleWorkspace({ name, label }: Workspace): boolean {
  return [HARBOUR, LUMEN].some((own) => own.name === name && own.label === label);
}

export function isExampleSegment({ name, description }: Segment): boolean {
  return name === EXAMPLE_SEGMENT.name && description === EXAMPLE_SEGMENT.description;
}

function targeting(snapshot: Snapshot): Operation[] {
  const segments = [...snapshot.segments.values()];
  const known = segments.find(({ name }) => name === EXAMPLE_SEGMENT.name);
  const segment = known?.id ?? segments.reduce((last, { id }) => Math.max(last, id), 0) + 1;
  const rules: Operation = {
    op: "rules",
    flag: "whiteboard",
    rules: [
      { name: "default", segments: [segment] },
      {
        name: "flexibleRollout",
        parameters: { rollout: "20", stickiness: "default", groupId: "whiteboard" },
        constraints: [{ contextName: "plan", operator: "IN", values: ["pro"] }],
      },
    ],
  };
  return known ? [rules] : [{ op: "define-segment", segment, definition: EXAMPLE_SEGMENT }, rules];
}

/** Touches only flags and workspaces that `snapshot` lacks, which the same batch creates. */
export function showcaseOperations(snapshot: Snapshot, withWorkspaces: boolean): Operation[] {
  const isNew = (flag: string): boolean => !snapshot.flags.has(flag);
  const stages = [10, 50, 100].map((percent) => ({ percent, minSeconds: percent < 100 ? WEEK_SECONDS : 0 }));
  const operations = isNew("whiteboard") ? targeting(snapshot) : [];
  if (isNew("quick-add")) operations.push({ op: "rollout", flag: "quick-add", stages });
  for (const [{ name: workspace, label }, flag, enabled] of [
    [HARBOUR, "custom-branding", true],
    [LUMEN, "weekly-goals", false],
  ] as const) {
    if (!withWorkspaces || snapshot.workspaces.has(workspace) || !isNew(flag)) continue;
    operations.push(
      { op: "define-workspace", workspace, definition: { label } },
      { op: "override", workspace, flag, enabled },
    );
  }
  return operations;
}
