import { NextResponse } from "next/server";
import { fail, Refused } from "../../errors";
export const GET = () => fail(new Refused(409)); //> GET /feed Refused 500 untested
export async function POST(request: Request) { //> POST /feed SyntaxError 400 untested client
  try {
    return Response.json(await request.json());
  } catch {
    return NextResponse.json({}, { status: 400 });
  }
}
