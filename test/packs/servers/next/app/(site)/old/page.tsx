import { redirect } from "next/navigation";
export default function Page() { redirect("/gone"); } //> GET /old Error 307
