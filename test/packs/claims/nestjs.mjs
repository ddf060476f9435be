export default () => ({
  packages: ["@nestjs/common"],
  setUp: `import "reflect-metadata";
import { Controller, Get, Injectable, Logger, Module, NotFoundException, Param } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
@Controller() class Routes {
  @Get("boom") throws() { boom(); }
  @Get("boomLater") async rejects() { await boomLater(); }
}
@Module({ controllers: [Routes] }) class App {}
@Injectable() class Broken { constructor() { throw new Error(); } }
@Module({ providers: [Broken] }) class BrokenApp {}
const options = { logger: false, abortOnError: false } as const;
const [app, late] = [await NestFactory.create(App, options), await NestFactory.create(App, options)];
await app.listen(0, "127.0.0.1");`,
  fails: [
    [`NestFactory.create(BrokenApp, options)`, "Error"],
    [`late.listen(Number(SERVER.split(":")[2]), "127.0.0.1")`, "Error"],
  ],
  safe: `
    new NotFoundException().getStatus(); new Logger("a").log("b"); late.setGlobalPrefix("a"); late.enableCors();
    @Controller("a") class Other { @Get(":id") find(@Param("id") _: string) { boom(); } }`,
  calls: [[`visit(app.getHttpServer(), "/ƒ")`, "caught", "caught"]],
});
