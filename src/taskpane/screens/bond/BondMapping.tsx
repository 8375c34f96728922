import { Button, Input } from "@fluentui/react-components";
import { type ReactElement, useCallback } from "react";
import { between, NON_NEGATIVE, POSITIVE, whole } from "../../../core/domains";
import type { Settings } from "../../settings";
import { useChoices, usePane } from "../../components/context";
import { Choice, ConfidenceField, Fields, NumberField } from "../../components/fields";
import { ReportView } from "../../components/ReportView";
import { useCalculation } from "../../components/useCalculation";
import { mapBond } from "../../../reports/bond/bondReport";

type Curve = Settings["bond"]["curve"];

function CurveEditor({ curve, onChange }: { curve: Curve; onChange(curve: Curve): void }): ReactElement {
  const edit = (index: number, changes: Partial<Curve[number]>): void =>
    onChange(curve.map((point, i) => (i === index ? { ...point, ...changes } : point)));
  return (
    <div className="stack tight">
      <table className="figures curve">
        <caption>The curve (made-up figures to start from)</caption>
        <thead>
          <tr>
            <th scope="col">Vertex</th>
            <th scope="col">Zero rate</th>
            <th scope="col">Daily price volatility</th>
          </tr>
        </thead>
        <tbody>
          {curve.map(({ vertex, rate, volatility }, i) => (
            <tr key={i}>
              <td>
                <Input
                  size="small"
                  style={{ width: "100%" }}
                  aria-label={`Vertex ${i + 1}`}
                  value={vertex}
                  onChange={(_, { value }) => edit(i, { vertex: value })}
                />
              </td>
              <td>
                <NumberField
                  isBare
                  isPercent
                  label={`Zero rate ${i + 1}`}
                  value={rate}
                  onChange={(typed) => edit(i, { rate: typed })}
                />
              </td>
              <td>
                <NumberField
                  isBare
                  isPercent
                  label={`Volatility ${i + 1}`}
                  value={volatility}
                  domain={NON_NEGATIVE}
                  onChange={(typed) => edit(i, { volatility: typed })}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="buttons">
        <Button
          size="small"
          onClick={() =>
            onChange([
              ...curve,
              { ...curve[curve.length - 1], vertex: `${2 * (parseFloat(curve[curve.length - 1].vertex) || 5)}y` },
            ])
          }
        >
          Add a vertex
        </Button>
        <Button size="small" disabled={curve.length <= 2} onClick={() => onChange(curve.slice(0, -1))}>
          Remove the last
        </Button>
      </div>
    </div>
  );
}

export function BondMapping(): ReactElement {
  const { host } = usePane();
  const [bond, change] = useChoices("bond");
  const calculation = useCalculation(
    host.engine,
    useCallback((evaluator) => mapBond(bond, evaluator), [bond]),
  );
  return (
    <>
      <Fields>
        <NumberField label="Face" value={bond.face} onChange={(face) => change({ face })} />
        <NumberField
          label="Coupon"
          value={bond.coupon}
          domain={between(0, 1)}
          expected="from 0 to 100"
          isPercent
          onChange={(coupon) => change({ coupon })}
        />
        <NumberField
          label="Years to maturity"
          value={bond.years}
          domain={POSITIVE}
          onChange={(years) => change({ years })}
        />
        <NumberField
          label="Coupons a year"
          value={bond.frequency}
          domain={whole(1, 12)}
          onChange={(frequency) => change({ frequency })}
        />
        <Choice
          label="Keep each flow's"
          value={bond.method}
          options={[
            ["variance", "Variance"],
            ["duration", "Duration"],
          ]}
          onChange={(method) => change({ method })}
        />
        <NumberField
          label="Vertices' correlation"
          value={bond.correlation}
          domain={between(0, 1)}
          onChange={(correlation) => change({ correlation })}
        />
        <ConfidenceField value={bond.confidence} onChange={(confidence) => change({ confidence })} />
      </Fields>
      <CurveEditor curve={bond.curve} onChange={(curve) => change({ curve })} />
      <ReportView calculation={calculation} />
    </>
  );
}
