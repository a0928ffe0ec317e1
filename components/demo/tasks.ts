export const STATUSES = ["To do", "In progress", "Done"] as const;
export type Status = (typeof STATUSES)[number];

export interface Task {
  title: string;
  status: Status;
  owner: string;
  /** The first day and the length, within the project's `DAYS`. */
  start: number;
  days: number;
  critical?: boolean;
  comments: number;
  files: number;
}

export const DAYS = 20;

export const TASKS: readonly Task[] = [
  {
    title: "Map the checkout flow",
    status: "Done",
    owner: "Design",
    start: 0,
    days: 4,
    critical: true,
    comments: 6,
    files: 2,
  },
  {
    title: "Choose a payment provider",
    status: "Done",
    owner: "Product",
    start: 1,
    days: 5,
    comments: 9,
    files: 1,
  },
  {
    title: "Build the payment form",
    status: "In progress",
    owner: "Web",
    start: 4,
    days: 8,
    critical: true,
    comments: 2,
    files: 2,
  },
  {
    title: "Send order receipts",
    status: "In progress",
    owner: "Server",
    start: 7,
    days: 6,
    comments: 3,
    files: 0,
  },
  {
    title: "Test refunds end to end",
    status: "To do",
    owner: "Quality",
    start: 12,
    days: 7,
    critical: true,
    comments: 1,
    files: 0,
  },
  {
    title: "Write the launch notes",
    status: "To do",
    owner: "Product",
    start: 14,
    days: 4,
    comments: 0,
    files: 1,
  },
];
