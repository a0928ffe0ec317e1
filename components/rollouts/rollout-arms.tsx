import type { ReactNode } from "react";
import { counted } from "@/components/draft/wording";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import type { Rollout } from "@/lib/engine/model/rollouts";
import { COMPARED_UP_TO } from "@/lib/engine/targeting/arms";

export function RolloutArms({
  rollout: { units, percent, stickiness, uncounted = 0 },
}: {
  rollout: Rollout;
}): ReactNode {
  const most = Math.max(units.control, units.treatment, 1);
  const arms = [
    { name: "With the flag", count: units.treatment, fill: "bg-accent" },
    { name: "Without the flag", count: units.control, fill: "bg-control" },
  ];
  return (
    <Card className="p-4">
      <dl className="grid grid-cols-[auto_1fr] items-center gap-x-3 gap-y-1.5">
        {arms.map(({ name, count, fill }) => (
          <div key={name} className="contents">
            <dt className="text-muted">{name}</dt>
            <dd className="flex items-center gap-3">
              <span className="h-1.5 flex-1 rounded-full bg-line">
                <span
                  className={cn("block h-full rounded-full", fill)}
                  style={{ width: `${(count / most) * 100}%` }}
                />
              </span>
              <span className="min-w-14 text-right font-medium tabular-nums">
                {count.toLocaleString("en")}
              </span>
            </dd>
          </div>
        ))}
      </dl>
      <p className="mt-2.5 text-xs text-muted wrap-anywhere">
        {percent > COMPARED_UP_TO ? (
          `Above ${COMPARED_UP_TO}% too few are left without the flag, so the arms have stopped growing.`
        ) : (
          <>
            Each <code>{stickiness}</code> counts once, from its first check of the flag.
          </>
        )}
      </p>
      {uncounted > 0 && (
        <p className="mt-1 text-xs text-warning">
          Left out: {counted(uncounted, "event")} from browsers, which anyone can send.
        </p>
      )}
    </Card>
  );
}
