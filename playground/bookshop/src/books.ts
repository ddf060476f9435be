import { NotFound, OutOfStock } from "errors";

export interface Book {
  title: string;
  price: number;
  copies: number;
}

const books = new Map<string, Book>([["dune", { title: "Dune", price: 12, copies: 3 }]]);

export function allBooks(): Book[] {
  return [...books.values()];
}

export function findBook(id: string): Book {
  const book = books.get(id);
  if (!book) throw new NotFound(id);
  return book;
}

export function reserve(id: string, copies: number): number {
  const book = findBook(id);
  if (book.copies < copies) throw new OutOfStock(book.title);
  book.copies -= copies;
  return book.price * copies;
}
