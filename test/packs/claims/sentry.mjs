export default (isCurrent) => ({
  setUp: isCurrent && `import * as Sentry from "@sentry/core";`,
  safe: `Sentry.captureException(undefined); Sentry.captureMessage(""); Sentry.addBreadcrumb({}); Sentry.setUser(null);
    Sentry.withScope((scope) => scope.setTag("a", "b").setExtra("c", globalThis));`,
  calls: [[`Sentry.withScope(ƒ)`, "caller", "caller"]],
});
