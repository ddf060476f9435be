import errorscript from "errorscript/vite";

export default { plugins: [errorscript()] };
