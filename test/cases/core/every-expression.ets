import { a, b, flag } from "./prelude";

if (a()) {} //! 18063 A
while (flag && a()) {} //! 18063 A
for (let i = a(); i < b(); i++) {} //! 18063 A ;; 18063 B
do {} while (!a()); //! 18063 A
switch (a()) { case b(): } //! 18063 A ;; 18063 B
console.log(`${a()}`, [b()]); //! 18063 A ;; 18063 B
const literal = { [a()]: b(), method() { a(); } }; //! 18063 A ;; 18063 B
const { missing = a() } = {} as { missing?: number }; //! 18063 A
void a(); //! 18063 A
typeof (a() as unknown); //! 18063 A
const arrow = () => a() + b();
arrow(); //! 18063 A | B
(() => a())(); //! 18063 A
(function () { b(); })(); //! 18063 B
export default a(); //! 18063 A
enum Sizes { Small = a() } //! 18063 A
namespace Inner { b(); } //! 18063 B
class Named { [a()]() {} } //! 18063 A
label: for (const key in [a()]) continue label; //! 18063 A

function onlyDefines() { const inner = () => a(); function other() { b(); } class K { x = a(); } return 1; }
onlyDefines();
