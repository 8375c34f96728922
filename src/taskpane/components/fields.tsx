import { Field, Input, Select } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import { readNumberText } from "../../cells/text/numberText";
import { ANY_NUMBER, CONFIDENCE, type Domain } from "../../core/domains";

export function Fields({ children }: { children: ReactNode }): ReactElement {
  return <div className="fields">{children}</div>;
}

/** Something that most users can leave alone. */
export function Fold({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <details className="fold">
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [Value, string])[];
  readonly isWide?: boolean;
  onChange(value: Value): void;
}

export function Choice<Value extends string | number | null>({
  label,
  value,
  options,
  isWide,
  onChange,
}: ChoiceProps<Value>): ReactElement {
  return (
    <Field label={label} size="small" className={isWide ? "wide" : undefined}>
      <Select
        value={String(value)}
        onChange={(_, data) => onChange(options.find(([option]) => String(option) === data.value)![0])}
      >
        {options.map(([option, text]) => (
          <option key={String(option)} value={String(option)}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

interface NumberProps {
  readonly label: string;
  readonly value: number | null;
  readonly domain?: Domain;
  /** Shown and typed as a percentage. */
  readonly isPercent?: boolean;
  /** What to say of a value outside the domain, where the domain's own words would be in another unit. */
  readonly expected?: string;
  /** What an empty field means; without it the field is required. */
  readonly placeholder?: string;
  /** Leaves the label to screen readers, for a field in a table. */
  readonly isBare?: boolean;
  onChange(value: number): void;
  onClear?(): void;
}

/** A lone comma or point is a decimal mark, but 1,000 is a thousand. */
function parse(text: string, isPercent: boolean): number {
  const readings = readNumberText(isPercent ? `${text.replace("%", "")}%` : text);
  if (!readings) return NaN;
  return Number.isNaN(readings["."]) || (isPercent && !Number.isNaN(readings[","])) ? readings[","] : readings["."];
}

/** Passes on only what is valid. A bad value stays, with what is wrong and the value still in use beside it. */
export function NumberField({
  label,
  value,
  domain = ANY_NUMBER,
  isPercent = false,
  expected,
  placeholder,
  isBare,
  onChange,
  onClear,
}: NumberProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const isValid = (text: string): boolean =>
    text.trim() === "" ? onClear !== undefined : domain.accepts(parse(text, isPercent));
  const shown = value === null ? "" : String(Number((isPercent ? 100 * value : value).toPrecision(12)));
  const type = (text: string): void => {
    setDraft(text);
    if (isValid(text)) (text.trim() === "" ? onClear : onChange)?.(parse(text, isPercent));
  };
  const rule = `Must be ${expected ?? domain.expected}.`;
  const isDraftBad = draft !== undefined && !isValid(draft);
  const inUse = shown && ` Still using ${shown}${isPercent ? "%" : ""}.`;
  // A value that was good may turn bad when another choice changes its domain.
  const problem = isDraftBad ? rule + inUse : value !== null && !domain.accepts(value) ? rule : undefined;
  return (
    <Field label={isBare ? undefined : label} size="small" validationMessage={problem}>
      <Input
        aria-label={isBare ? label : undefined}
        inputMode="decimal"
        value={draft ?? shown}
        placeholder={placeholder}
        contentAfter={isPercent ? "%" : undefined}
        onChange={(_, data) => type(data.value)}
        onBlur={() => isDraftBad || setDraft(undefined)}
      />
    </Field>
  );
}

export function ConfidenceField(props: Pick<NumberProps, "value" | "onChange">): ReactElement {
  return (
    <NumberField label="Confidence" domain={CONFIDENCE} expected="at least 50 and below 100" isPercent {...props} />
  );
}
