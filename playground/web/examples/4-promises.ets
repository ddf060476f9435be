// Rejections follow the promise. A try does not catch one that it does not await.
async function loadProfile(id: number) {
  const response = await fetch(`/profiles/${id}`);
  return response.json();
}

try {
  loadProfile(1);
} catch {
  console.log("This never runs.");
}
