import { Gate } from "flagyard-sdk/react";
import { Columns3, List, MessageSquare, Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tones";
import { Panel } from "./panel";
import { STATUSES, type Status, type Task } from "./tasks";

const TONES: Record<Status, Tone> = { "To do": "neutral", "In progress": "accent", Done: "success" };

function TaskFacts({ task }: { task: Task }): ReactNode {
  return (
    <span className="flex items-center gap-2.5 text-xs text-muted [&_svg]:size-3">
      <span className="mr-auto">{task.owner}</span>
      <Gate flag="files">
        {task.files > 0 && (
          <span className="flex items-center gap-1">
            <Paperclip />
            {task.files}
            <span className="sr-only">files</span>
          </span>
        )}
      </Gate>
      <Gate flag="comments">
        {task.comments > 0 && (
          <span className="flex items-center gap-1">
            <MessageSquare />
            {task.comments}
            <span className="sr-only">comments</span>
          </span>
        )}
      </Gate>
    </span>
  );
}

export function Board({ tasks }: { tasks: readonly Task[] }): ReactNode {
  return (
    <Panel title="Board" icon={Columns3} flag="projects.boards">
      <div className="grid gap-2 sm:grid-cols-3">
        {STATUSES.map((status) => (
          <div
            key={status}
            className="grid content-start justify-items-start gap-1.5 rounded-md bg-canvas p-1.5"
          >
            <Badge tone={TONES[status]}>{status}</Badge>
            {tasks
              .filter((task) => task.status === status)
              .map((task) => (
                <div
                  key={task.title}
                  className="grid w-full gap-0.5 rounded-md border bg-raised px-2.5 py-1.5 shadow-xs"
                >
                  <p className="font-medium">{task.title}</p>
                  <TaskFacts task={task} />
                </div>
              ))}
          </div>
        ))}
      </div>
    </Panel>
  );
}

export function TaskList({ tasks }: { tasks: readonly Task[] }): ReactNode {
  return (
    <Panel title="Task list" icon={List} flag="projects">
      {tasks.length === 0 && <p className="text-muted">No task matches.</p>}
      <ul className="divide-y">
        {tasks.map((task) => (
          <li key={task.title} className="flex flex-wrap items-center gap-x-3 py-2">
            <span className="mr-auto font-medium">{task.title}</span>
            <TaskFacts task={task} />
            <Badge tone={TONES[task.status]}>{task.status}</Badge>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
