import { decrypt, encrypt } from "@/lib/system/encryption";
import type { Settings } from "@/lib/system/settings";
import type { WebhookRow } from "./webhook";

type Keys = Pick<Settings, "encryptionKeys">;

export const UNREADABLE =
  "This webhook is encrypted with a key that is not in FLAGYARD_ENCRYPTION_KEY, so its deliveries wait. Add that key, or enter the URL again and replace the secret.";

/** The origin stays readable, because lists show it and must work without the key. */
export function storedUrl(
  { encryptionKeys: [key] }: Keys,
  id: string,
  url: string,
): Pick<WebhookRow, "url" | "encryptedUrl"> {
  if (!key) return { url, encryptedUrl: null };
  return { url: new URL(url).origin, encryptedUrl: encrypt(key, `${id} url`, url) };
}

export function storedSecret(
  { encryptionKeys: [key] }: Keys,
  id: string,
  secret: string,
): Pick<WebhookRow, "secret" | "encryptedSecret"> {
  if (!key) return { secret, encryptedSecret: null };
  return { secret: "", encryptedSecret: encrypt(key, `${id} secret`, secret) };
}

/** Undefined when a key is missing. */
export function readSecrets(
  { encryptionKeys: keys }: Keys,
  row: WebhookRow,
): { url: string; secret: string } | undefined {
  const { id, encryptedUrl, encryptedSecret } = row;
  const url = encryptedUrl === null ? row.url : decrypt(keys, `${id} url`, encryptedUrl);
  const secret = encryptedSecret === null ? row.secret : decrypt(keys, `${id} secret`, encryptedSecret);
  return url === undefined || secret === undefined ? undefined : { url, secret };
}
