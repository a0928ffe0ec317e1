import { drizzle } from "drizzle-orm/postgres-js";
import type { Sql, TransactionSql } from "postgres";
import { type Database, DECLARE_UPGRADED } from "./connection";

export interface Supervisor {
  /** May give up on `work`, and then aborts `signal`. */
  guard<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result>;
  /** A transaction that changed rows has committed. */
  onWritten(): void;
}

type Rows = { command: string; count: number };
type Statement = (sql: Sql | TransactionSql) => PromiseLike<Rows>;
type Work<Result> = (client: object) => Promise<Result>;

export const LOCK_TIMEOUT = "5s";
const MAY_WRITE = /^\s*(insert|update|delete|merge|with)\b/i;

/**
 * The same pool, with each of Drizzle's queries and transactions under guard. What was given up on is never
 * committed later. `$client` stays unguarded.
 */
export function supervised({ $client }: Database, supervisor: Supervisor): Database {
  async function transaction<Result>(
    work: (tx: TransactionSql, run: typeof runIn) => Promise<Result>,
  ): Promise<Result> {
    let wrote = false;
    const { result } = await supervisor.guard((signal) =>
      // Whatever the database's default: a writer must see what was committed while it waited for a lock.
      $client.begin("isolation level read committed", async (tx) => {
        await tx.unsafe(`set local lock_timeout = '${LOCK_TIMEOUT}'; ${DECLARE_UPGRADED}`);
        signal.throwIfAborted();
        const result = await work(tx, async (sql, statement) => {
          const rows = await unlessAborted(signal, () => runIn(sql, statement));
          wrote ||= /^(INSERT|UPDATE|DELETE)/.test(rows.command) && rows.count > 0;
          return rows;
        });
        signal.throwIfAborted();
        return { result };
      }),
    );
    if (wrote) supervisor.onWritten();
    return result;
  }

  const client = {
    options: $client.options,
    begin: <Result>(work: Work<Result>) => transaction((tx, run) => work(within(tx, run))),
    // A lone write gets a transaction too: sent by itself, it would commit whenever the database woke up.
    unsafe: unsafeThrough((statement, text) =>
      MAY_WRITE.test(text)
        ? transaction((tx, run) => run(tx, statement))
        : supervisor.guard(() => runIn($client, statement)),
    ),
  };
  // Drizzle uses no more of the driver than this.
  return Object.assign(drizzle({ client: client as unknown as Sql }), { $client });
}

async function runIn(sql: Sql | TransactionSql, statement: Statement): Promise<Rows> {
  return statement(sql);
}

function within(tx: TransactionSql, run: typeof runIn): object {
  return {
    unsafe: unsafeThrough((statement) => run(tx, statement)),
    savepoint: <Result>(work: Work<Result>) => tx.savepoint((inner) => work(within(inner, run))),
  };
}

/** The driver's `unsafe`, whose query is sent once it is awaited or asked for its `values`. */
function unsafeThrough(send: (statement: Statement, text: string) => Promise<Rows>): object {
  return (text: string, parameters: string[]) => ({
    // biome-ignore lint/suspicious/noThenProperty: it stands in for the driver's lazy query
    then: (resolve: (rows: Rows) => void, reject: (error: unknown) => void) =>
      send((sql) => sql.unsafe(text, parameters), text).then(resolve, reject),
    values: () => send((sql) => sql.unsafe(text, parameters).values(), text),
  });
}

/** Unwinds an abandoned transaction's code at once, so that it does not go on when the database wakes up. */
function unlessAborted<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    work()
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}
