import { query } from "./database";

/** Moves all that has happened so far into the past. Replicas need a forced refresh afterwards. */
export function age(databaseUrl: string, days: number) {
  const back = (column: string) => `${column} = ${column} - interval '${days * 24} hours'`;
  return query(
    databaseUrl,
    `do $$ begin
       set local session_replication_role = replica;
       update flags set ${back("created_at")}, ${back("updated_at")};
       update flag_states set ${back("updated_at")};
       update revisions set ${back("at")};
     end $$`,
  );
}

export function addUsage(
  databaseUrl: string,
  rows: { flag: string; hoursAgo: number; [column: string]: string | number }[],
) {
  const full = rows.map(({ hoursAgo, on = 1, off = 0, ...row }) => ({
    environment: "production",
    app: "shop",
    variant: "",
    hour: new Date((Math.floor(Date.now() / 3_600_000) - hoursAgo) * 3_600_000),
    on_count: on,
    off_count: off,
    ...row,
  }));
  return query(
    databaseUrl,
    `insert into usage select * from jsonb_populate_recordset(null::usage, $rows$${JSON.stringify(full)}$rows$)`,
  );
}
