import type { NextApiHandler } from "next";
const logged = (handler: NextApiHandler): NextApiHandler => (request, response) => handler(request, response);
export default logged((request) => JSON.parse(String(request.query.text))); //> GET /api/parse SyntaxError 500 untested client
