import { Link } from "@fluentui/react-components";
import { type ReactElement, useCallback } from "react";
import { CONTRACTS } from "../../../reports/contracts/choices";
import { priceContract } from "../../../reports/contracts/contractReport";
import type { Subject } from "../../../reports/subject/subject";
import { useChoices, usePane } from "../../components/context";
import { NeedsSubject } from "../../components/NeedsSubject";
import { ReportView } from "../../components/ReportView";
import { useCalculation } from "../../components/useCalculation";
import { MarketFields, ObservedFields, PayoffFields } from "./ContractFields";

function Price({ subject }: { subject?: Subject }): ReactElement {
  const { host } = usePane();
  const [terms] = useChoices(CONTRACTS);
  const calculation = useCalculation(
    host.engine,
    useCallback((evaluator) => priceContract(terms, subject, evaluator), [terms, subject]),
  );
  const controls = (
    <>
      <PayoffFields periodName={subject?.period.many ?? "days"} />
      <MarketFields />
      <ObservedFields />
    </>
  );
  return <ReportView calculation={calculation} controls={controls} />;
}

export function ContractsScreen(): ReactElement {
  const [{ source }, change] = useChoices(CONTRACTS);
  if (source !== "data") return <Price />;
  return (
    <>
      <p className="hint">
        The returns so far come from your data.{" "}
        <Link onClick={() => change({ source: "simulated" })}>Simulate them</Link>
      </p>
      <NeedsSubject>{(subject) => <Price subject={subject} />}</NeedsSubject>
    </>
  );
}
