// What the table of positions shows about its own rows.
import { unmovedTerm } from "../../core/book/position";
import { INSTRUMENTS } from "../../core/book/instruments/catalogue";
import { quoteNumber } from "../../core/errors";
import { levelsIn, type Market, marketOf, type Snapshot } from "../../core/market/market";
import { currencyOf } from "../../tables/books/misreading";
import type { Field } from "../../tables/books/positionTable";
import { numberIn } from "../../tables/books/sizes";
import { isBlank, isOmittedOrZero } from "../../tables/cell";
import type { HeldRow } from "../reading";
import type { Finding, FindingKind } from "./finding";

const MOST_VALUE_GAP = 0.02;

const isNear = (ours: number, theirs: number): boolean => Math.abs(ours - theirs) <= MOST_VALUE_GAP * Math.abs(theirs);

export function findingAt(
  { row, position }: HeldRow,
  field: Field,
  finding: FindingKind,
  message: string,
  factor?: string,
): Finding {
  return { position: position.name, finding, message, factor, ...row.faultAt(field, finding) };
}

function valueGap(held: HeldRow, market: Market, today?: number): Finding[] {
  const { row, position, value } = held;
  const stated = numberIn(row, "market value");
  const instrument = INSTRUMENTS[position.type];
  const accrued =
    position.quantity * market.level(position.fx) * (instrument.accrued?.(position.terms, { today }) ?? 0);
  if (!stated || isNear(value, stated) || isNear(value - accrued, stated)) return [];
  const gap = quoteNumber((100 * Math.abs(value - accrued - stated)) / Math.abs(stated), 3);
  const message = `It is valued at ${quoteNumber(value - accrued, 7)}${accrued ? " before accrued interest" : ""}, ${gap}% from its market value of ${quoteNumber(stated, 7)}. Unless prices have moved since, check its factor, quantity and fx.`;
  return [findingAt(held, "market value", "value", message)];
}

const RISKLESS = {
  volatility:
    "Its volatility is a number that no scenario moves, so that risk is left out. Name a column of history, such as VIX/100.",
  rate: "Its rate is a number that no scenario moves, so it has no interest rate risk. Name a column or a curve of history.",
};

function riskless(held: HeldRow): Finding[] {
  const term = unmovedTerm(held.position);
  return term ? [findingAt(held, term, "riskless", RISKLESS[term])] : [];
}

interface UnreadColumn {
  readonly field: Field;
  readonly remedy: string;
  /** Whether it could change this row's value. */
  matters(held: HeldRow): boolean;
}

function unreadColumns(rows: readonly HeldRow[], market: Market): Finding[] {
  const lacksFx = ({ row }: HeldRow): boolean => isOmittedOrZero(row.cellOf("fx")) && currencyOf(row) !== undefined;
  const lacksFit = ({ row }: HeldRow): boolean => isOmittedOrZero(row.cellOf("fit price"));
  const currencies = new Set(rows.filter(lacksFx).map(({ row }) => currencyOf(row)));
  const isOffPrice = ({ row, size, position: { type, terms } }: HeldRow): boolean => {
    const price = numberIn(row, "price");
    return (
      size === "quantity" &&
      price > 0 &&
      type !== "cash" &&
      !(type === "asset" && isNear(market.level(terms.factor), price))
    );
  };
  const columns: UnreadColumn[] = [
    {
      field: "multiplier",
      remedy: "Each quantity must include it",
      matters: ({ row, size }) =>
        size === "quantity" && numberIn(row, "multiplier") > 0 && numberIn(row, "multiplier") !== 1,
    },
    {
      field: "currency",
      remedy: `Amounts in ${[...currencies].join(" and ")} are added as they are, unless a row gives its fx`,
      matters: (held) => currencies.size > 1 && lacksFx(held),
    },
    {
      field: "price",
      remedy: "To value the positions at it, head it fit price",
      matters: (held) => lacksFit(held) && isOffPrice(held),
    },
    {
      field: "spread",
      remedy: "Add it to the rate, as in UST/100 + 0.02",
      matters: (held) =>
        lacksFit(held) && !isBlank(held.row.cellOf("spread")) && held.position.terms.rate !== undefined,
    },
  ];
  return columns.flatMap(({ field, remedy, matters }) => {
    const first = rows.find(matters);
    if (!first) return [];
    const heading = first.row.headings[first.row.faultAt(field, "unread").place!.column!];
    return [
      findingAt(
        first,
        field,
        "unread",
        `The column ${heading} is not applied. ${remedy}; HOLDINGS_TABLE reads a broker's export whole.`,
      ),
    ];
  });
}

export function findingsOfPositions(rows: readonly HeldRow[], today: Snapshot): Finding[] {
  const market = marketOf(levelsIn(today));
  return [
    ...rows.flatMap((held) => valueGap(held, market, today.date)),
    ...unreadColumns(rows, market),
    ...rows.flatMap(riskless),
  ];
}
