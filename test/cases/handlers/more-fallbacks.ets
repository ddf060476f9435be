import { A, B, a, pa } from "./prelude";

declare function library(): void;
try { a(); library(); } catch (e) { if (e instanceof B) console.log(e.kind); }
try { throw "text"; } catch (e) { console.log(e instanceof Error ? e.stack : e); }
try { a(); } catch (e) { switch (e) { case 404: break; } }
try { a(); } catch (e) { let seen = e; seen = 1; }
try { a(); } catch (e) {
  if (e instanceof A) console.log(e.kind);
  else if (typeof e === "object" && e !== null && "code" in e) console.log(e.code);
}
void pa().catch((e) => (e instanceof A ? e.kind : e instanceof Error ? e.message : String(e)));

// A handler may use the type and have a fallback too. Its mistakes are still found.
try { a(); } catch (e) {
  const { kind } = e;
  kind.toFixed(); //! 2551
  if (e.kind === "Z") console.log(kind); //! 2367
  if (e instanceof A) console.log(kind);
  else console.log(e instanceof Error ? e.message : String(e));
}
try { a(); } catch (e) { if (e instanceof ReferenceError) console.log(1 as string); } //! 2352
