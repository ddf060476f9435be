import { createRequire } from "node:module";
import { join } from "node:path";
import { Range, TextEdit, window, workspace } from "vscode";

/* Formats with the project's own Prettier and its config, so that the editor and the command agree. */

async function format(document) {
  const { fileName, uri } = document;
  const require = createRequire(fileName);
  const prettier = require("prettier");
  const folder = workspace.getWorkspaceFolder(uri)?.uri.fsPath;
  const ignorePath = folder && [".gitignore", ".prettierignore"].map((name) => join(folder, name));
  if ((await prettier.getFileInfo(fileName, { ignorePath, resolveConfig: false })).ignored) return document.getText();
  const config = await prettier.resolveConfig(fileName, { editorconfig: true, useCache: false });
  // Prettier would look for a plugin's name from the working directory, which is the editor's.
  const plugins = [...(config?.plugins ?? []), "errorscript/prettier"].map((plugin) =>
    typeof plugin === "string" ? require.resolve(plugin) : plugin,
  );
  return prettier.format(document.getText(), { ...config, plugins, filepath: fileName, parser: "errorscript" });
}

export const formatter = {
  async provideDocumentFormattingEdits(document) {
    try {
      const text = await format(document);
      return [TextEdit.replace(new Range(document.positionAt(0), document.positionAt(Infinity)), text)];
    } catch (error) {
      // A syntax error is on the screen already.
      if (error.name !== "SyntaxError")
        void window.showWarningMessage(`Prettier cannot format ${document.fileName}: ${error.message.split("\n")[0]}`);
      return [];
    }
  },
};
