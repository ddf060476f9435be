import "reflect-metadata";
import { Catch, Controller, Get, HttpException, HttpStatus, Module, NotFoundException, Param } from "@nestjs/common";
import { ParseIntPipe, Query, UnauthorizedException, UseFilters, UseGuards, UseInterceptors } from "@nestjs/common";
import { applyDecorators, Version, VersioningType, type ArgumentsHost, type ExecutionContext } from "@nestjs/common";
import { APP_GUARD, NestFactory } from "@nestjs/core";
import type { Response } from "express";
import { fail, Missing, OverQuota } from "./errors.ts";

const urlOf = (context: ExecutionContext): string => context.switchToHttp().getRequest().url;
class SignedIn {
  canActivate(context: ExecutionContext) {
    if (urlOf(context).includes("stranger")) throw new UnauthorizedException();
    return true;
  }
}
class Admins {
  canActivate = (context: ExecutionContext) => urlOf(context).includes("boss");
}
const ForAdmins = () => applyDecorators(UseGuards(Admins));
class Limit {
  intercept(): never {
    throw new Busy();
  }
}
class Busy extends HttpException {
  constructor() {
    super("busy", HttpStatus.TOO_MANY_REQUESTS);
  }
}
@Catch(Missing)
class NotThere {
  catch(_: Missing, host: ArgumentsHost) {
    host.switchToHttp().getResponse<Response>().status(410).end();
  }
}
@Catch(OverQuota)
class Pay {
  catch(_: OverQuota, host: ArgumentsHost) {
    host.switchToHttp().getResponse<Response>().status(402).end();
  }
}

@Controller("shop")
class Shop {
  @Get("stranger") any() {} //> GET /api/v1/shop/stranger UnauthorizedException 401 client
  @Get("absent") absent() { fail(new NotFoundException()); } //> GET /api/v1/shop/absent NotFoundException 404
  @Get("missing") @Version("2") missing() { fail(new Missing()); } //> GET /api/v2/shop/missing Missing 410
  @Get("quota") quota() { fail(new OverQuota()); } //> GET /api/v1/shop/quota OverQuota 500 untested
  @Get("paid") @UseFilters(Pay) paid() { fail(new OverQuota()); } //> GET /api/v1/shop/paid OverQuota 402
  @Get("admin") @ForAdmins() admin() {} //> GET /api/v1/shop/admin ForbiddenException 403
  @Get("busy") @UseInterceptors(new Limit()) busy() {} //> GET /api/v1/shop/busy Busy 429
  @Get("parse") parse(@Query("text") text: string) { JSON.parse(text); } //> GET /api/v1/shop/parse SyntaxError 500 untested client
  @Get("item/:id") item(@Param("id", new ParseIntPipe({ errorHttpStatusCode: 422 })) id: number) { return id; } //> GET /api/v1/shop/item/:id HttpException 422
}
@Module({ controllers: [Shop], providers: [{ provide: APP_GUARD, useClass: SignedIn }] })
class App {}

const app = await NestFactory.create(App, { logger: false });
app.setGlobalPrefix("api").enableVersioning({ type: VersioningType.URI, defaultVersion: "1" });
app.useGlobalFilters(new NotThere());
await app.init();
export default app.getHttpAdapter().getInstance();
