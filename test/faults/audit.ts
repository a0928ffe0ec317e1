import { expect } from "vitest";
import { query } from "../database";
import type { TestServer } from "../server";
import { FLAGS_EACH, flagsOf, valuesOf, WRITERS } from "./writers";

const BATCH_IN_RULES = "#>> '{0,constraints,0,values,0}'";

/** Each finds the rows that break its rule. */
const BREACHES = {
  "revisions have no gaps": "select max(revision) from revisions having max(revision) <> count(*)",
  "a batch is saved once": "select comment from revisions group by comment having count(*) > 1",
  "a batch has history for all its flags": `
    select revision from revisions r where revision > 1 and ${FLAGS_EACH} <> (
      select count(*) from history
      where revision = r.revision and type = 'rules' and to_value ${BATCH_IN_RULES} = r.comment)`,
  "each change starts where the last one ended": `
    select id from (
      select id, from_value, lag(to_value) over (partition by type, subject, environment order by id) as before
      from history) as changes
    where before is not null and before is distinct from from_value`,
  "history ends at the stored values": `
    select type, subject from (
      select distinct on (type, subject, environment) * from history order by type, subject, environment, id desc
    ) as last
    join flag_states s on (s.flag, s.environment) = (subject, last.environment)
    left join overrides o on (o.flag, o.environment) = (s.flag, s.environment)
    where to_value is distinct from
      case type when 'switch' then to_jsonb(s.enabled) when 'rules' then s.rules else to_jsonb(o.enabled) end`,
  "a version counts its saves": `
    select flag from flag_states s where version <> 1 + (
      select count(distinct revision) from history
      where (subject, environment) = (s.flag, s.environment) and type in ('switch', 'rules'))`,
};

/** Holds the tables to what the writers were told, and the server to the tables. Gives the batches stored. */
export async function audit(server: TestServer, databaseUrl: string, acknowledged: Map<string, number>) {
  const served = async () => (await (await server.api("GET", "/api/sdk/snapshot")).json()).snapshot;
  const revisions = await query(databaseUrl, "select comment, revision from revisions order by revision");
  const stored = new Map(revisions.map(({ comment, revision }) => [comment, revision]));
  const lost = [...acknowledged].filter(([batch, revision]) => stored.get(batch) !== revision);
  expect(lost, "no acknowledged save is lost").toEqual([]);
  for (const [rule, statement] of Object.entries(BREACHES))
    expect(await query(databaseUrl, statement), rule).toEqual([]);

  const states = await query(
    databaseUrl,
    `select flag, version, s.enabled, o.enabled as override, rules ${BATCH_IN_RULES} as batch
     from flag_states s left join overrides o using (flag, environment)
     where environment = '${(await served()).environment}' order by flag`,
  );
  const lastBatches = WRITERS.flatMap((writer) => {
    const { comment } = revisions.findLast(({ comment }) => comment.startsWith(writer));
    return flagsOf(writer).map((flag) => ({ flag, ...valuesOf(comment) }));
  });
  expect(states, "each writer's last batch is there whole").toMatchObject(lastBatches);

  await expect.poll(async () => (await served()).revision).toBe(revisions.length);
  const servedStates = (await served()).flags.map(({ key, state: { version, enabled, rules }, on }) => ({
    flag: key,
    version,
    enabled,
    override: on !== undefined,
    batch: rules[0].constraints[0].values[0],
  }));
  expect(servedStates, "the served snapshot equals the tables").toEqual(states);
  return revisions.length - 1;
}
