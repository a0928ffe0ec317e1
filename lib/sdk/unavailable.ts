/** What a strict check throws where a plain one would give the default. */
export class FlagsUnavailableError extends Error {
  override readonly name = "FlagsUnavailableError";

  constructor(cause?: Error) {
    super(`Flags are not loaded. ${cause?.message ?? "There has been no answer yet."}`, { cause });
  }
}
