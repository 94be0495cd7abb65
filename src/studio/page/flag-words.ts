// The page has no flags. A remedy that names one of a table's is given the dialog's box.
const FLAG = /--(units|columns|decimal|sheet|reverse)\b/g;
const AS_FIELD = / \(or profile\.[^)]*\)|, or profile\.sheet(?=:)/g;

export function namesTableFlag(remedy: string): boolean {
  return remedy.search(FLAG) >= 0;
}

export function inDialogWords(remedy: string): string {
  return remedy
    .replace(AS_FIELD, "")
    .replace("give --reverse", "tick Reverse")
    .replace(/--units um/, "um under Units")
    .replace(/--decimal point or comma/, "--decimal")
    .replace(/leave --units out/, "leave --units empty")
    .replace(/give --units/, "choose it under Units")
    .replace(FLAG, (_, name: string) => `the ${name.charAt(0).toUpperCase()}${name.slice(1)} box`);
}
