import { Button } from "@fluentui/react-components";
import { type ReactElement, useCallback } from "react";
import type { Evaluator } from "../../../reports/formula/evaluator";
import { evaluateReport } from "../../../reports/model/evaluateReport";
import { formatValue } from "../../../reports/model/formats";
import { calc, field, type Report } from "../../../reports/model/report";
import { useChoices, usePane } from "../../components/context";
import { Notice } from "../../components/feedback";
import { Choice, Fields } from "../../components/fields";
import { type Findings, ReportView } from "../../components/ReportView";
import { useCalculation } from "../../components/useCalculation";
import type { Data, LoadedData } from "../../../reports/subject/loadData";

async function summarise(data: Data, evaluator: Evaluator): Promise<Findings> {
  const { format } = data;
  const report: Report = {
    title: "Losses",
    notes: [data.origin],
    bindings: data.bindings,
    sections: [
      {
        title: "The losses",
        rows: [
          ["Count", calc(field("moments", "observations"), "integer", "count")],
          ["Mean", calc(field("moments", "mean"), format)],
          ["Standard deviation", calc(field("moments", "stdev"), format)],
          ["Skewness", calc(field("moments", "skewness"))],
          ["Excess kurtosis", calc(field("moments", "excess_kurtosis"))],
          ["Heaviest loss", calc(field("moments", "max"), format, "heaviest")],
        ],
      },
      { title: "Moments", name: "moments", formula: "SAMPLE_MOMENTS(losses)", place: "working" },
      data.time(data.rows),
      data.losses,
    ],
    charts: [
      {
        title: "Losses over time",
        caption: "A gain is a negative loss.",
        x: data.timeAxis,
        y: data.lossAxis,
        series: [{ name: "Loss", x: { of: "time" }, y: { of: "losses" }, mark: "line" }],
      },
    ],
  };
  const results = (await evaluateReport(report, evaluator)).require("count");
  return {
    results,
    meaning: `That gives ${results.text("count", "integer")} losses, the heaviest ${results.text("heaviest", format)}. A loss is positive where money is lost.`,
  };
}

function Losses({ data }: { data: Data }): ReactElement {
  const { host } = usePane();
  return (
    <ReportView
      calculation={useCalculation(
        host.engine,
        useCallback((evaluator) => summarise(data, evaluator), [data]),
      )}
    />
  );
}

/** What the pane made of the cells, for the user to confirm or change. */
export function DataSummary({ loaded }: { loaded: LoadedData }): ReactElement {
  const { open } = usePane();
  const [choices, change] = useChoices("data");
  const { data, problem, notes } = loaded;
  const kind = choices.kind ?? loaded.kind;
  return (
    <>
      <Fields>
        <Choice
          label="Column"
          value={choices.column ?? loaded.column}
          options={loaded.columns.map(({ index, name }) => [index, name])}
          onChange={(column) => change({ column })}
        />
        <Choice
          label={choices.kind ? "It holds" : "It holds (a guess)"}
          value={kind}
          options={[
            ["prices", "Prices"],
            ["returns", "Returns"],
            ["profit", "Profit"],
            ["losses", "Losses"],
          ]}
          onChange={(chosen) => change({ kind: chosen })}
        />
        {kind === "prices" && (
          <Choice
            label="Returns"
            value={choices.returnKind ?? loaded.returnKind}
            options={[
              ["log", "Log"],
              ["simple", "Simple"],
              ["change", "Changes"],
            ]}
            onChange={(returnKind) => change({ returnKind })}
          />
        )}
        {!loaded.isDated && (
          <Choice
            label="Order of the rows"
            value={choices.order}
            options={[
              [null, "Not chosen"],
              ["oldest-first", "Oldest first"],
              ["newest-first", "Newest first"],
            ]}
            onChange={(order) => change({ order })}
          />
        )}
      </Fields>
      <ul className="hint">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
      {problem && <Notice intent="error">{problem}</Notice>}
      {data && (
        <>
          <table className="figures preview">
            <caption>First and last rows</caption>
            <tbody>
              {data.preview.map(([when, value], row) => (
                <tr key={row}>
                  <th scope="row">{when}</th>
                  <td>{formatValue(value, "general")}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <Button
            appearance="primary"
            onClick={() => {
              change({ kind });
              open("tail");
            }}
          >
            These are {kind}: fit the tail
          </Button>
          <Losses data={data} />
        </>
      )}
    </>
  );
}
