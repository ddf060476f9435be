import { Body, Controller, Get, Headers, Injectable, Param, Post, Query, Req, Module, type CanActivate, type ExecutionContext, UseGuards } from "@nestjs/common";
import { Repository, Column, Entity } from "typeorm"; import jwt from "jsonwebtoken"; import type { Request } from "express";
@Entity() class Item { @Column() id!: number; @Column({ unique: true }) slug!: string; }
@Injectable() class Items { constructor(private readonly repo: Repository<Item>) {}
  one(id: number) { return this.repo.findOneByOrFail({ id }); } //! 18509
  two(id: number) { return this.repo.findOneOrFail({ where: { id } }); } //! 18509
  add(dto: { slug: string }) { return this.repo.save(this.repo.create(dto)); } //! 18509
  async add2(slug: string) { await this.repo.insert({ slug }); } //! 18509
}
@Injectable() class Guard implements CanActivate { canActivate(c: ExecutionContext) { const request = c.switchToHttp().getRequest<Request>();
  jwt.verify(request.headers.authorization!, "s"); return true; } } //! 18509
@Controller("i") export class C { constructor(private readonly items: Items) {}
  @Get(":id") one(@Param("id") id: string) { return this.items.one(+id); }
  @Get(":id/2") two(@Param() p: { id: number }) { return this.items.two(p.id); }
  @Post() add(@Body() dto: { slug: string }) { return this.items.add(dto); }
  @Post("2") add2(@Body("slug") slug: string) { return this.items.add2(slug); }
  @Get("f") @UseGuards(Guard) f(@Query("f") f: string) { return JSON.parse(f); } //! 18509
  @Get("h") h(@Headers("tz") tz: string) { return new Date().toLocaleString("en", { timeZone: tz }); } //! 18509
  @Get("r") r(@Req() r: Request) { return decodeURIComponent(r.url); } //! 18509
}
@Module({ controllers: [C] }) export class M {}
