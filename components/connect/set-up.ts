import type { ValueType } from "@/lib/engine/model/values";

/** What a stack's code is filled in with. */
export interface Blanks {
  url: string;
  token: string;
  app: string;
  flag: string;
  type?: ValueType;
}

export interface SetUp {
  install?: string;
  files: { name: string; code: string }[];
  run: string;
}

/** The first line names the file, so that the name is copied with it. */
export function file(name: string, code: string): SetUp["files"][number] {
  return { name, code: `${name.startsWith(".env") ? "#" : "//"} ${name}\n${code}\n` };
}

export function installSdk(url: string): string {
  return `npm install ${url}/sdk/flagyard-sdk.tgz`;
}
