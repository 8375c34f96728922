import type { ReactElement } from "react";
import { InsertButton } from "../../components/InsertButton";
import { EXAMPLES } from "../../../reports/examples/catalogue";

export function ExamplesScreen(): ReactElement {
  return (
    <>
      <p>Each example sets live formulas beside the printed figures, and says where the print is wrong.</p>
      {EXAMPLES.map(({ summary, report }) => (
        <div key={report.title} className="card stack tight">
          <h2>{report.title}</h2>
          <p className="hint">{summary}</p>
          <InsertButton name={report.title} report={() => report} />
        </div>
      ))}
    </>
  );
}
