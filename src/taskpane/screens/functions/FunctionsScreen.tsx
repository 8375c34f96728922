import { Field, Link, SearchBox } from "@fluentui/react-components";
import { type KeyboardEvent, type ReactElement, useState } from "react";
import { counted } from "../../../core/errors";
import { type ReferenceEntry, searchEntries } from "../../../reports/reference/entries";
import { Fold } from "../../components/fields";
import { FunctionPage } from "./FunctionPage";
import "./functions.css";

/** Filled in by the build, from the functions' JSDoc. */
declare const REFERENCE: readonly ReferenceEntry[];

interface ListProps {
  readonly entries: readonly ReferenceEntry[];
  onOpen(entry: ReferenceEntry): void;
}

function List({ entries, onOpen }: ListProps): ReactElement {
  return (
    <ul className="functions">
      {entries.map((entry) => (
        <li key={entry.name}>
          <button onClick={() => onOpen(entry)}>
            <strong>{entry.name}</strong>
            <span className="hint">{entry.description}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function FunctionsScreen(): ReactElement {
  const [query, setQuery] = useState("");
  const [opened, open] = useState<ReferenceEntry>();
  if (opened) return <FunctionPage entry={opened} onBack={() => open(undefined)} />;
  const found = searchEntries(REFERENCE, query);
  const openFirst = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !query.trim()) return;
    // The same keystroke would go on to press the way back, which takes the focus.
    event.preventDefault();
    open(found[0]);
  };
  return (
    <>
      <Field label="Search the functions" size="small">
        <SearchBox
          size="medium"
          value={query}
          placeholder="CVaR, Black–Scholes, traffic light…"
          onChange={(_, { value }) => setQuery(value)}
          onKeyDown={openFirst}
        />
      </Field>
      {query.trim() ? (
        <div>
          <p className="hint" role="status">
            {found.length > 0 ? counted(found.length, "function") : "No function matches. Try fewer or other words."}
          </p>
          <List entries={found} onOpen={open} />
        </div>
      ) : (
        <div className="stack">
          {[...new Set(found.map(({ family }) => family))].map((family) => (
            <Fold key={family} title={family}>
              <List entries={found.filter((entry) => entry.family === family)} onOpen={open} />
            </Fold>
          ))}
        </div>
      )}
      <Link href="conventions.html" target="_blank">
        Conventions: signs, confidence, ranges and limits
      </Link>
    </>
  );
}
