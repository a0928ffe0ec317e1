import type { ReactNode } from "react";

interface SelectBoxProps {
  label: string;
  checked: boolean | "some";
  onChange: (checked: boolean, shift: boolean) => void;
}

export function SelectBox({ label, checked, onChange }: SelectBoxProps): ReactNode {
  return (
    <input
      type="checkbox"
      aria-label={label}
      ref={(box) => {
        if (box) box.indeterminate = checked === "some";
      }}
      checked={checked === true}
      onChange={({ target, nativeEvent }) =>
        onChange(target.checked, nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)
      }
      className="my-0.5 size-4 shrink-0 scroll-my-32 accent-accent"
    />
  );
}
