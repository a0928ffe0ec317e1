import { expect, test } from "vitest";
import { createDatabase, MIGRATED, query } from "../database";

// `npm run test:upgrade` tries the same with release 0.1.0 itself.
test("a migrated database refuses an old replica's writes, and takes the same statements typed by hand", async () => {
  const url = await createDatabase(MIGRATED);
  for (const statement of [
    "select flagyard_open_revision('kim', 'user', null, '', false)",
    "update proposals set status = 'held'",
    "insert into proposal_events select * from proposal_events",
    "update webhooks set leased_until = now()",
  ]) {
    await expect(query(`${url}?application_name=flagyard`, statement)).rejects.toThrow("too old to write");
    await query(url, statement);
  }
});
