import { THESAURUS } from "./thesaurus";

const FILLERS = new Set(
  "a an and at by do for from how i in is my of on the to what with calculate compute".split(" "),
);
/** A word that only begins with the query's counts for less than the word itself, and so does a synonym. */
const [PREFIX_SHARE, SYNONYM_SHARE] = [0.6, 0.8];
/** An unfinished phrase is completed from the thesaurus once it is this long. */
const LEAST_COMPLETED = 5;

/** Without case, accents, punctuation, fillers, plurals or American spelling. */
function wordsOf(text: string): string[] {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}|['’]s\b/gu, "")
    .split(/[^a-z0-9]+/)
    .filter((word) => word && !FILLERS.has(word))
    .map((word) => word.replace(/([iy])z(?=e|ation)/, "$1s").replace(/(ss|ch)es$|(..[^su])s$/, "$1$2"));
}

const GROUPS = THESAURUS.map((terms) => terms.map((term) => wordsOf(term).join(" ")));

interface Term {
  readonly typed: string;
  readonly synonyms: readonly string[];
}

/** The query's words, with the longest phrases that the thesaurus knows taken whole. */
function termsOf(words: readonly string[]): Term[] {
  for (let length = words.length; length > 0; length--) {
    const typed = words.slice(0, length).join(" ");
    const known = GROUPS.filter((group) => group.includes(typed));
    const isUnfinished = known.length === 0 && length === words.length && typed.length >= LEAST_COMPLETED;
    const groups = isUnfinished ? GROUPS.filter((group) => group.some((term) => term.startsWith(typed))) : known;
    if (groups.length > 0 || length === 1) return [{ typed, synonyms: groups.flat() }, ...termsOf(words.slice(length))];
  }
  return [];
}

function shareIn(text: string, { typed, synonyms }: Term): number {
  if (text.includes(` ${typed} `)) return 1;
  if (synonyms.some((synonym) => text.includes(` ${synonym} `))) return SYNONYM_SHARE;
  // "var" is a term of its own, and not the start of "variance".
  return !synonyms.includes(typed) && text.includes(` ${typed}`) ? PREFIX_SHARE : 0;
}

/**
 * The items that hold the most of the query's terms, and over half, best first. A synonym will do. `fieldsOf` gives
 * an item's texts, from its title down: each counts half as much as the one before.
 */
export function search<Item>(
  items: readonly Item[],
  query: string,
  fieldsOf: (item: Item) => readonly string[],
): Item[] {
  const words = wordsOf(query);
  if (words.length === 0) return [...items];
  const terms = termsOf(words);
  const scored = items.map((item) => {
    const fields = fieldsOf(item).map((text) => ` ${wordsOf(text).join(" ")} `);
    const scores = terms.map((term) => Math.max(...fields.map((text, i) => shareIn(text, term) / 2 ** i)));
    const isTitle = fields[0] === ` ${words.join(" ")} `;
    return {
      item,
      held: isTitle ? terms.length : scores.filter(Boolean).length,
      score: scores.reduce((total, score) => total + score, isTitle ? 2 * terms.length : 0),
    };
  });
  const most = Math.max(Math.floor(terms.length / 2) + 1, ...scored.map(({ held }) => held));
  return scored
    .filter(({ held }) => held === most)
    .sort((a, b) => b.score - a.score)
    .map(({ item }) => item);
}
