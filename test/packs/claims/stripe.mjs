export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `import Stripe from "stripe";
    const config = { host: "127.0.0.1", port: CLOSED, protocol: "http", maxNetworkRetries: 0, telemetry: false } as const;
    const stripe = new Stripe("key", config);
    const listed = (): Stripe.ApiListPromise<unknown> => stripe.customers.list();`,
  fails: [
    [`stripe.customers.create({})`, "StripeError"],
    [`stripe.checkout.sessions.list()`, "StripeError"],
    [`(async () => { for await (const _ of stripe.customers.list()); })()`, "StripeError"],
    [`listed().autoPagingToArray({ limit: 1 })`, "StripeError"],
    [`listed().autoPagingEach(() => {})`, "StripeError"],
    [`stripe.webhooks.constructEvent("{}", "t=1,v1=a", "secret")`, "StripeSignatureVerificationError"],
    [`stripe.webhooks.constructEventAsync("{}", "none", "secret")`, "StripeSignatureVerificationError"],
  ],
  checks: [[`new Stripe(process.env.ABSENT!, config)`, "Error"]],
});
