import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { studies } from "@/db/schema/studies";
import type { SystemActor } from "@/lib/access/actor";
import { environmentFor } from "@/lib/access/environment-for";
import { authorise, isNarrowed } from "@/lib/access/permissions";
import { authoriseFlag } from "@/lib/access/reach";
import type { Context } from "../context";
import { mustFind } from "../must-find";
import { isOfKind } from "../studies/rows";
import { clip } from "../webhooks/message/bounds";
import { signerOf } from "../write/signer";
import { rollBackFor } from "./own-steps";

const ALARM: SystemActor = { type: "system", name: "Alarm" };
const REASON_LENGTH = 300;
/** A field of another type is passed over: an alarm is not refused for its wording. */
const text = z.string().optional().catch(undefined);

export const alarmSchema = z.looseObject({
  reason: text.describe("For history."),
  status: text.describe("`resolved` does nothing."),
  alerts: z
    .array(
      z.looseObject({
        status: text,
        labels: z.looseObject({ alertname: text }).nullish(),
        annotations: z.looseObject({ summary: text }).nullish(),
      }),
    )
    .optional()
    .describe("Alertmanager's. Only one that is `firing` counts."),
});
type Alarm = z.output<typeof alarmSchema>;

/** What it says, which may be nothing. Undefined when nothing fires. */
function firing({ reason = "", status, alerts }: Alarm): string | undefined {
  if (!alerts) return status === "resolved" ? undefined : reason;
  const alert = alerts.find((each) => (each.status ?? status) === "firing");
  return alert && [alert.labels?.alertname, alert.annotations?.summary].filter(Boolean).join(": ");
}

/** Rolls back the flag's rollout, if it has one. A backend token may, since its events could do as much. */
export async function soundAlarm(
  context: Context,
  { flag, environment: asked }: { flag: string; environment?: string },
  alarm: Alarm,
): Promise<{ rolledBack: number | null }> {
  const { actor, service } = context;
  const isSdk = actor.type === "token" && actor.tokenType !== "admin";
  authorise(actor, isSdk ? "definitions" : "write");
  const { flags, environment } = service.cache.get(environmentFor(actor, asked));
  mustFind(flags, "flag", flag);
  if (!isSdk) authoriseFlag(actor, { flags }, flag, environment);
  const says = firing(alarm)
    ?.replace(/[\p{Cc}\p{Cs}\s]+/gu, " ")
    .trim();
  if (says === undefined) return { rolledBack: null };
  const [row] = await service.db
    .select()
    .from(studies)
    .where(and(eq(studies.flag, flag), eq(studies.environment, environment), isNull(studies.endedAt)));
  if (!row || !isOfKind(row, "rollout")) return { rolledBack: null };
  const why = `an alarm from ${signerOf(actor).name} fired.${says && ` “${clip(says, REASON_LENGTH)}”`}`;
  // A narrowed caller rolls back in their own name, so that the effects are held to their reach.
  const by = isNarrowed(actor) ? actor : ALARM;
  const done = await rollBackFor({ ...context, actor: by }, row.id, why);
  return { rolledBack: done ? row.id : null };
}
