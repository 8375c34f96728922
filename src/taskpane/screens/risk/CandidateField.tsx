import { Field, Link, Select } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Candidate } from "../../../reports/risk/choices";
import { exchangeRatesOf, heldCandidates, pricedCandidates, SELECTED } from "../../../reports/risk/whatIf";
import type { Subject } from "../../../reports/subject/subject";
import { usePane } from "../../components/context";
import { useAction } from "../../components/feedback";
import { Choice } from "../../components/fields";
import { selectedTable } from "../../workbook";

interface CandidateProps {
  readonly label: string;
  readonly subject: Subject;
  readonly value: Candidate;
  readonly offersHeld?: boolean;
  onChange(value: Candidate): void;
}

/** A position, a column of the prices, or rows that the user has written on a sheet. */
export function CandidateField({ label, subject, value, offersHeld, onChange }: CandidateProps): ReactElement {
  const { workbook } = usePane().host;
  const action = useAction();
  const groups = useMemo(() => {
    const held = offersHeld ? [...heldCandidates(subject)] : [];
    return Object.entries({ Positions: held, "Columns of the prices": [...pricedCandidates(subject)] });
  }, [subject, offersHeld]);
  const rates = useMemo(() => exchangeRatesOf(subject), [subject]);
  const takeSelection = (): void =>
    action.run(async () => {
      const area = await selectedTable(workbook);
      if (!area || area.rows < 2) throw new Error("Select rows of positions on a sheet, with their headings.");
      onChange({ ...value, id: SELECTED, area, mark: await workbook.follow(area).catch(() => "") });
    });
  return (
    <div className="stack tight">
      <Field label={label} size="small">
        <Select value={value.id} onChange={(_, { value: id }) => onChange({ ...value, id })}>
          <option value="">Choose…</option>
          {value.area && <option value={SELECTED}>The rows that you selected</option>}
          {groups.map(
            ([title, options]) =>
              options.length > 0 && (
                <optgroup key={title} label={title}>
                  {options.map(([id, text]) => (
                    <option key={id} value={id}>
                      {text}
                    </option>
                  ))}
                </optgroup>
              ),
          )}
        </Select>
      </Field>
      <p className="hint">
        Or write it on a sheet as positions are written, and <Link onClick={takeSelection}>use the selection</Link>.
      </p>
      {action.outcome}
      {value.id.startsWith("priced ") && rates.length > 0 && (
        <Choice
          label="Its exchange rate"
          value={value.fx}
          options={[
            ["", `None: it is in ${subject.currency ?? "the home currency"}`],
            ...rates.map((fx) => [fx, fx] as const),
          ]}
          onChange={(fx) => onChange({ ...value, fx })}
        />
      )}
    </div>
  );
}
