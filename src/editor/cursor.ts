import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Checker, type Symbol } from "typescript/sync";
import { nodeAround } from "../effects/tree/nodes.ts";
import type { Source } from "../program/source.ts";
import type { VirtualProgram } from "../program/virtual-program.ts";
import type { Session } from "../project/session.ts";

/** A place in the user's text, and the same place in the program. */
export class Cursor {
  readonly program: VirtualProgram;
  readonly checker: Checker;
  readonly tree: ts.SourceFile;
  /** The offset in the lowered text. */
  readonly position: number;

  constructor(
    readonly session: Session,
    readonly source: Source,
    readonly offset: number,
  ) {
    const { lowered, text } = source;
    this.program = session.program;
    this.checker = this.program.checker;
    this.tree = this.program.treeOf(source)!;
    this.position = isWordCharacter(text[offset]) ? lowered.editedStart(offset) : lowered.editedOffset(offset);
  }

  /** The name or string that the cursor is in, or just after. */
  get name(): Node | undefined {
    const isName = (node: Node): boolean =>
      ts.isMemberName(node) || ts.isStringLiteral(node) || node.kind === ts.SyntaxKind.ThisKeyword;
    const isWritten = (node: Node): boolean =>
      !this.source.lowered.isGenerated({ start: node.getStart(), end: node.end }) || ts.isStringLiteral(node);
    return [this.position, this.position - 1]
      .map((position) => nodeAround(this.tree, position))
      .find((node) => isName(node) && node.getStart() <= this.position && isWritten(node));
  }

  /** What an import or a re-export stands for, or else the symbol itself. */
  unaliased(symbol: Symbol): Symbol {
    return symbol.flags & SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}

function isWordCharacter(character: string | undefined): boolean {
  return /[\p{ID_Continue}$#]/u.test(character ?? "");
}

/** `import("./a").A` is right in code, and clutter in a tooltip. */
export function withoutImports(text: string): string {
  return text.replace(/import\("[^"]*"\)\./g, "");
}
