import { sql } from "drizzle-orm";
import type { Database } from "@/db/connection";
import { tokens } from "@/db/schema/tokens";
import type { TokenActor } from "@/lib/access/actor";
import { sharedRun } from "../snapshot/shared-run";
import { narrowingOf } from "./narrowing";
import { hashIn, hashSecret } from "./secret";

interface Entry {
  actor: TokenActor;
  expiresAt: number;
}

const SETTINGS_ACTOR: TokenActor = {
  type: "token",
  id: "settings",
  name: "FLAGYARD_ADMIN_TOKEN",
  tokenType: "admin",
  environment: null,
};
const LOOK_MS = 1_000;
const FLUSH_MS = 30_000;
const MAX_REFUSED = 10_000;

/** This replica's live tokens, by the hash of their secret. */
export class TokenStore {
  /** Catches up with all that was committed before the call. */
  readonly sync = sharedRun(() => this.load());
  private entries = new Map<string, Entry>();
  private tickets = new Map<string, string>();
  private neverUsed = new Set<string>();
  private readonly refused = new Set<string>();
  private readonly unwrittenUses = new Map<string, number>();
  private readonly settingsHash: string | undefined;
  private readonly timers = [
    setInterval(() => this.look(), LOOK_MS).unref(),
    setInterval(() => this.flush(), FLUSH_MS).unref(),
  ];

  constructor(
    private readonly db: Database,
    adminToken: string | undefined,
    private readonly onEnd: (tokenId: string) => void,
  ) {
    this.settingsHash = adminToken && hashSecret(adminToken);
  }

  /** One hash and one look-up. Counts as a use. */
  find(secret: string): TokenActor | undefined {
    const hash = hashSecret(secret);
    if (hash === this.settingsHash) return SETTINGS_ACTOR;
    const entry = this.entries.get(hash);
    const now = Date.now();
    if (!entry || entry.expiresAt <= now) return undefined;
    this.unwrittenUses.set(entry.actor.id, now);
    return entry.actor;
  }

  byId(id: string): TokenActor | undefined {
    if (id === SETTINGS_ACTOR.id) return this.settingsHash ? SETTINGS_ACTOR : undefined;
    return [...this.entries.values()].find(({ actor }) => actor.id === id)?.actor;
  }

  /** Stands for a token in an address, where it opens only a stream that says when to ask again. */
  ticketOf(tokenId: string): string | undefined {
    return this.tickets.get(tokenId);
  }

  holderOf(ticket: string): TokenActor | undefined {
    if (ticket === this.tickets.get(SETTINGS_ACTOR.id)) return SETTINGS_ACTOR;
    return [...this.entries.values()].find(({ actor }) => this.tickets.get(actor.id) === ticket)?.actor;
  }

  /** Whether the secret is known to be dead, so that asking the database again would be of no use. */
  isRefused(secret: string): boolean {
    const hash = hashSecret(secret);
    return this.refused.has(hash) || this.entries.has(hash);
  }

  refuse(secret: string): void {
    this.remember(hashSecret(secret));
  }

  unwrittenUse(tokenId: string): number | undefined {
    return this.unwrittenUses.get(tokenId);
  }

  /** Ends tokens here without waiting for the database. Says whether there were any. */
  drop(ended: (entry: Entry, hash: string) => boolean): boolean {
    const before = this.entries.size;
    for (const [hash, entry] of this.entries) {
      if (!ended(entry, hash)) continue;
      this.entries.delete(hash);
      this.remember(hash);
      this.onEnd(entry.actor.id);
    }
    return this.entries.size < before;
  }

  /** Writes the last uses in one statement. Never rejects: what fails goes with the next batch. */
  async flush(): Promise<void> {
    const uses = [...this.unwrittenUses];
    if (uses.length === 0) return;
    const batch = JSON.stringify(uses.map(([id, at]) => ({ id, at: new Date(at) })));
    try {
      await this.db.execute(sql`
        update ${tokens} set last_used_at = greatest(last_used_at, used.at)
        from json_to_recordset(${batch}::text::json) as used(id uuid, at timestamptz)
        where tokens.id = used.id`);
    } catch {
      return;
    }
    for (const [id, at] of uses) if (this.unwrittenUses.get(id) === at) this.unwrittenUses.delete(id);
  }

  close(): Promise<void> {
    for (const timer of this.timers) clearInterval(timer);
    return this.flush();
  }

  /** Someone may be watching for a token's first use, so that one does not wait for the next batch. */
  private look(): void {
    this.drop(({ expiresAt }) => expiresAt <= Date.now());
    const firstUses = [...this.unwrittenUses.keys()].filter((id) => this.neverUsed.delete(id));
    if (firstUses.length > 0) void this.flush();
  }

  private remember(hash: string): void {
    if (this.refused.size >= MAX_REFUSED) this.refused.clear();
    this.refused.add(hash);
  }

  private async load(): Promise<void> {
    const loaded = new Map<string, Entry>();
    const rows = await this.db.select().from(tokens);
    for (const { id, name, type, environment, secretHash, expiresAt, ...row } of rows)
      loaded.set(hashIn(secretHash), {
        actor: { type: "token", id, name, tokenType: type, environment, ...narrowingOf(row) },
        expiresAt: expiresAt?.getTime() ?? Number.POSITIVE_INFINITY,
      });
    this.drop((_entry, hash) => !loaded.has(hash));
    this.entries = loaded;
    this.neverUsed = new Set(rows.filter(({ lastUsedAt }) => !lastUsedAt).map(({ id }) => id));
    const hashes = [...loaded].map(([hash, { actor }]): [string, string] => [actor.id, hash]);
    if (this.settingsHash) hashes.push([SETTINGS_ACTOR.id, this.settingsHash]);
    this.tickets = new Map(hashes.map(([id, hash]) => [id, hashSecret(`ticket ${hash}`)]));
  }
}
