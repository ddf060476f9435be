import { Body, Controller, Get, Injectable, Param, ParseDatePipe, Post, Query, Req, Module, ConflictException, NotFoundException } from "@nestjs/common";
import { IsDateString } from "class-validator";
import { Repository, Column, Entity } from "typeorm"; import type { Request } from "express";
@Entity() class Item { @Column() id!: number; @Column({ unique: true }) slug!: string; @Column() title!: string; }
@Entity() class Note { @Column() id!: number; @Column() slug!: string; }
@Injectable() class Items { constructor(private readonly repo: Repository<Item>, private readonly notes: Repository<Note>) {}
  async add(dto: { slug: string }) { const taken = await this.repo.findOneBy({ slug: dto.slug }); if (taken) throw new ConflictException(); return this.repo.save(this.repo.create(dto)); }
  async title(id: number, title: string) { const item = await this.repo.findOneBy({ id }); if (!item) throw new NotFoundException(); item.title = title; await this.repo.save(item); return this.repo.findOneByOrFail({ id }); }
  note(dto: { slug: string }) { return this.notes.save(dto); }
  async count(slug: string) { if (await this.repo.existsBy({ slug })) throw new ConflictException(); await this.repo.insert({ slug }); }
  me(id: number) { return this.repo.findOneByOrFail({ id }); }
}
class Range { @IsDateString() from!: string; }
@Controller("i") export class C { constructor(private readonly items: Items) {}
  @Post() add(@Body() dto: { slug: string }) { return this.items.add(dto); }
  @Post("n") note(@Body() dto: { slug: string }) { return this.items.note(dto); }
  @Post("c") count(@Body() dto: { slug: string }) { return this.items.count(dto.slug); }
  @Post(":id") title(@Param("id") id: number, @Body("t") t: string) { return this.items.title(id, t); }
  @Get("range") range(@Query() range: Range) { return new Date(range.from).toISOString(); }
  @Get("day") day(@Query("day", new ParseDatePipe()) day: string) { return new Date(day).toISOString(); }
  @Get("me") me(@Req() r: Request & { user: { id: number } }) { return this.items.me(r.user.id); }
}
@Module({ controllers: [C] }) export class M {}
