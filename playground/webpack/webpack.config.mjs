import errorscript from "errorscript/webpack";

export default {
  mode: "development",
  entry: "./main.ets",
  devtool: "source-map",
  output: { publicPath: "/dist/" },
  devServer: { host: "127.0.0.1", static: { directory: ".", watch: false } },
  plugins: [errorscript()],
};
