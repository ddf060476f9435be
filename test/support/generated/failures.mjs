/* Failures are not shrunk, which would take a check for each step. Among many, the shortest are small already. */

export const shortest = (failures, count) => failures.toSorted((a, b) => a.text.length - b.text.length).slice(0, count);

export const describe = ({ kind, problem, text }) => `${kind}: ${problem}\n${text}`;

/** The few failures that a test shows: none only if there are none. */
export const examples = (failures) => shortest(failures, 5).map(describe);
