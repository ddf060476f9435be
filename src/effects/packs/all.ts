/* Every pack. Of those that fit a file, the first counts. */

import { AWS_SDK } from "./aws-sdk.ts";
import { AXIOS } from "./axios.ts";
import { DRIZZLE } from "./drizzle.ts";
import { EXECA } from "./execa.ts";
import { EXPRESS } from "./express.ts";
import { FASTIFY } from "./fastify.ts";
import { HONO } from "./hono.ts";
import { IOREDIS } from "./ioredis.ts";
import { JSONWEBTOKEN } from "./jsonwebtoken.ts";
import { KY } from "./ky.ts";
import { KYSELY } from "./kysely.ts";
import { LOGGERS } from "./loggers.ts";
import { MONGOOSE } from "./mongoose.ts";
import { NESTJS } from "./nestjs.ts";
import { NODEMAILER } from "./nodemailer.ts";
import { OCTOKIT } from "./octokit.ts";
import { PG } from "./pg.ts";
import { PRISMA } from "./prisma.ts";
import { REACT } from "./react.ts";
import { REACT_HOOK_FORM } from "./react-hook-form.ts";
import { SLONIK } from "./slonik.ts";
import { TANSTACK_QUERY } from "./tanstack-query.ts";
import { TEST_RUNNERS } from "./test-runners.ts";
import { TYPEORM } from "./typeorm.ts";
import { YAML } from "./yaml.ts";
import { ZOD } from "./zod.ts";
import type { Pack } from "./pack.ts";

export const PACKS: readonly Pack[] = [
  AWS_SDK,
  AXIOS,
  DRIZZLE,
  EXECA,
  EXPRESS,
  FASTIFY,
  HONO,
  IOREDIS,
  JSONWEBTOKEN,
  KY,
  KYSELY,
  LOGGERS,
  MONGOOSE,
  NESTJS,
  NODEMAILER,
  OCTOKIT,
  PG,
  PRISMA,
  REACT,
  REACT_HOOK_FORM,
  ...SLONIK,
  TANSTACK_QUERY,
  TEST_RUNNERS,
  TYPEORM,
  YAML,
  ZOD,
].flat();
