import { attachTill } from "../shop/src/till";

attachTill(document.body);

// To see a diagnostic, uncomment this and save:
// JSON.parse(location.hash);
