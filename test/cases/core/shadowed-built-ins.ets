{
  const JSON = { parse: (text: string) => text };
  JSON.parse("");
  class Promise { static reject(reason: unknown) { return reason; } }
  Promise.reject(1);
}
const { parse } = JSON;
parse(""); //! 18063 SyntaxError
const json = JSON;
json.parse(""); //! 18063 SyntaxError
globalThis.JSON["parse"](""); //! 18063 SyntaxError
JSON.stringify({});
