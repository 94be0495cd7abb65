// The studies' flags, as the boxes and buttons that stand for them.
const WORDS: readonly (readonly [RegExp, string])[] = [
  [/leave --result-columns out/g, "leave the Columns box empty"],
  [/, as in --result-columns /g, " in the Columns box, as in "],
  [/, as in --trace /g, " in the Trace box, as in "],
  [/--result-columns/g, "the Columns box"],
  [/--trace/g, "the Trace box"],
  [/with --sheet, or profile\.sheet/g, "in the Sheet box"],
  [/more --time/g, "more Seconds"],
  [/use --vary rings/g, "choose the rings under Vary"],
  [/--vary rings/g, "the rings under Vary"],
  [/--seed/g, "Seed"],
  [/leave out --no-allocate, to have tolerances derived/g, "press Derive tolerances"],
  [/(?:use|give) --model (\w+)/g, "choose $1 under Model"],
  [/--model whole includes it/g, "the whole model includes it"],
  [/^--over "(.*?)": /g, "the range $1: "],
  [/give START:STOP:COUNT, .*/g, "give a number under From and To, and 2 or more under Count"],
  [/give a comma list, or (\S+):(\S+):(\d+) for every one/g, "take $3 values from $1 to $2 for every one"],
  [/the last part is how many/g, "Count is how many"],
  [/give --over once or twice.*/g, "choose another second field, or none"],
  [
    /name the record of the package that this plan came from/g,
    "open the record of the package that this plan came from",
  ],
];

export function inStudyWords(words: string): string {
  return WORDS.reduce((own, [flag, box]) => own.replace(flag, box), words);
}
