// A catch variable has the type of what its block throws. Hover over `error`.
class BadPort extends Error {
  constructor(readonly port: number) {
    super();
  }
}

function readPort(json: string) {
  const port = Number(JSON.parse(json).port);
  if (port > 65535) throw new BadPort(port);
  return port;
}

try {
  readPort(`{ "port": 99999 }`);
} catch (error) {
  // Not every error here has a port. Test for BadPort first.
  console.log(error.port);
}
