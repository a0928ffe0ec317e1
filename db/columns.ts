import { jsonb, timestamp } from "drizzle-orm/pg-core";

// The return types are Drizzle's column builders, which only inference can spell.

/** To the millisecond, so that it survives a trip through a JavaScript Date. */
export const instant = (name: string) => timestamp(name, { withTimezone: true, precision: 3 });

export const list = <Item = string>(name: string) =>
  jsonb(name).$type<readonly Item[]>().notNull().default([]);
