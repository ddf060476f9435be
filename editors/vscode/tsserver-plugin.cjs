const { dirname, join } = require("node:path");

/* TypeScript's server loads this for every project. It hands over to the project's own ErrorScript, if there is one. */

module.exports = ({ typescript }) => ({
  create({ project, languageService, languageServiceHost }) {
    try {
      const manifest = require.resolve("errorscript/package.json", { paths: [project.getCurrentDirectory()] });
      require(join(dirname(manifest), "dist/tsserver.js")).extendHost(typescript, languageServiceHost);
    } catch (error) {
      project.projectService.logger.info(`ErrorScript is left out of this project: ${error.message}`);
    }
    return languageService;
  },
});
