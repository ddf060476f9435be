import * as runtime from "@prisma/client/runtime/client";

export import PrismaClientKnownRequestError = runtime.PrismaClientKnownRequestError;
type AtLeast<Row, Keys extends keyof Row> = Keys extends unknown ? Partial<Row> & Pick<Row, Keys> : never;
type Pair = { name: string; team: number };
export type UserWhereUniqueInput = AtLeast<{ id: number; email: string; name: string; name_team: Pair }, "id" | "email" | "name_team">;
export interface UserDelegate {
  create(args: { data: { email: string; name?: string } }): Promise<{ id: number }>;
}
export declare const users: UserDelegate;
