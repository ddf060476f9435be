/** The property that holds the module specifier, for each kind of node that has one. */
const SPECIFIER: Readonly<Record<string, string>> = {
  ImportDeclaration: "source",
  ExportNamedDeclaration: "source",
  ExportAllDeclaration: "source",
  ImportExpression: "source",
  TSImportType: "argument",
  TSExternalModuleReference: "expression",
  TSModuleDeclaration: "id",
};

/** The mixin that notes what else must be rewritten: module specifiers and catch variables. */
export const landmarksMixin = (Parser: any): any =>
  class extends Parser {
    finishNode(node: any, type: string): any {
      const property = SPECIFIER[type];
      if (property) this.noteSpecifier(node[property]);
      else if (type === "CallExpression" && node.callee.name === "require") this.noteSpecifier(node.arguments[0]);
      else if (type === "CatchClause" && node.param) this.noteCatch(node);
      return super.finishNode(node, type);
    }

    noteSpecifier(node: any): void {
      if (node?.type !== "StringLiteral" && node?.type !== "TemplateLiteral") return;
      const range = { start: node.start + 1, end: node.end - 1 };
      this.findings.specifiers.set(range.start, range);
    }

    noteCatch({ start, param, body }: any): void {
      const binding = param.typeAnnotation ? undefined : param;
      if (binding || this.findings.catches.has(param.start))
        this.findings.typedCatches.set(start, { binding, block: body });
    }

    parseCatchClauseParam(): any {
      const binding = super.parseCatchClauseParam();
      const annotation = binding.typeAnnotation;
      if (annotation && !["TSAnyKeyword", "TSUnknownKeyword"].includes(annotation.typeAnnotation.type)) {
        this.findings.catches.set(binding.start, {
          binding: { start: binding.start, end: this.input.slice(0, annotation.start).trimEnd().length },
          type: { start: annotation.typeAnnotation.start, end: annotation.end },
        });
      }
      return binding;
    }
  };
