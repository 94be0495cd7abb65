// The page has no flags and no commands. Every finding that it shows is put into the words of its fields, buttons and tabs here.
const WORDS: readonly (readonly [RegExp, string])[] = [
  // The search for remedies.
  [/ as --json lists them/g, ""],
  [/: check --fix searches for longer/g, ""],
  [/check --fix loosens nothing that the record states/g, "No button loosens what the record states"],
  [/check --fix changes no stated size/g, "no button changes a stated size"],
  [/hornsmith check searches for/g, "choose"],
  [/add this code to accept/g, "press Accept"],
  // The form.
  [/: a number of mm, or one with a unit/g, ", with or without a unit"],
  [/simulate the horn/g, "look at its response"],
  [/\ba (?=\w+\.aperture)/g, "an "],
  [/let "hornsmith new --waist" find it/g, "press Solve for the aperture"],
  [/start from "hornsmith new NAME"/g, "start a new design"],
  [/give --freq, such as 75:110:71, or name the table in a record with a band/g, "give band.min and band.max"],
  [/give --reverse \(or profile\.reverse: true\)/g, "set profile.reverse to yes"],
  [/--(?:band|waist|dish|line) /g, ""],
  // The Response tab.
  [/give --model whole to wait for it/g, "press Solve the whole horn, in the Response tab, to wait for it"],
  [/--json lists them all, as verdict\.resonances/g, "the curves of the Response tab mark them"],
  [/--model whole includes it/g, "the whole model includes it"],
  [/use fewer --modes, or a narrower --freq/g, "a narrower band is quicker to scan"],
  [/; if they are right, ask for the modes, as in --modes \S+/g, ""],
  [/^run hornsmith simulate/g, "see the Response tab"],
  [/hornsmith simulate (?=lists|finds)/g, "the Response tab "],
  // The studies' tabs.
  [
    /run hornsmith tolerance again; or, to keep them as your own, remove this field.*/g,
    "derive them again in the Tolerances tab",
  ],
  [/run hornsmith tolerance on the new record/g, "use the design, and derive them again in the Tolerances tab"],
  [/leave out --no-allocate, to have tolerances derived/g, "press Derive tolerances"],
  [/\. hornsmith tolerance/g, ". The Tolerances tab"],
  [/hornsmith tolerance/g, "the Tolerances tab"],
  [/run hornsmith optimize/g, "use the Optimise tab"],
  [/hornsmith optimize/g, "the Optimise tab"],
  [/with hornsmith sweep/g, "in the Sweep tab"],
  [/(?:use|give) --model (\w+)/g, "choose $1 under a study's Model"],
  [/more --time/g, "more Seconds"],
  [/use --vary rings/g, "choose the rings under Vary"],
  [/--vary rings/g, "the rings under Vary"],
  [/--seed/g, "Seed"],
  [/leave --result-columns out/g, "leave the Columns box empty"],
  [/, as in --result-columns /g, " in the Columns box, as in "],
  [/, as in --trace /g, " in the Trace box, as in "],
  [/--result-columns/g, "the Columns box"],
  [/--trace/g, "the Trace box"],
  [/with --sheet, or profile\.sheet/g, "in the Sheet box"],
  [/name the record of the package/g, "open the record of the package"],
  [/^--over "(.*?)": /g, "the range $1: "],
  [/give START:STOP:COUNT, .*/g, "give a number under From and To, and 2 or more under Count"],
  [/give a comma list, or (\S+):(\S+):(\d+) for every one/g, "take $3 values from $1 to $2 for every one"],
  [/the last part is how many/g, "Count is how many"],
];

/** Such as `fabrication.limits.tooth` or `rings[2].radius`. */
const PATH = /((?<![\w./-])[a-z][A-Za-z]+(?:\[\d+\]|\.[A-Za-z]\w*)+)/;

export function inPageWords(words: string): string {
  return WORDS.reduce((own, [flag, box]) => own.replace(flag, box), words);
}

/** Words and paths by turns, starting with words. */
export function splitAtPaths(words: string): string[] {
  return words.split(PATH);
}

export function pathsIn(words: string): string[] {
  return splitAtPaths(words).filter((_, index) => index % 2);
}
