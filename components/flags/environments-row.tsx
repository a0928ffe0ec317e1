"use client";

import { memo, type ReactNode } from "react";
import { EnvironmentCells } from "./environment-cells";
import { FlagName } from "./flag-name";
import { RowFrame, type RowFrameProps } from "./row-frame";
import type { Column } from "./use-columns";

interface EnvironmentsRowProps extends RowFrameProps {
  linkEnvironment: string;
  columns: readonly Column[];
}

function Row({ linkEnvironment, columns, ...frame }: EnvironmentsRowProps): ReactNode {
  return (
    <RowFrame {...frame}>
      <EnvironmentCells flag={frame.flag} columns={columns}>
        <FlagName narrow flag={frame.flag} linkEnvironment={linkEnvironment} />
      </EnvironmentCells>
    </RowFrame>
  );
}

/** Each cell follows its own draft, so a flip renders no row. The names of the columns come with `snapshot`. */
export const EnvironmentsRow = memo(Row, (before, after) =>
  (Object.keys(after) as (keyof EnvironmentsRowProps)[]).every((name) =>
    name === "columns"
      ? after.columns.every(({ snapshot }, index) => snapshot === before.columns[index]?.snapshot)
      : before[name] === after[name],
  ),
);
