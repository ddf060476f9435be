import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { configFor, CORPUS, ROOT, writeTree } from "./corpus.mjs";

/* Two applications with real dependencies: small themselves, and large in what they import. */

const FEATURES = 60;
const PACKAGES = join(ROOT, "test/packages/current/node_modules");

const backendFeature = (name, previous) => ({
  [`${name}/entity.ts`]: `import { Column, Entity, PrimaryGeneratedColumn } from "typeorm";
import { Schema, model } from "mongoose";
import { z } from "zod";

@Entity()
export class ${name} {
  @PrimaryGeneratedColumn() id!: number;
  @Column() title!: string;
  @Column({ nullable: true }) file?: string;
}
export const Audit = model("${name}Audit", new Schema({ subject: Number, action: String }));
export const Input = z.object({ title: z.string().min(1), tags: z.array(z.string()).default([]) });
export class ${name}Conflict extends Error {}
`,
  [`${name}/store.ts`]: `import { Injectable } from "@nestjs/common";
import type { DataSource } from "typeorm";
import type { Store } from "../store";
import { Audit, ${name}, ${name}Conflict } from "./entity";

@Injectable()
export class ${name}Store implements Store<${name}> {
  constructor(private readonly source: DataSource) {}
  find(id: number) {
    return this.source.getRepository(${name}).findOneBy({ id });
  }
  async save(item: ${name}) {
    return this.source.transaction(async (manager) => {
      if (await manager.existsBy(${name}, { title: item.title })) throw new ${name}Conflict(item.title);
      await Audit.create({ subject: item.id, action: "save" });
      return manager.save(item);
    });
  }
}
`,
  [`${name}/service.ts`]: `import { PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { ConflictException, Injectable, NotFoundException } from "@nestjs/common";
import type { Store } from "../store";
import { Input, ${name}, ${name}Conflict } from "./entity";
${previous ? `import type { ${previous}Service } from "../${previous}/service";` : ""}

@Injectable()
export class ${name}Service {
  constructor(private readonly store: Store<${name}>, private readonly s3: S3Client${previous ? `, private readonly parent: ${previous}Service` : ""}) {}
  async get(id: number) {
    const found = await this.store.find(id);
    if (!found) throw new NotFoundException();
    return found;
  }
  async create(body: unknown) {
    const item = Object.assign(new ${name}(), Input.parse(body));
    ${previous ? "await this.parent.get(item.id);" : ""}
    try {
      return await this.store.save(item);
    } catch (error) {
      if (error instanceof ${name}Conflict) throw new ConflictException(error.message);
      throw error;
    }
  }
  async attach(id: number, data: string) {
    const item = await this.get(id);
    await this.s3.send(new PutObjectCommand({ Bucket: "files", Key: String(item.id), Body: data }));
  }
}
`,
  [`${name}/controller.ts`]: `import { Body, Controller, Get, Param, Post } from "@nestjs/common";
import type { ${name}Service } from "./service";

@Controller("${name}")
export class ${name}Controller {
  constructor(private readonly service: ${name}Service) {}
  @Get(":id") get(@Param("id") id: string) {
    return this.service.get(Number(id));
  }
  @Post() async create(@Body() body: unknown) {
    try {
      return await this.service.create(body);
    } catch (error) {
      return { problem: error instanceof Error ? error.message : String(error) };
    }
  }
  @Post(":id") attach(@Param("id") id: string, @Body() data: string) {
    return this.service.attach(Number(id), data);
  }
}
`,
});

const reactFeature = (name) => ({
  [`${name}/api.ts`]: `import axios from "axios";
import { z } from "zod";

const Item = z.object({ id: z.number(), title: z.string(), isDone: z.boolean() });
export type Item = z.infer<typeof Item>;

export async function list(search: string) {
  const { data } = await axios.get("/${name}", { params: { search } });
  return z.array(Item).parse(data);
}
export async function save(item: Item) {
  try {
    await axios.put(\`/${name}/\${item.id}\`, item);
    return undefined;
  } catch (error) {
    if (axios.isAxiosError(error)) return error.message;
    throw error;
  }
}
`,
  [`${name}/row.tsx`]: `import { useEffect, useState } from "react";
import type { Item } from "./api";

export function Row({ item, onChange }: { item: Item; onChange: (item: Item) => void }) {
  const [title, setTitle] = useState(item.title);
  useEffect(() => setTitle(item.title), [item.title]);
  return (
    <li className={item.isDone ? "done" : "open"}>
      <input type="checkbox" checked={item.isDone} onChange={() => onChange({ ...item, isDone: !item.isDone })} />
      <input value={title} onChange={(event) => setTitle(event.target.value)} onBlur={() => onChange({ ...item, title })} />
    </li>
  );
}
`,
  [`${name}/page.tsx`]: `import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { list, save } from "./api";
import { Row } from "./row";

export function ${name}Page() {
  const [search, setSearch] = useState("");
  const client = useQueryClient();
  const { data = [], error } = useQuery({ queryKey: ["${name}", search], queryFn: () => list(search) });
  const { mutate } = useMutation({ mutationFn: save, onSuccess: () => client.invalidateQueries({ queryKey: ["${name}"] }) });
  const open = useMemo(() => data.filter((item) => !item.isDone).length, [data]);
  if (error) return <p role="alert">{error.message}</p>;
  return (
    <section>
      <h1>{open} open</h1>
      <input value={search} onChange={(event) => setSearch(event.target.value)} />
      <ul>{data.map((item) => <Row key={item.id} item={item} onChange={mutate} />)}</ul>
    </section>
  );
}
`,
});

const STORE = `export interface Store<T> {\n  find(id: number): Promise<T | null>;\n  save(item: T): Promise<T>;\n}\n`;

export const APPLICATIONS = {
  backend: { feature: backendFeature, shared: { "store.ts": STORE }, options: { experimentalDecorators: true } },
  "React application": { feature: reactFeature, shared: {}, options: { jsx: "react-jsx", types: [] } },
};

/** Writes an application as `ts` or as `ets`, and gives its directory. */
export function application(name, variant) {
  if (!existsSync(PACKAGES)) throw new Error("Run scripts/install-test-tools.sh first.");
  const { feature, shared, options } = APPLICATIONS[name];
  const features = Array.from({ length: FEATURES }, (_, index) =>
    feature(`Item${index}`, index > 0 && `Item${index - 1}`),
  );
  const files = Object.entries(Object.assign({}, shared, ...features)).map(([path, text]) => [
    `src/${path.replace(/\.ts/, `.${variant}`)}`,
    text,
  ]);
  const directory = join(CORPUS, "applications", `${name} ${variant}`);
  writeTree(directory, { ...Object.fromEntries(files), "tsconfig.json": configFor(options) });
  symlinkSync(PACKAGES, join(directory, "node_modules"), "junction");
  return directory;
}
