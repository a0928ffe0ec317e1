import { hash, randomBytes } from "node:crypto";
import type { TokenType } from "@/lib/access/actor";

/** Unleash's browser SDK reads the environment from the token. */
export function newSecret(type: TokenType, environment: string | null): string {
  const random = randomBytes(28).toString("hex");
  return type === "admin" ? `flagyard_admin_${random}` : `default:${environment}.${random}`;
}

/** A secret is 224 random bits, so a slow hash would add nothing. */
export function hashSecret(secret: string): string {
  return hash("sha256", secret, "hex");
}

const NARROWED = "narrowed:";

/** Release 0.1.0 would take a narrowed token for a full one. With its hash marked, it does not know the token at all. */
export function storedHash(secret: string, isNarrowed: boolean): string {
  return (isNarrowed ? NARROWED : "") + hashSecret(secret);
}

export function hashIn(stored: string): string {
  return stored.replace(NARROWED, "");
}

/** Anything else is not worth a look in the database. */
export function looksLikeSecret(text: string): boolean {
  return /^(flagyard_admin_|default:.+\.)[0-9a-f]{56}$/.test(text);
}
