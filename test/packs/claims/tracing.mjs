export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `import { context, metrics, SpanStatusCode, trace } from "@opentelemetry/api";
    import { BasicTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
    const broken = { export: boom, shutdown: async () => {} };
    trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(broken)] }));
    const tracer = trace.getTracer("shop");`,
  safe: `const span = tracer.startSpan(""); span.setAttribute("", NaN).setStatus({ code: SpanStatusCode.ERROR }).recordException(""); span.end(); span.end();
    trace.getActiveSpan(); const meter = metrics.getMeter("shop"); meter.createCounter("").add(-1); meter.createHistogram("a").record(NaN);`,
  calls: [
    [`tracer.startActiveSpan("pay", ƒ)`, "caller", "caller"],
    [`context.with(context.active(), ƒ)`, "caller", "caller"],
  ],
});
