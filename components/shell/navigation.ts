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
  ScrollText,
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
}

export const NAVIGATION: readonly { heading?: string; entries: readonly NavEntry[] }[] = [
  {
    entries: [
      { label: "Flags", href: "/flags", icon: Flag, permission: "read" },
      { label: "Requests", href: "/requests", icon: GitPullRequestArrow, permission: "read" },
      { label: "Rollouts", href: "/rollouts", icon: TrendingUp, permission: "read" },
      { label: "Graph", href: "/graph", icon: Network, permission: "read" },
      { label: "Compare", href: "/compare", icon: GitCompareArrows, permission: "read" },
      { label: "Stale flags", href: "/stale", icon: Hourglass, permission: "read" },
      { label: "Workspaces", href: "/workspaces", icon: Building2, permission: "workspaces" },
      { label: "Entitlements", href: "/entitlements", icon: BadgeCheck, permission: "read" },
      { label: "Segments", href: "/segments", icon: UsersRound, permission: "read" },
      { label: "Playground", href: "/playground", icon: FlaskConical, permission: "read" },
      { label: "History", href: "/history", icon: History, permission: "read" },
      { label: "Demo", href: "/demo", icon: MonitorPlay, permission: "read" },
    ],
  },
  {
    heading: "Settings",
    entries: [
      { label: "Packs", href: "/settings/packs", icon: Package, permission: "read" },
      { label: "Categories", href: "/settings/categories", icon: FolderTree, permission: "read" },
      { label: "Environments", href: "/settings/environments", icon: Layers, permission: "read" },
      { label: "Import and export", href: "/settings/import", icon: ArrowDownUp, permission: "read" },
      { label: "Tokens", href: "/settings/tokens", icon: KeyRound, permission: "manage" },
      { label: "Webhooks", href: "/settings/webhooks", icon: Webhook, permission: "manage" },
      { label: "Users", href: "/settings/users", icon: Users, permission: "manage" },
      { label: "Teams", href: "/settings/teams", icon: Handshake, permission: "read" },
      { label: "Access log", href: "/settings/access-log", icon: ScrollText, permission: "manage" },
      { label: "API reference", href: "/settings/api", icon: BookOpen, permission: "read" },
    ],
  },
];
