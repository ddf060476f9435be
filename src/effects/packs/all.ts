/* Every pack that we ship. A test holds them to the schema. */

import expoRouter from "./frameworks/expo-router.json" with { type: "json" };
import express from "./frameworks/express.json" with { type: "json" };
import fastify from "./frameworks/fastify.json" with { type: "json" };
import hono from "./frameworks/hono.json" with { type: "json" };
import koa from "./frameworks/koa.json" with { type: "json" };
import nestjs from "./frameworks/nestjs.json" with { type: "json" };
import next from "./frameworks/next.json" with { type: "json" };
import queues from "./frameworks/queues.json" with { type: "json" };
import reactRouter from "./frameworks/react-router.json" with { type: "json" };
import react from "./frameworks/react.json" with { type: "json" };
import sockets from "./frameworks/sockets.json" with { type: "json" };
import sveltekit from "./frameworks/sveltekit.json" with { type: "json" };
import tanstackQuery from "./frameworks/tanstack-query.json" with { type: "json" };
import tanstackRouter from "./frameworks/tanstack-router.json" with { type: "json" };
import testRunners from "./frameworks/test-runners.json" with { type: "json" };
import trpcClient from "./frameworks/trpc-client.json" with { type: "json" };
import trpc from "./frameworks/trpc.json" with { type: "json" };
import awsSdk from "./libraries/aws-sdk.json" with { type: "json" };
import axios from "./libraries/axios.json" with { type: "json" };
import betterSqlite3 from "./libraries/better-sqlite3.json" with { type: "json" };
import collections from "./libraries/collections.json" with { type: "json" };
import dates from "./libraries/dates.json" with { type: "json" };
import decimals from "./libraries/decimals.json" with { type: "json" };
import drizzle from "./libraries/drizzle.json" with { type: "json" };
import execa from "./libraries/execa.json" with { type: "json" };
import files from "./libraries/files.json" with { type: "json" };
import globs from "./libraries/globs.json" with { type: "json" };
import httpErrors from "./libraries/http-errors.json" with { type: "json" };
import identifiers from "./libraries/identifiers.json" with { type: "json" };
import ioredis from "./libraries/ioredis.json" with { type: "json" };
import jsonwebtoken from "./libraries/jsonwebtoken.json" with { type: "json" };
import ky from "./libraries/ky.json" with { type: "json" };
import kysely from "./libraries/kysely.json" with { type: "json" };
import loggers from "./libraries/loggers.json" with { type: "json" };
import mongoose from "./libraries/mongoose.json" with { type: "json" };
import nextAddons from "./libraries/next-addons.json" with { type: "json" };
import noble from "./libraries/noble.json" with { type: "json" };
import nodemailer from "./libraries/nodemailer.json" with { type: "json" };
import octokit from "./libraries/octokit.json" with { type: "json" };
import passwords from "./libraries/passwords.json" with { type: "json" };
import pg from "./libraries/pg.json" with { type: "json" };
import prisma from "./libraries/prisma.json" with { type: "json" };
import reactHookForm from "./libraries/react-hook-form.json" with { type: "json" };
import sentry from "./libraries/sentry.json" with { type: "json" };
import sequelize from "./libraries/sequelize.json" with { type: "json" };
import sharp from "./libraries/sharp.json" with { type: "json" };
import slonik from "./libraries/slonik.json" with { type: "json" };
import stores from "./libraries/stores.json" with { type: "json" };
import stripe from "./libraries/stripe.json" with { type: "json" };
import styledComponents from "./libraries/styled-components.json" with { type: "json" };
import text from "./libraries/text.json" with { type: "json" };
import tinyexec from "./libraries/tinyexec.json" with { type: "json" };
import toasts from "./libraries/toasts.json" with { type: "json" };
import tracing from "./libraries/tracing.json" with { type: "json" };
import translation from "./libraries/translation.json" with { type: "json" };
import tsPattern from "./libraries/ts-pattern.json" with { type: "json" };
import typeorm from "./libraries/typeorm.json" with { type: "json" };
import yaml from "./libraries/yaml.json" with { type: "json" };
import zod from "./libraries/zod.json" with { type: "json" };
import type { Pack } from "./pack.ts";

export const PACKS = [
  expoRouter,
  express,
  fastify,
  hono,
  koa,
  nestjs,
  next,
  queues,
  reactRouter,
  react,
  sockets,
  sveltekit,
  tanstackQuery,
  tanstackRouter,
  testRunners,
  trpcClient,
  trpc,
  awsSdk,
  axios,
  betterSqlite3,
  collections,
  dates,
  decimals,
  drizzle,
  execa,
  files,
  globs,
  httpErrors,
  identifiers,
  ioredis,
  jsonwebtoken,
  ky,
  kysely,
  loggers,
  mongoose,
  nextAddons,
  noble,
  nodemailer,
  octokit,
  passwords,
  pg,
  prisma,
  reactHookForm,
  sentry,
  sequelize,
  sharp,
  slonik,
  stores,
  stripe,
  styledComponents,
  text,
  tinyexec,
  toasts,
  tracing,
  translation,
  tsPattern,
  typeorm,
  yaml,
  zod,
] as unknown as readonly Pack[];

/** The packages whose JavaScript is left unread. */
export const UNREAD: ReadonlySet<string | undefined> = new Set(
  PACKS.flatMap((pack) => (pack.unread ? [pack, ...(pack.parts ?? [])].map((part) => part.package) : [])),
);
