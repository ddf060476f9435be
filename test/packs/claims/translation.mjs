export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `import i18next from "i18next";
    import { useTranslation } from "react-i18next";
    import { setupI18n } from "@lingui/core";
    import { renderToString } from "react-dom/server";
    await i18next.init({ lng: "en", resources: {} }).catch(() => {});
    const lingui = setupI18n({ locale: "en", messages: { en: {} } });
    function Greeting(): string throws never { return useTranslation("", { i18n: i18next }).t("hello"); }
    function render(): void { try { renderToString(<Greeting />); } catch (e) { process.exit(1); } }`,
  safe: `i18next.t("absent {{name}}", { count: 2 }); i18next.exists("absent"); i18next.getFixedT("xx")("a"); i18next.dir();
    lingui._("absent"); lingui.load("de", {}); lingui.activate("de");
    render();`,
});
