export default (isCurrent) => ({
  setUp: isCurrent && `import sharp from "sharp"; const noImage = Buffer.from("none");`,
  fails: [
    [`sharp(noImage).resize(1).png().toBuffer()`, "Error"],
    [`sharp("absent.png").metadata()`, "Error"],
  ],
  safe: `sharp(noImage).rotate().resize(10, 10).toFormat("png");`,
  checks: [
    [`sharp(noImage).resize(Number(text("-1")))`, "Error"],
    [`sharp(noImage.subarray(0, 0))`, "Error"],
  ],
  calls: [[`sharp(noImage).toBuffer(ƒ)`, "nobody", "nobody"]],
});
