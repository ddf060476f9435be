export default (isCurrent) => ({
  setUp: `import YAML from "yaml";`,
  fails: [
    [`YAML.parse("a: [")`, isCurrent ? "YAMLParseError" : "YAMLError"],
    [`YAML.parse("*absent")`, isCurrent ? "ReferenceError" : "YAMLError"],
  ],
  checks: [[`YAML.stringify({ a: boom })`, "Error"]],
  safe: `YAML.parseDocument("a: [").errors; YAML.parseAllDocuments("a: ["); YAML.stringify({ a: 1 });`,
  calls: isCurrent
    ? [
        [`YAML.parse("1", ƒ)`, "caller"],
        [`YAML.stringify(1, ƒ)`, "caller"],
      ]
    : [],
});
