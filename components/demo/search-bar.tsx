import { Gate, useFeatureFlag } from "flagyard-sdk/react";
import { Bookmark } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { TASKS } from "./tasks";

interface Search {
  words: string;
  owner: string;
}

export const NO_SEARCH: Search = { words: "", owner: "" };
const OWNERS = [...new Set(TASKS.map(({ owner }) => owner))];

export function SearchBar({
  search,
  onChange,
}: {
  search: Search;
  onChange: (search: Search) => void;
}): ReactNode {
  const semantic = useFeatureFlag("search.semantic");
  return (
    <div className="flex flex-wrap gap-2">
      <Input
        type="search"
        aria-label="Search tasks"
        placeholder={semantic ? "Search tasks by meaning" : "Search tasks"}
        className="sm:w-64"
        value={search.words}
        onChange={(event) => onChange({ ...search, words: event.target.value })}
      />
      <Gate flag="search.filters">
        <Select
          aria-label="Owner"
          value={search.owner}
          onChange={(event) => onChange({ ...search, owner: event.target.value })}
        >
          <option value="">Any owner</option>
          {OWNERS.map((owner) => (
            <option key={owner}>{owner}</option>
          ))}
        </Select>
      </Gate>
      <Gate flag="search.saved">
        <Button variant="ghost" onClick={() => onChange({ words: "payment", owner: "" })}>
          <Bookmark />
          Payment tasks
        </Button>
      </Gate>
    </div>
  );
}
