import { namesIn } from "../formula/syntax";
import { type Entry, type Figure, figureOf, input, isSpill, type Report, type Section } from "../model/report";
import type { Subject } from "./subject";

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
 * - `count`, the number of losses, which is always there.
 */
export function reportOn(subject: Subject, report: Report): Report {
  const own = new Set(report.sections.flatMap(namesDefinedBy));
  const drawn = (report.charts ?? []).flatMap(({ series }) => series.flatMap(({ x, y }) => [x.of, y.of]));
  const wanted = new Set([...namesIn(report.conclusion ?? ""), ...report.sections.flatMap(namesUsedBy), ...drawn]);
  const isWanted = (name: string): boolean => wanted.has(name) && !own.has(name);

  const added = new Set<Section>();
  const isNeeded = (section: Section): boolean =>
    !added.has(section) && (section.place === "about" || namesDefinedBy(section).some(isWanted));
  for (let next = subject.sections.find(isNeeded); next; next = subject.sections.find(isNeeded)) {
    added.add(next);
    namesUsedBy(next).forEach((name) => wanted.add(name));
  }

  const terms: Entry[][] = [];
  if (isWanted("confidence")) terms.push(["Confidence", input("confidence", subject.confidence, "percent")]);
  if (isWanted("horizon")) terms.push([`Horizon, in ${subject.period.many}`, input("horizon", subject.horizon)]);
  const [sample, ...others] = subject.sections.filter((section) => added.has(section));
  return {
    ...report,
    notes: [subject.origin, ...(report.notes ?? [])],
    bindings: { ...subject.bindings, ...report.bindings },
    sections: [
      isSpill(sample) ? sample : { ...sample, rows: [...sample.rows, ...terms] },
      ...others,
      ...report.sections,
    ],
  };
}
