/* NestJS. Its exception filters catch what the methods of a controller throw or reject with. */

import { each } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

const DECORATORS = `Controller Injectable Module Global Inject Optional Catch Body Param Query Headers Header Req Res Request
  Response Ip Session HttpCode Redirect Version SetMetadata UseGuards UsePipes UseFilters UseInterceptors UploadedFile*
  applyDecorators createParamDecorator forwardRef`;

export const NESTJS: Pack = {
  package: "@nestjs/common",
  versions: ["9", "10", "11", "12"],
  declaredIn: ["@nestjs/common", "@nestjs/core"],
  functions: {
    ...each("", "Get Post Put Patch Delete Head Options All", {
      callback: { at: "decorated", when: "caught", entry: "route" },
    }),
    // They run the constructors and hooks of every provider.
    ...each("", "NestFactoryStatic.create* INestApplication*.listen INestApplication*.init INestApplication*.close", {
      rejects: ["Error"],
    }),
    ...each("", `${DECORATORS} HttpException.* Logger.* ConsoleLogger.* LoggerService.* Reflector.*`, {}),
    ...each("", "*ArgumentsHost.* ExecutionContext.* INestApplication.* *.enableShutdownHooks CallHandler.handle", {}),
    ...each("new ", "*Exception Logger ConsoleLogger *Pipe", {}),
  },
};
