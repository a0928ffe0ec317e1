import { createHmac, createSecretKey } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { studyUnits } from "@/db/schema/events";
import { remember } from "@/lib/engine/model/memo";
import { slices } from "@/lib/system/slices";
import { sharedSecret } from "../instance-values";
import type { OpenStudy } from "./open-studies";
import { element, seriesOf } from "./series";
import type { UnitEvents } from "./sort-events";

type UnitHash = (id: string) => string;

/** For one batch: a restore may bring another key at any time. */
export async function unitHash(db: Queryable): Promise<UnitHash> {
  const key = createSecretKey(await sharedSecret(db, "unit_hash_key"), "base64url");
  const hashes = new Map<string, string>();
  return (id) =>
    remember(hashes, id, () => createHmac("sha256", key).update(id).digest().readBigInt64BE().toString());
}

function arrayOf(elements: string[]): SQL {
  return sql.raw(`array[${elements.join(", ")}]`);
}

/** One statement, which locks its rows in the order of their key, so that two batches cannot deadlock. */
export async function addUnits(
  tx: Queryable,
  { id, plan }: OpenStudy,
  units: ReadonlyMap<string, UnitEvents>,
  { hash, fromBrowser }: { hash: UnitHash; fromBrowser: boolean },
): Promise<void> {
  const pause = slices();
  const rows: object[] = [];
  for (const [unit, { arms, sums }] of units) {
    const [arm] = arms.size === 1 ? arms : [];
    rows.push({ unit: hash(unit), exposed: arms.size > 0, arm, sums });
    await pause();
  }
  const series = seriesOf(plan);
  // A browser's exposure must not let a server's outcome count either.
  const counted = series.map(({ countsBrowsers }, index) => {
    const sum = element("sent.sums", index);
    return countsBrowsers ? sum : `case when sent.exposed or known.by_server then ${sum} end`;
  });
  const added = series.map((_, index) => {
    const [had, sent] = [element("stored.sums", index), element("excluded.sums", index)];
    return `coalesce(${had} + ${sent}, ${had}, ${sent})`;
  });
  // `limit` keeps the join to one look-up for each unit, whatever the planner believes of a table that grows so fast.
  await tx.execute(sql`
    insert into ${studyUnits} as stored (study, unit, by_server, arm, sums)
    select ${id}, sent.unit, sent.exposed and ${!fromBrowser},
      case when sent.exposed then sent.arm else known.arm end, ${arrayOf(counted)}
    from json_to_recordset(${JSON.stringify(rows)}::text::json)
      as sent(unit bigint, exposed boolean, arm text, sums float8[])
    left join lateral (select * from ${studyUnits} where study = ${id} and unit = sent.unit limit 1) as known on true
    where case when known.unit is null then sent.exposed
      else cardinality(sent.sums) > 0 or known.arm is distinct from sent.arm or (${!fromBrowser} and not known.by_server) end
    order by sent.unit
    on conflict (study, unit) do update set
      by_server = stored.by_server or excluded.by_server,
      arm = case when stored.arm = excluded.arm then stored.arm end,
      sums = ${arrayOf(added)}`);
}
