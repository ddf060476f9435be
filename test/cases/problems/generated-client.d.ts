import * as runtime from "@prisma/client/runtime/client";

export import PrismaClientKnownRequestError = runtime.PrismaClientKnownRequestError;
type AtLeast<Row, Keys extends keyof Row> = Keys extends unknown ? Partial<Row> & Pick<Row, Keys> : never;
export type UserWhereUniqueInput = AtLeast<{ id: number; email: string; name: string }, "id" | "email">;
export interface UserDelegate {
  create(args: { data: { email: string; name?: string } }): Promise<{ id: number }>;
}
export declare const users: UserDelegate;
