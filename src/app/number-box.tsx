import { useState } from "preact/hooks";

interface NumberBoxProps {
  label: string;
  value: number;
  least: number;
  most?: number;
  onValue(value: number): void;
}

/** Text that is no number in range changes nothing, and is put right when the focus leaves. */
export function NumberBox({ label, value, least, most, onValue }: NumberBoxProps) {
  const [draft, setDraft] = useState<string | null>(null);
  return (
    <input
      type="number"
      aria-label={label}
      min={least}
      max={most}
      step="any"
      required
      value={draft ?? value}
      onInput={({ currentTarget: input }) => {
        setDraft(input.value);
        if (input.validity.valid) onValue(input.valueAsNumber);
      }}
      onBlur={() => setDraft(null)}
    />
  );
}
