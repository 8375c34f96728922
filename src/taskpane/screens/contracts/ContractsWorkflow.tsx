import { type ReactElement, useCallback } from "react";
import { between, NON_NEGATIVE, whole } from "../../../core/domains";
import type { Data } from "../../../reports/subject/loadData";
import { useChoices, usePane } from "../../components/context";
import { Choice, ConfidenceField, Fields, NumberField } from "../../components/fields";
import { NeedsData } from "../../components/NeedsData";
import { ReportView } from "../../components/ReportView";
import { useCalculation } from "../../components/useCalculation";
import { hasPayoff, hasRank, hasWeights, priceContract } from "../../../reports/contracts/contractReport";

const MOST_PERIODS = 5000;

function Price({ data }: { data?: Data }): ReactElement {
  const { host, settings } = usePane();
  const terms = settings.contracts;
  return (
    <ReportView
      calculation={useCalculation(
        host.engine,
        useCallback((evaluator) => priceContract(terms, data, evaluator), [terms, data]),
      )}
    />
  );
}

export function ContractsWorkflow(): ReactElement {
  const [terms, change] = useChoices("contracts");
  return (
    <>
      <Fields>
        <Choice
          label="Process"
          isWide
          value={terms.process}
          options={[
            ["gbm", "Black–Scholes"],
            ["merton", "Merton, with jumps"],
            ["garch", "GARCH"],
          ]}
          onChange={(process) => change({ process })}
        />
        <NumberField label="Interest rate" value={terms.rate} isPercent onChange={(rate) => change({ rate })} />
        <NumberField
          label="Annual volatility"
          value={terms.volatility}
          domain={NON_NEGATIVE}
          isPercent
          onChange={(volatility) => change({ volatility })}
        />
        {terms.process === "merton" && (
          <>
            <NumberField
              label="Jumps a year"
              value={terms.intensity}
              domain={NON_NEGATIVE}
              onChange={(intensity) => change({ intensity })}
            />
            <NumberField
              label="Mean jump"
              value={terms.jumpMean}
              isPercent
              onChange={(jumpMean) => change({ jumpMean })}
            />
            <NumberField
              label="Spread of a jump"
              value={terms.jumpStdev}
              domain={NON_NEGATIVE}
              isPercent
              onChange={(jumpStdev) => change({ jumpStdev })}
            />
          </>
        )}
        {terms.process === "garch" && (
          <>
            <NumberField
              label="alpha"
              value={terms.alpha}
              domain={between(0, 1)}
              onChange={(alpha) => change({ alpha })}
            />
            <NumberField label="beta" value={terms.beta} domain={between(0, 1)} onChange={(beta) => change({ beta })} />
          </>
        )}
      </Fields>
      <Fields>
        <Choice
          label="Contract"
          value={terms.type}
          options={[
            ["forward", "Forward"],
            ["call", "Call"],
            ["put", "Put"],
            ["binary", "Binary"],
            ["first", "First crash"],
            ["worst", "Worst crash"],
          ]}
          onChange={(type) => change({ type })}
        />
        {hasPayoff(terms) && (
          <Choice
            label="Payoff"
            value={terms.payoff}
            options={[
              ["rank", "A ranked drop"],
              ["var", "VaR"],
              ["es", "Shortfall"],
              ["drawdown", "Drawdown"],
              ["variance", "Variance"],
            ]}
            onChange={(payoff) => change({ payoff })}
          />
        )}
        <NumberField
          label="Days to expiry"
          value={terms.periods}
          domain={whole(1, MOST_PERIODS)}
          onChange={(periods) => change({ periods })}
        />
        {hasRank(terms) && (
          <NumberField
            label="Rank, 1 the worst"
            value={terms.rank}
            domain={whole(1, terms.periods)}
            onChange={(rank) => change({ rank })}
          />
        )}
        {hasWeights(terms) && (
          <ConfidenceField value={terms.confidence} onChange={(confidence) => change({ confidence })} />
        )}
        {terms.type !== "forward" && (
          <NumberField label="Strike" value={terms.strike} isPercent onChange={(strike) => change({ strike })} />
        )}
      </Fields>
      <Fields>
        <Choice
          label="Observed returns"
          value={terms.source}
          options={[
            ["simulated", "Simulated"],
            ["data", "From the data"],
          ]}
          onChange={(source) => change({ source })}
        />
        <NumberField
          label="How many"
          value={terms.observed}
          domain={whole(0, terms.periods)}
          onChange={(observed) => change({ observed })}
        />
      </Fields>
      {terms.source === "data" ? <NeedsData>{(data) => <Price data={data} />}</NeedsData> : <Price />}
    </>
  );
}
