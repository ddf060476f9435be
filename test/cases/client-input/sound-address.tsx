import { useEffect, useState } from "react"; import { createRoot } from "react-dom/client";
function A() { const [v] = useState(() => { try { return JSON.parse(localStorage.getItem("a")!); } catch { return null; } }); return <p>{v}</p>; }
function B() { useEffect(() => { document.documentElement.classList.add(localStorage.getItem("theme") ?? "light"); }, []); return null; }
function C() { useEffect(() => { document.querySelector(`#${CSS.escape(location.hash.slice(1))}`); }, []); return null; }
function D() { return <p>{new Date().toLocaleDateString(localStorage.getItem("locale") ?? "en")}</p>; }
function E() { useEffect(() => { document.querySelector(`a[href="${location.pathname}"]`); }, []); return null; }
createRoot(document.body).render(<><A /><B /><C /><D /><E /></>);
