import { useEffect, useMemo, useState } from "react"; import { createRoot } from "react-dom/client"; import { format } from "date-fns";
function A() { const [v] = useState(() => JSON.parse(localStorage.getItem("a")!)); return <p>{v}</p>; } //! 18509
function B({ link }: { link: string }) { return <p>{new URL(link).host}</p>; } //! 18509
function C() { const [q, set] = useState(""); const r = useMemo(() => new RegExp(q, "i"), [q]); return <input onChange={(e) => set(e.target.value)} value={r.source} />; } //! 18509
function D() { const at = new URLSearchParams(location.search).get("at")!; return <p>{new Date(at).toISOString()}</p>; } //! 18509
function E() { useEffect(() => { document.querySelector(location.hash)?.scrollIntoView(); }, []); return null; } //! 18509
function F() { const [t, set] = useState(""); return <input onChange={(e) => set(e.target.value)} value={btoa(t)} />; } //! 18509
function G() { const at = new URLSearchParams(location.search).get("at")!; return <p>{format(new Date(at), "y")}</p>; } //! 18509
function H() { return <p>{atob(location.hash.slice(1))}</p>; } //! 18509
function App() { const [l] = useState(""); return <><A /><B link={l} /><C /><D /><E /><F /><G /><H /></>; }
createRoot(document.body).render(<App />);
