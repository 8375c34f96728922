import type { ReactElement } from "react";
import { measuresOf } from "../../../reports/answer/measures";
import { INTERVAL_NOTE } from "../../../reports/answer/record";
import { isCellError } from "../../../reports/formula/values";
import type { Results } from "../../../reports/model/evaluateReport";
import { formatValue, toneOf } from "../../../reports/model/formats";
import { VERDICT_LABELS } from "../../../reports/model/methods";
import type { Subject } from "../../../reports/subject/subject";

/** VaR and ES, large. Until there is a `figure` their places are kept. */
export function Headline({ subject, figure }: { subject: Subject; figure?: Results }): ReactElement {
  const [main, other] = measuresOf(subject);
  const tile = (name: string, label: string): ReactElement => (
    <div>
      <dt>{label}</dt>
      <dd className={figure ? undefined : "pending"}>
        <strong>{figure?.text(`${name}0`, main.format)}</strong>
        <span>{figure && (other ? figure.text(`${name}1`, other.format) + other.suffix : main.suffix)}</span>
      </dd>
    </div>
  );
  return (
    <div className="headline" aria-live="polite">
      <dl>
        {tile("var", "Value at risk")}
        {tile("es", "Expected shortfall")}
      </dl>
      <p className={figure ? "meaning" : "hint"}>
        {figure ? figure.text("meaning") : "Backtesting the methods on your data…"}
      </p>
    </div>
  );
}

function Badge({ word }: { word: string }): ReactElement {
  return <span className={`badge ${toneOf(word, "verdict") ?? ""}`}>{word}</span>;
}

function Interval({ subject, record }: { subject: Subject; record: Results }): ReactElement {
  const [{ format, suffix }] = measuresOf(subject);
  const [lower, upper] = record
    .grid("interval")
    .map(([, bound]) => (isCellError(bound) ? undefined : formatValue(bound, format)));
  if (!lower && !upper) return <>Too few past forecasts to give one.</>;
  return (
    <>
      VaR is{" "}
      <strong>{lower && upper ? `${lower} to ${upper}` : lower ? `at least ${lower}` : `at most ${upper}`}</strong>
      {suffix}. <span className="hint">{INTERVAL_NOTE}</span>
    </>
  );
}

/** Why to believe the figure, or not. */
export function Trust({
  subject,
  figure,
  record,
}: {
  subject: Subject;
  figure: Results;
  record?: Results;
}): ReactElement {
  const { many } = subject.period;
  const light = record?.report.sections.some(({ name }) => name === "light") ? record.grid("light")[0] : undefined;
  const [, zone, exceptions, multiplier] = light ?? [];
  return (
    <section className="trust">
      <h2>How far to trust it</h2>
      <dl>
        <dt>
          Backtest <Badge word={VERDICT_LABELS[figure.text("verdict")]} />
        </dt>
        <dd>{figure.conclusion}</dd>
        {record && (
          <>
            <dt>95% interval</dt>
            <dd>
              <Interval subject={subject} record={record} />
            </dd>
            <dt>Basel light {typeof zone === "string" && <Badge word={zone} />}</dt>
            <dd>
              {typeof zone === "string"
                ? `The method's 99% VaR was exceeded on ${exceptions} of the last 250 ${many}. The capital multiplier is ${formatValue(multiplier, "fixed2")}.`
                : light
                  ? `It needs 250 past forecasts, and so 500 ${many} of losses.`
                  : "It is for daily data."}
            </dd>
          </>
        )}
      </dl>
    </section>
  );
}
