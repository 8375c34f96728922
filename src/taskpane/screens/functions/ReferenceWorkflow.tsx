import { Field, Link, SearchBox } from "@fluentui/react-components";
import { Fragment, type ReactElement, useState } from "react";
import { counted } from "../../../core/errors";
import { rewriteFormula } from "../../../reports/formula/syntax";
import { functionPrefix } from "../../host";
import { fetchSp500 } from "../../../reports/samples/sp500";
import { InsertButton } from "../../components/InsertButton";
import { type ReferenceEntry, searchEntries, signatureOf } from "../../../reports/reference/entries";
import { workedExample } from "../../../reports/reference/workedExample";

/** Filled in by the build, from the functions' JSDoc. */
declare const REFERENCE: readonly ReferenceEntry[];

function Details({ entry }: { entry: ReferenceEntry }): ReactElement {
  const prefix = functionPrefix();
  return (
    <div className="stack tight">
      <code>={prefix + signatureOf(entry)}</code>
      <dl>
        {[
          ...entry.parameters,
          { name: "Method", description: entry.formula },
          { name: "Source", description: entry.source },
        ].map(({ name, description }) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{description}</dd>
          </Fragment>
        ))}
        <dt>Example</dt>
      </dl>
      <code>
        =
        {rewriteFormula(
          entry.example,
          ({ name }) => name,
          (name) => prefix + name,
        )}
      </code>
      <InsertButton name={entry.name} report={async () => workedExample(entry, await fetchSp500())} />
    </div>
  );
}

function Entry({ entry }: { entry: ReferenceEntry }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="entry" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <strong>{entry.name}</strong>
        <span className="hint">{entry.description}</span>
      </summary>
      {isOpen && <Details entry={entry} />}
    </details>
  );
}

export function ReferenceWorkflow(): ReactElement {
  const [query, setQuery] = useState("");
  const found = searchEntries(REFERENCE, query);
  const groups = query.trim() ? [counted(found.length, "function")] : [...new Set(found.map(({ family }) => family))];
  return (
    <>
      <Field label="Search the functions" size="small">
        <SearchBox value={query} placeholder="garch, shortfall, option…" onChange={(_, { value }) => setQuery(value)} />
      </Field>
      {groups.map((group) => (
        <div key={group}>
          <h2 aria-live={query.trim() ? "polite" : undefined}>{group}</h2>
          {found
            .filter(({ family }) => query.trim() || family === group)
            .map((entry) => (
              <Entry key={entry.name} entry={entry} />
            ))}
        </div>
      ))}
      <Link href="conventions.html" target="_blank">
        Conventions: signs, confidence, ranges and limits
      </Link>
    </>
  );
}
