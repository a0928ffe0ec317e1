import { z } from "zod";

/** Up to this many values, every mistake is reported. */
const SMALL_INPUT = 1_000;

/** `abortEarly` stops at a wrong type, but goes on past a failed check unless the item says otherwise. */
export function stopping<Item extends z.ZodType>(item: Item): Item {
  return item.check(({ issues }) => {
    for (const issue of issues) Object.assign(issue, { continue: false });
  });
}

export function listSchema<Item extends z.ZodType>(item: Item, max: number): z.ZodArray<Item> {
  return z.array(stopping(item)).max(max);
}

function isLarge(input: unknown): boolean {
  const values = [input];
  for (const value of values) {
    if (typeof value !== "object" || value === null) continue;
    for (const child of value instanceof Map || Array.isArray(value) ? value.values() : Object.values(value))
      if (values.push(child) > SMALL_INPUT) return true;
  }
  return false;
}

/** A large input stops at its first mistake: an issue for each of a million items would take a gigabyte. */
export function checkInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  error?: z.core.$ZodErrorMap,
): z.ZodSafeParseResult<z.output<Schema>> {
  const abortEarly = isLarge(input);
  // Zod copies its options, which takes longer than checking a small input.
  if (!error && !abortEarly) return schema.safeParse(input);
  const options: z.core.ParseContextInternal<z.core.$ZodIssue> = { error, abortEarly };
  return schema.safeParse(input, options);
}
