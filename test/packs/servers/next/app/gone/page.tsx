import { notFound } from "next/navigation";
export default async function Page() { notFound(); } //> GET /gone Error 404
