import type { history } from "@/db/schema/history";
import { type Change, type RecordedDefinition, STATE_FIELD, subjectOf } from "@/lib/engine/model/changes";
import {
  readableDefinition,
  readablePack,
  readableSegment,
  readableState,
  readableStudy,
} from "@/lib/engine/model/schema/stored";
import type { Rule, Segment, Variant } from "@/lib/engine/model/targeting";
import type { Pack } from "@/lib/engine/model/types";
import type { Json } from "@/lib/engine/model/values";

export type HistoryRow = Omit<typeof history.$inferSelect, "id">;

/** A value is kept as `{ value }`, so that JSON's null stays apart from none and a string stays a string. */
function recorded({ type }: Change, side: Change["from"]): unknown {
  if (type !== "value") return side ?? null;
  return side === undefined ? null : { value: side };
}

export function toHistoryRow(revision: number, change: Change): HistoryRow {
  return {
    revision,
    type: change.type,
    subject: subjectOf(change),
    environment: "environment" in change ? change.environment : null,
    workspace: change.type === "override" ? change.workspace : null,
    from: recorded(change, change.from),
    to: recorded(change, change.to),
    cause: change.cause.type,
    via: change.cause.via ?? null,
    entitlement: change.type === "override" && change.entitlement === true,
  };
}

/** History keeps what SQL stored. It is read as a snapshot reads it, so that such a revision can be shown and reverted. */
function readable(type: Change["type"], value: unknown): unknown {
  if (type === "value") return (value as { value: Json } | null)?.value;
  if (type === "study") return readableStudy(value);
  if (value === null) return null;
  switch (type) {
    case "rules":
      return readableState({ rules: value as Rule[], variants: [] }).rules;
    case "variants":
      return readableState({ rules: [], variants: value as Variant[] }).variants;
    case "segment":
      return readableSegment(value as Segment);
    case "pack":
      return readablePack(value as Pack);
    case "definition": {
      const flag = readableDefinition(value as RecordedDefinition);
      return flag.states ? { ...flag, states: flag.states.map((state) => readableState(state)) } : flag;
    }
    default:
      return value;
  }
}

export function fromHistoryRow({
  type,
  subject,
  environment,
  workspace,
  from,
  to,
  cause,
  via,
  entitlement,
}: HistoryRow): Change {
  const aboutFlag = type in STATE_FIELD || type === "override" || type === "definition";
  return {
    type,
    ...(aboutFlag ? { flag: subject } : { key: subject }),
    ...(environment !== null && { environment }),
    ...(workspace !== null && { workspace }),
    ...(entitlement && { entitlement }),
    from: readable(type, from),
    to: readable(type, to),
    cause: via === null ? { type: cause } : { type: cause, via },
  } as Change;
}
