import { useEffect } from "react";

/** For a page whose title is known only once its data has arrived. */
export function useTabTitle(title: string | undefined): void {
  useEffect(() => {
    if (title) document.title = `${title} · Flagyard`;
  }, [title]);
}
