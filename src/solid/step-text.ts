// The kernel writes the clock, a counter and its own name into a STEP file. These put the part's name there instead.
import { oneLine, utf8 } from "../base/text.js";
import { VERSION } from "../base/version.js";

function hex(character: string, digits: number): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(digits, "0");
}

/** An ISO 10303-21 string. Backslashes go as code points too, since readers disagree on doubled ones. */
export function stepString(text: string): string {
  const escaped = oneLine(text).replace(/[^ -[\]-~]/gu, (character) =>
    character.length === 1 ? `\\X2\\${hex(character, 4)}\\X0\\` : `\\X4\\${hex(character, 8)}\\X0\\`,
  );
  return `'${escaped.replaceAll("\\X0\\\\X2\\", "").replaceAll("'", "''")}'`;
}

/** The names all stand in the first few entities, so the rest of a large file is never decoded. */
const HEAD_BYTES = 4096;

export function nameStepFile(bytes: Uint8Array, name: string): Uint8Array {
  const quoted = stepString(name);
  const origin = `'hornsmith ${VERSION}'`;
  const head = utf8(
    new TextDecoder()
      .decode(bytes.subarray(0, HEAD_BYTES))
      .replace(
        /FILE_DESCRIPTION\([^;]*;[^;]*;|FILE_NAME\([^;]*;|PRODUCT\('[^']*',\s*'[^']*'|(MANIFOLD_SOLID_BREP|ADVANCED_BREP_SHAPE_REPRESENTATION)\(''/g,
        (found, entity?: string) => {
          if (entity) return `${entity}(${quoted}`;
          if (found.startsWith("PRODUCT")) return `PRODUCT(${quoted},\n  ${quoted}`;
          if (found.startsWith("FILE_NAME"))
            return `FILE_NAME(${quoted},'1970-01-01T00:00:00',(''),(''),'Open CASCADE',${origin},'');`;
          return "FILE_DESCRIPTION(('Corrugated horn, mm, axis z'),'2;1');";
        },
      ),
  );
  const rest = bytes.subarray(HEAD_BYTES);
  const named = new Uint8Array(head.length + rest.length);
  named.set(head);
  named.set(rest, head.length);
  return named;
}
