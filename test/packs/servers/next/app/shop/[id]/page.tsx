import { fail, Missing } from "../../../errors";
const Price = () => fail(new Missing());
export default function Page() { return <p><Price /></p>; } //> GET /shop/[id] Missing 500 untested
export async function generateMetadata() { return {}; }
