import { nextSetUp, reactSetUp } from "./page-set-ups";
import { curlSetUp, nodeSetUp, openFeatureSetUp, unleashSetUp } from "./script-set-ups";
import type { Blanks, SetUp } from "./set-up";

export interface Stack {
  label: string;
  /** Anyone can read a browser's token, so only a frontend one may go there. */
  tokenType: "backend" | "frontend";
  /** It cannot see a server-only flag. */
  gatesInBrowser?: boolean;
  /** Where the code goes. */
  note: string;
  /** What a save does to the running app. */
  follows: string;
  setUp: (blanks: Blanks) => SetUp;
}

const page = { gatesInBrowser: true, follows: "Your page follows without a reload." };
const script = { tokenType: "backend", follows: "The script’s output follows within seconds." } as const;

export const STACKS = {
  next: {
    ...page,
    label: "Next.js",
    tokenType: "backend",
    note: "For an app with the App Router. If it has a src folder, all but .env.local goes in there.",
    setUp: nextSetUp,
  },
  react: {
    ...page,
    label: "React",
    tokenType: "frontend",
    note: "For a single-page app, such as Vite’s react-ts template.",
    setUp: reactSetUp,
  },
  node: { ...script, label: "Node", note: "For any server or script.", setUp: nodeSetUp },
  unleash: {
    ...script,
    label: "Unleash SDK",
    note: "This is Node’s. Unleash’s other backend SDKs take the same address and token.",
    setUp: unleashSetUp,
  },
  openfeature: {
    ...script,
    label: "OpenFeature",
    note: "This is Node’s. Any language’s OFREP provider takes the same address and token.",
    setUp: openFeatureSetUp,
  },
  curl: {
    label: "curl",
    tokenType: "backend",
    note: "One request for one flag, with nothing to install.",
    follows: "Then run the command again.",
    setUp: curlSetUp,
  },
} satisfies Record<string, Stack>;

export type StackName = keyof typeof STACKS;

export function isStackName(name: string): name is StackName {
  return Object.hasOwn(STACKS, name);
}
