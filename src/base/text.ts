import { distance } from "fastest-levenshtein";

/** Users' text for a place that holds one line: breaks, control codes and broken surrogates become spaces. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069\ufffe\uffff]+/gu, " ").trim();
}

/** Users' text inside a message: on one line, and cut short. */
export function excerpt(text: string, mostCharacters = 60): string {
  const characters = [...oneLine(text.slice(0, 4 * mostCharacters))];
  return characters.length > mostCharacters ? `${characters.slice(0, mostCharacters).join("")}…` : characters.join("");
}

export function escapeXml(text: string): string {
  return oneLine(text).replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** A word without the case, spaces and hyphens in which its spellings differ. */
export function plainWord(word: string): string {
  return word
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\u2010-\u2015\u2212-]/g, "");
}

/** The known word that a mistyped one most likely means. */
export function closestWord(typed: string, known: readonly string[]): string | undefined {
  const word = plainWord(typed.slice(0, 60));
  const ranked = known
    .map((other) => ({ other, edits: distance(word, plainWord(other)) }))
    .sort((a, b) => a.edits - b.edits);
  const near = ranked.find(({ edits }) => edits <= Math.min(2, word.length / 2));
  const overlapping = ranked.find(({ other }) => {
    const candidate = plainWord(other);
    return Math.min(word.length, candidate.length) >= 3 && (candidate.includes(word) || word.includes(candidate));
  });
  return (near ?? overlapping)?.other;
}

export function listWords(words: readonly string[], conjunction = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** The first few, and how many more. */
export function listSome(words: readonly string[], most: number): string {
  return listWords(words.length > most ? [...words.slice(0, most), `${words.length - most} more`] : words, "and");
}

/** Ascending numbers as runs: "ring 4", or "rings 1–12 and 40". */
export function listRuns(noun: string, numbers: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run && run[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  const mostRuns = 8;
  const words = runs.slice(0, mostRuns).map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`));
  if (runs.length > mostRuns) words.push(`others (${numbers.length} in all)`);
  return `${noun}${numbers.length === 1 ? "" : "s"} ${listWords(words, "and")}`;
}

/** For files that hold only ASCII: one line, with any other character as its code point. */
export function asciiLine(text: string): string {
  return oneLine(text).replace(
    /[^ -~]/gu,
    (character) => `<U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`,
  );
}
