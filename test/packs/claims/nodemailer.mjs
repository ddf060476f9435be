export default (isCurrent) => ({
  setUp: `import nodemailer from "nodemailer";
const transport = nodemailer.createTransport({ host: "127.0.0.1", port: CLOSED });
const mail = { from: "a@example.test", to: "b@example.test" };`,
  fails: [`transport.sendMail(mail)`, `transport.verify()`].map((code) => [
    code,
    isCurrent ? "NodemailerError" : "SMTPError",
  ]),
  safe: `transport.sendMail(mail, () => {}); nodemailer.createTransport({ jsonTransport: true }).close();`,
  calls: [[`transport.sendMail(mail, ƒ)`, "nobody", "nobody"]],
});
