// What a function throws is inferred, and someone has to handle it.
class NotFound extends Error {}

const users = new Map([[1, "Ada"]]);

function findUser(id: number) {
  const name = users.get(id);
  if (!name) throw new NotFound(`No user ${id}`);
  return name;
}

function greet(id: number) {
  return `Hello, ${findUser(id)}`;
}

console.log(greet(2));
