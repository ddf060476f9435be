"use server";
export async function save(text: string) { return JSON.parse(text); }
