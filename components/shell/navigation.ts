import {
  ArrowDownUp,
  BadgeCheck,
  BookOpen,
  Building2,
  Flag,
  FlaskConical,
  FolderTree,
  GitCompareArrows,
  GitPullRequestArrow,
  Handshake,
  History,
  Hourglass,
  KeyRound,
  Layers,
  type LucideIcon,
  MonitorPlay,
  Network,
  Package,
  Plug,
  ScrollText,
  Settings,
  TrendingUp,
  Users,
  UsersRound,
  Webhook,
} from "lucide-react";
import type { Permission } from "@/lib/access/permissions";

export interface NavEntry {
  label: string;
  href: string;
  icon: LucideIcon;
  permission: Permission;
  /** What it is for. Find searches this too. */
  about?: string;
  /** Its name among the views of its place, where that is not `label`. */
  tab?: string;
  /** Further pages of the same place, shown as tabs beside the title. */
  views?: readonly NavEntry[];
  /** Another path whose pages belong here. */
  also?: string;
}

function page(label: string, href: string, icon: LucideIcon, more: Partial<NavEntry> = {}): NavEntry {
  return { label, href, icon, permission: "read", ...more };
}

const ADMINS = { permission: "manage" } as const;

/** The sidebar's groups. The last one stands at its foot. */
export const NAVIGATION: readonly { name: string; entries: readonly NavEntry[] }[] = [
  {
    name: "changes",
    entries: [
      page("Flags", "/flags", Flag, {
        tab: "List",
        views: [
          page("Graph", "/graph", Network),
          page("Compare", "/compare", GitCompareArrows),
          page("Stale flags", "/stale", Hourglass, { tab: "Stale" }),
        ],
      }),
      page("Rollouts", "/rollouts", TrendingUp, { also: "/experiments" }),
      page("Requests", "/requests", GitPullRequestArrow),
      page("History", "/history", History),
    ],
  },
  {
    name: "audiences",
    entries: [
      page("Workspaces", "/workspaces", Building2, {
        permission: "workspaces",
        views: [page("Entitlements", "/entitlements", BadgeCheck)],
      }),
      page("Segments", "/segments", UsersRound),
      page("Playground", "/playground", FlaskConical),
    ],
  },
  {
    name: "set-up",
    entries: [
      page("Connect", "/connect", Plug, {
        tab: "Guide",
        about: "A guide to install the SDK in an app",
        views: [
          page("Demo", "/demo", MonitorPlay, { about: "Load, try or remove the example" }),
          page("API reference", "/settings/api", BookOpen),
        ],
      }),
      page("Settings", "/settings", Settings),
    ],
  },
];

export const SETTINGS: readonly { heading: string; entries: readonly (NavEntry & { about: string })[] }[] = [
  {
    heading: "Catalogue",
    entries: [
      {
        ...page("Environments", "/settings/environments", Layers),
        about: "Where flags run, and which need approval",
      },
      { ...page("Categories", "/settings/categories", FolderTree), about: "How the list is grouped" },
      { ...page("Packs", "/settings/packs", Package), about: "Flags that one switch sets together" },
    ],
  },
  {
    heading: "People",
    entries: [
      { ...page("Users", "/settings/users", Users, ADMINS), about: "Invite people and set their roles" },
      { ...page("Teams", "/settings/teams", Handshake), about: "Who owns which flags" },
      {
        ...page("Access log", "/settings/access-log", ScrollText, ADMINS),
        about: "Who was let in, and by whom",
      },
    ],
  },
  {
    heading: "Integrations",
    entries: [
      { ...page("Tokens", "/settings/tokens", KeyRound, ADMINS), about: "Access for apps and scripts" },
      {
        ...page("Webhooks", "/settings/webhooks", Webhook, ADMINS),
        about: "Tell Slack or your own code of changes",
      },
      {
        ...page("Import and export", "/settings/import", ArrowDownUp),
        about: "Files, and flags from Unleash",
      },
    ],
  },
];

const PLACES = NAVIGATION.flatMap(({ entries }) => entries);

export function viewsOf(place: NavEntry): NavEntry[] {
  return [place, ...(place.views ?? [])];
}

/** Every page that has a name of its own. */
export const PAGES: readonly NavEntry[] = [
  ...PLACES.flatMap(viewsOf),
  ...SETTINGS.flatMap(({ entries }) => entries),
];

export function isWithin(path: string, { href, also }: NavEntry): boolean {
  return [href, also].some((start) => start && `${path}/`.startsWith(`${start}/`));
}

/** The sidebar's link that a path belongs to. The first wins, so /settings/api is Connect's. */
export function placeOf(path: string): NavEntry | undefined {
  return PLACES.find((place) => viewsOf(place).some((view) => isWithin(path, view)));
}
