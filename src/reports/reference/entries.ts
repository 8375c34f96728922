/** A function as its JSDoc describes it. */
export interface ReferenceEntry {
  readonly name: string;
  readonly family: string;
  readonly description: string;
  readonly parameters: readonly { readonly name: string; readonly description: string; readonly optional: boolean }[];
  readonly formula: string;
  readonly source: string;
  /** A formula, which may name the samples in workedExample.ts. */
  readonly example: string;
}

export function signatureOf({ name, parameters }: ReferenceEntry): string {
  return `${name}(${parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name)).join(", ")})`;
}

/** The entries that hold every word of the query, those that match by name first. */
export function searchEntries(entries: readonly ReferenceEntry[], query: string): ReferenceEntry[] {
  const words = query
    .toLowerCase()
    .split(/[\s=(]+/)
    .filter(Boolean);
  const holdsAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const byName = entries.filter(({ name }) => holdsAll(name));
  const byText = entries.filter(
    (entry) =>
      !byName.includes(entry) &&
      holdsAll(
        [
          signatureOf(entry),
          entry.family,
          entry.description,
          entry.source,
          ...entry.parameters.map((p) => p.description),
        ].join(" "),
      ),
  );
  return [...byName, ...byText];
}
