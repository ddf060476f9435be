/* Checks JSON against a schema, and says where it is wrong. It knows the keywords that our schemas use. */

import type { Node } from "jsonc-parser";
import { didYouMean } from "./options.ts";

export interface Schema {
  readonly $ref?: string;
  readonly definitions?: Readonly<Record<string, Schema>>;
  /** What a value must be, in words that follow "must be". */
  readonly title?: string;
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly pattern?: string;
  readonly format?: string;
  /** Each has another type. */
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly minItems?: number;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly propertyNames?: Schema;
  readonly additionalProperties?: Schema | boolean;
}

export interface Fault {
  readonly node: Node;
  readonly message: string;
}

const TYPES: Readonly<Record<string, string>> = {
  object: "an object",
  array: "a list",
  string: "a string",
  number: "a number",
  boolean: "true or false",
};

export function faultsIn(tree: Node, root: Schema): Fault[] {
  const resolved = (schema: Schema): Schema =>
    schema.$ref ? resolved(root.definitions![schema.$ref.split("/").at(-1)!]!) : schema;
  const described = (written: Schema): string => {
    const { title, anyOf, enum: choices, type } = resolved(written);
    const parts = anyOf?.map(described) ?? choices?.map((choice) => JSON.stringify(choice));
    return title ?? parts?.join(" or ") ?? TYPES[type!]!;
  };

  function check(node: Node, written: Schema, subject: string): Fault[] {
    const schema = resolved(written);
    const wrong = (): Fault[] => [{ node, message: `${subject} must be ${described(schema)}` }];
    if (schema.anyOf) {
      const fitting = schema.anyOf.find((each) => resolved(each).type === node.type);
      return fitting ? check(node, fitting, subject) : wrong();
    }
    const { children = [], value } = node as { children?: Node[]; value?: unknown };
    if (schema.type !== node.type || schema.enum?.includes(value) === false) return wrong();
    if (schema.pattern && !new RegExp(schema.pattern).test(String(value))) return wrong();
    if (schema.format === "regex" && !isPattern(String(value))) return wrong();
    if (node.type === "object") return checkObject(node, schema, subject);
    if (children.length < (schema.minItems ?? 0)) return wrong();
    return children.flatMap((item) => check(item, schema.items!, `An item of ${subject}`));
  }

  function checkObject(node: Node, schema: Schema, subject: string): Fault[] {
    const { properties = {}, additionalProperties, propertyNames, required = [] } = schema;
    const members = node.children!.map(({ children }) => children as [key: Node, value: Node]);
    const names = members.map(([key]) => key.value as string);
    const missing = required.filter((name) => !names.includes(name));
    return [
      ...missing.map((name) => ({ node, message: `${subject} needs the field '${name}'` })),
      ...members.flatMap(([key, value], index) => {
        const name = names[index]!;
        if (names.indexOf(name) < index) return { node: key, message: `'${name}' stands twice` };
        const own = Object.hasOwn(properties, name) ? properties[name]! : additionalProperties;
        if (typeof own !== "object")
          return { node: key, message: `Unknown field '${name}'.${didYouMean(name, Object.keys(properties))}` };
        return [...(propertyNames ? check(key, propertyNames, "A key") : []), ...check(value, own, `'${name}'`)];
      }),
    ];
  }

  return check(tree, root, "This");
}

function isPattern(text: string): boolean {
  try {
    return RegExp(text) instanceof RegExp;
  } catch {
    return false;
  }
}
