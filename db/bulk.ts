import { type Column, getTableColumns, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Queryable } from "./connection";

// Rows travel as one JSON parameter: there is no limit on their number, and no SQL is built for each.

type Field<Table extends PgTable> = keyof Table["$inferSelect"] & string;
type Row<Table extends PgTable> = { [Name in Field<Table>]?: unknown };

function columnName(table: PgTable, field: string): string {
  const columns: Record<string, PgColumn | undefined> = getTableColumns(table);
  const column = columns[field];
  if (!column) throw new Error(`No column for the field '${field}'.`);
  return column.name;
}

function joined(table: PgTable, fields: string[], each: (column: SQL) => SQL = (column) => column): SQL {
  return sql.join(
    fields.map((field) => each(sql`${sql.identifier(columnName(table, field))}`)),
    sql`, `,
  );
}

function select(table: PgTable, fields: string[], rows: readonly object[]): SQL {
  const names = fields.map((field) => [field, columnName(table, field)] as const);
  const records = rows.map((row) =>
    Object.fromEntries(names.map(([field, name]) => [name, Reflect.get(row, field)])),
  );
  return sql`select ${joined(table, fields)}
    from jsonb_populate_recordset(null::${table}, ${JSON.stringify(records)}::jsonb)`;
}

/** Every row must have the fields of the first. With `key`, a row that exists is updated. */
export async function insertRows<Table extends PgTable>(
  db: Queryable,
  table: Table,
  rows: readonly Row<Table>[],
  key?: Field<Table>[],
): Promise<void> {
  if (!rows[0]) return;
  const fields = Object.keys(rows[0]);
  const onConflict = key
    ? sql`on conflict (${joined(table, key)})
        do update set ${joined(table, fields, (column) => sql`${column} = excluded.${column}`)}`
    : sql``;
  await db.execute(
    sql`insert into ${table} (${joined(table, fields)}) ${select(table, fields, rows)} ${onConflict}`,
  );
}

export async function deleteRows<Table extends PgTable>(
  db: Queryable,
  table: Table,
  rows: readonly Row<Table>[],
  key: Field<Table>[],
): Promise<void> {
  if (rows.length > 0)
    await db.execute(
      sql`delete from ${table} where (${joined(table, key)}) in (${select(table, key, rows)})`,
    );
}

/** As `inArray`, with one parameter however many names there are. */
export function among(column: Column, names: readonly string[]): SQL {
  return sql`${column} in (select json_array_elements_text(${JSON.stringify(names)}::text::json))`;
}
