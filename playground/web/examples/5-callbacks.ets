// A function that calls its callback throws what the callback does.
function timed<T>(work: () => T) {
  console.time();
  try {
    return work();
  } finally {
    console.timeEnd();
  }
}

timed(() => Math.sqrt(2));
timed(() => decodeURIComponent(location.hash));

// Nobody can catch what a timer throws.
setTimeout(() => new URL(location.hash));
