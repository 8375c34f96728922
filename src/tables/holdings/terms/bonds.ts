// A bond's terms, from its columns or its name.
import type { DateReadings } from "../../text/dateText";
import type { Line } from "../layout/lines";
import { dateInCell, datesInText } from "../layout/datesInText";

export interface BondTerms {
  /** In percent, or as a decimal where a spreadsheet has converted a cell such as 4%. */
  readonly coupon?: number;
  readonly isCouponFromColumn: boolean;
  readonly maturity?: DateReadings;
}

const EIGHTHS = "⅛¼⅜½⅝¾⅞";
const COUPON = String.raw`(?:^|[^\d.,/])(\d{1,2}(?:[.,]\d+)?|\.\d+)(?: (\d{1,2})/(\d{1,2}))?`;
const WITH_PERCENT = new RegExp(`${COUPON} ?(?:%|PCT)`);
const BEFORE_DATE = new RegExp(`${COUPON}(?: DUE| MAT)?$`);
const NO_COUPON = /\b(T-?BILLS?|BILLS?|ZERO|STRIPS?|ZCP|BUBILL|BOT)\b|^B /;

function couponIn(text: string, pattern: RegExp): number | undefined {
  const [, whole, top = "0", bottom = "1"] = pattern.exec(text) ?? [];
  return whole === undefined ? undefined : Number(whole.replace(",", ".")) + Number(top) / Number(bottom);
}

export function readBond(line: Line): BondTerms {
  const texts = [line.name, line.symbol]
    .map((text) => text.toUpperCase().replace(/ ?([⅛¼⅜½⅝¾⅞])/, (_, sign: string) => ` ${EIGHTHS.indexOf(sign) + 1}/8`))
    .filter((text) => /\d/.test(text));
  const dates = texts.flatMap(datesInText);
  const spelt = [
    ...texts.map((text) => couponIn(text, WITH_PERCENT)),
    ...dates.map(({ before }) => couponIn(before, BEFORE_DATE)),
    NO_COUPON.test(`${line.name} ${line.symbol}`.toUpperCase()) ? 0 : undefined,
  ].find((coupon) => coupon !== undefined);
  // A name may also give the dates of issue and of a call, which come sooner.
  const lastDay = ({ readings }: (typeof dates)[number]): number => {
    const day = readings["day-first"] || readings["month-first"];
    return day < 36_526 ? day + 36_525 : day;
  };
  const latest = dates.sort((a, b) => lastDay(b) - lastDay(a)).at(0);
  const { fields } = line.section;
  // Beside a column of maturities, one of expiries is for derivatives.
  const due = dateInCell(line.cell(fields.maturity ? "maturity" : "expiry"));
  const column = line.number("coupon");
  return {
    // An empty cell under Coupon cannot be told from a 0.
    coupon: column ?? spelt ?? (due && fields.coupon ? 0 : undefined),
    isCouponFromColumn: column !== undefined,
    maturity: due ?? dateInCell(line.cell("expiry")) ?? latest?.readings,
  };
}
