import { namesIn } from "../formula/syntax";
import { type Figure, figureOf, input, isSpill, type Report, type Section, type Table } from "../model/report";
import type { Subject } from "./subject";

const MOST_FINDINGS = 2;

function dataCheckOf({ dataFindings: found }: Subject): string | undefined {
  const more = found.length > MOST_FINDINGS ? [`PRICE_CHECK lists ${found.length - MOST_FINDINGS} more.`] : [];
  return found.length > 0
    ? ["Found in the data when this report was made:", ...found.slice(0, MOST_FINDINGS), ...more].join(" ")
    : undefined;
}

const figuresOf = (section: Section): Pick<Figure, "name" | "formula">[] =>
  isSpill(section) ? [section] : [{ name: section.name }, ...section.rows.flat().map(figureOf)];
const namesDefinedBy = (section: Section): string[] => figuresOf(section).flatMap(({ name }) => name ?? []);
const namesUsedBy = (section: Section): string[] => figuresOf(section).flatMap(({ formula = "" }) => namesIn(formula));

/**
 * Makes a report one about the subject. Its front page gains the as-of date, the sample and the holdings. Its formulas
 * and charts may name these, and only those that they name are added:
 * - `losses`, `returns` (their negatives) and `time`: aligned columns, oldest first, with "" where a value is missing;
 * - `simpleReturns` and `logReturns`, where the subject `hasShareReturns`;
 * - `confidence` and `horizon`, as cells that the reader can change;
 * - `count`, the number of losses, and `value`, the amount held, where the subject has one.
 * A section of its own that is named `holdings` takes the place of the usual list of them.
 */
export function reportOn(subject: Subject, report: Report): Report {
  const own = new Set(report.sections.flatMap(namesDefinedBy));
  const drawn = (report.charts ?? []).flatMap(({ series }) => series.flatMap(({ x, y }) => [x.of, y.of]));
  const wanted = new Set([
    ...[report.conclusion ?? "", report.basis ?? "", ...(report.warnings ?? [])].flatMap(namesIn),
    ...report.sections.flatMap(namesUsedBy),
    ...drawn,
  ]);
  const isWanted = (name: string): boolean => wanted.has(name) && !own.has(name);

  const added = new Set<Section>();
  const isNeeded = (section: Section): boolean =>
    !added.has(section) &&
    ((section.place === "about" && !own.has(section.name!)) || namesDefinedBy(section).some(isWanted));
  for (let next = subject.sections.find(isNeeded); next; next = subject.sections.find(isNeeded)) {
    added.add(next);
    namesUsedBy(next).forEach((name) => wanted.add(name));
  }

  const terms = [
    { heading: "Confidence", figure: input("confidence", subject.confidence, "percent") },
    { heading: `Horizon, ${subject.period.many}`, figure: input("horizon", subject.horizon, "integer") },
  ].filter(({ figure }) => isWanted(figure.name!));
  const [{ headings = [], rows, ...sample }, ...others] = subject.sections.filter((section) => added.has(section)) as [
    Table,
    ...Section[],
  ];
  return {
    ...report,
    about: subject.name,
    warnings: [...(subject.warnings ?? []), ...(report.warnings ?? [])],
    dataCheck: dataCheckOf(subject),
    notes: [subject.origin, ...(report.notes ?? [])],
    bindings: { ...subject.bindings, ...report.bindings },
    sections: [
      {
        ...sample,
        headings: [...headings, ...terms.map(({ heading }) => heading)],
        rows: [[...rows[0], ...terms.map(({ figure }) => figure)]],
      },
      ...others,
      ...report.sections,
    ],
  };
}
