import type { ReactElement } from "react";
import { errorOf, type Grid, isCellError } from "../../reports/formula/values";
import { formatValue, toneOf } from "../../reports/model/formats";
import { presented } from "../../reports/model/presented";
import type { Section } from "../../reports/model/report";

/** Longer text than this may wrap. */
const SHORT_TEXT = 12;

/** A section as a table, with the reason for each figure that is not available. */
export function FiguresTable({ section, grid }: { section: Section; grid: Grid }): ReactElement {
  const { headings, rows } = presented(section, grid);
  const reasons = new Set(grid.flatMap((row) => row.filter(isCellError).map(({ message }) => message)));
  return (
    <section>
      <table className={"hasTotal" in section && section.hasTotal ? "figures totalled" : "figures"}>
        <caption>{section.title}</caption>
        {headings && !errorOf(grid) && (
          <thead>
            <tr>
              {headings.map((heading, column) =>
                heading ? (
                  <th key={column} scope="col">
                    {heading}
                  </th>
                ) : (
                  <td key={column} />
                ),
              )}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map(({ value, format }, column) => {
                const text = formatValue(value, format);
                const isProse = typeof value === "string" && value.length > SHORT_TEXT;
                return column === 0 ? (
                  <th key={column} scope="row">
                    {text}
                  </th>
                ) : (
                  <td key={column} className={toneOf(value, format) ?? (isProse ? "prose" : undefined)}>
                    {text}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {section.note && <p className="hint">{section.note}</p>}
      {[...reasons].map((reason) => (
        <p key={reason} className="hint">
          n/a: {reason}
        </p>
      ))}
    </section>
  );
}
